"""Inspection by variables: the percent defective of a normal lot, testing error, and k-method plans."""

"""Numbers that are known exactly or enclosed to any precision. The only importer of mpmath."""

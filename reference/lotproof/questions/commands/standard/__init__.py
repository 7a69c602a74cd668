"""`lotproof standard`: the plans of MIL-STD-105E and MIL-STD-414, and the audit of a log of lots."""

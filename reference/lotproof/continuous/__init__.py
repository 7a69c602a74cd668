"""Continuous sampling: runs, CSP-1 and the critical length. Equations are those of Murphy (1958)."""

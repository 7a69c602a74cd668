"""`lotproof csp`: the continuous sampling plan CSP-1, with Murphy's critical length."""

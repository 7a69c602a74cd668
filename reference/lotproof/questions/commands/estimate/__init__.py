"""`lotproof estimate`: a decision, a tolerance interval or an estimate, from measurements."""

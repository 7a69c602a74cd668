"""A result as a claim that Coq checks. Writing one needs no Coq."""

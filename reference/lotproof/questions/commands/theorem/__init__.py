"""`lotproof theorem`: Sylvester's Theorem 3.1, for one problem or for many."""

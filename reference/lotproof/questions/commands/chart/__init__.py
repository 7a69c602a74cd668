"""`lotproof chart`: acceptance control charts, and Shewhart's limits."""

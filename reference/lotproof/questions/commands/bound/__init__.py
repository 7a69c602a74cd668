"""`lotproof bound`: confidence bounds on a fraction defective, a rate of defects or an MTBF."""

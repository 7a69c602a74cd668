"""Second routes to every function: exact rationals, enumeration and Arb. Nothing here imports lotproof."""

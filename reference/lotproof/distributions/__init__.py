"""Probability distributions, in full relative accuracy in both tails."""

"""Sampling plans for lots inspected by attributes."""

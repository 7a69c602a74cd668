"""The papers' tables, regenerated and held against the print."""

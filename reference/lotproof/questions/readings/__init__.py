"""A file that can be read in more than one way: each reading is worked out, and their verdicts are compared."""

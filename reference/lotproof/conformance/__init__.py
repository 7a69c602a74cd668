"""Golden tables, and the judging of other programs."""

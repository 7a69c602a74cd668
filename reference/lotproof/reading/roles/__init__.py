"""What each column of a table is, from its header, its cells and the question."""

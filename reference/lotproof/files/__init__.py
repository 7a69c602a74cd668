"""Reading users' files, and writing tables and plots."""

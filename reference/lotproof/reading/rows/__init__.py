"""The rows of a table whose columns have their roles, and which of those rows are data."""

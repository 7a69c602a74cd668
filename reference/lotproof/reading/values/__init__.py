"""The text of one cell: numbers, dates, lists and error values."""

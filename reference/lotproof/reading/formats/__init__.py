"""A file as a grid of cells: delimited text, JSON and workbooks."""

"""Where a table stands in a grid of cells: its header and its body."""

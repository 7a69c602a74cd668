"""Users' files, read in stages. Each stage is a folder, and uses only those before it.

    values      the text of one cell: numbers, dates, lists and error values
    formats     a file as a grid of cells: delimited text, JSON and workbooks
    table       where the table stands in the grid: its header and its body
    roles       what each column is, from its header, its cells and the question
    rows        the rows under those roles, and which of them are data
    subjects    the records that a question judges: lots, measurements, subgroups and units

`reader.read_sheet` runs the stages up to `rows`.
"""

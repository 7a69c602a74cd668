"""Workbooks: xlsx, ods and xls. Each format fills a `Grid`, which gives the lines."""

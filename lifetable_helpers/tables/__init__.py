"""A life table from one column, its single years, and continuous laws."""

"""The table reader: CSV, TSV, edge lists and workbooks."""

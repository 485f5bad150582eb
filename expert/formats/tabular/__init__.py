"""CSV files and workbooks, from their cells to records under known headings."""

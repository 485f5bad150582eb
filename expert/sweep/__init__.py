"""Parameter studies: their runs, and their table, CSV file and plot."""

"""The pairwise alignment: its rows, stepping through the optima, and editing by hand."""

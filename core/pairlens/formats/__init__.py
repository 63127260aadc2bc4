"""Reading sequences and matrices, and writing results."""

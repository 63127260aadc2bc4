"""How sure the columns of a multiple alignment are, and where to look."""

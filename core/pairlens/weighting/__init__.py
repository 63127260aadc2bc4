"""What motif weights do to an alignment, and to a set of them."""

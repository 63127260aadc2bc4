"""The alignments that tie with the optimum, come near it, or lie elsewhere in the table."""

"""Finding a primer or a peptide with errors, in the open sequences or in a database."""

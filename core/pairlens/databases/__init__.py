"""Searches a database, exactly or by the heuristics of BLAST and FASTA (Comet, 1998, 1.3)."""

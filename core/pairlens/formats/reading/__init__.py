"""Reads sequences, alignments, databases, maps, matrices and motifs."""

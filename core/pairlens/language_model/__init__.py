"""Scores pairs of residues by their embeddings in a protein language model."""

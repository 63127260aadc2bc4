"""Dot plots: the score of a short gap-free window around every pair of residues."""

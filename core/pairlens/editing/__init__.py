"""Alignments made by hand: editing, scoring, comparing and realigning them."""

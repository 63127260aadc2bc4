"""Aligns coding sequences through their proteins, and translates alignments."""

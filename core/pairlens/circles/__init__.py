"""Aligns circular sequences, which may start at any residue."""

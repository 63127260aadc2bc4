"""Sequences, and what kind of molecule they spell."""

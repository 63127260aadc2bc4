"""Optimal alignment of a pair, on a table that is never stored whole."""

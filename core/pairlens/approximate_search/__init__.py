"""Finds a pattern with errors in sequences, and gives the P-value of each hit."""

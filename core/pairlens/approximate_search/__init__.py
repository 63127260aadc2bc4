"""Finds a word with errors, and says whether chance would give it."""

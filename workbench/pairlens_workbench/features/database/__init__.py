"""Searching a database with A, and ranking it against all the open sequences."""

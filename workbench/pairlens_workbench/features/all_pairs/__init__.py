"""Comparing all the pairs of a database, and the statistics of their Z-scores."""

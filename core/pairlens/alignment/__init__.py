"""Optimal pairwise alignment, on a DP matrix that is kept as the borders of its tiles."""

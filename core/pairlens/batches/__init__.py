"""Scores one sequence against many, one in each lane of a vector (Rognes, 2011)."""

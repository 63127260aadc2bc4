"""Scorings from data or from probabilities, and what a matrix implies."""

"""Derives scoring matrices from data or probabilities, and computes their properties."""

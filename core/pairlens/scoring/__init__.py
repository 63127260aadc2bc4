"""Matrices, gap costs and presets, and their exact form as integers."""

"""Sequences, their features and kinds, and minisatellite maps."""

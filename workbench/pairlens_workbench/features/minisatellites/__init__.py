"""Aligning two minisatellite maps, and stepping through the history between them."""

"""Minisatellite maps, aligned under amplifications and contractions (Bérard and Rivals)."""

"""Motifs such as PROSITE's patterns, and the weight that aligning them earns."""

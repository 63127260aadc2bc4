"""Aligns a transcript to its gene, across the introns."""

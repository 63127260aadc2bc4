"""Plasmids, codons and introns."""

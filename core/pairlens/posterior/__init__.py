"""How probable each pair of residues is, summed over all alignments, and what follows."""

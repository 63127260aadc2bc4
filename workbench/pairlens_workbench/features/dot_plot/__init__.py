"""The dot plot, and the stages of BLAST and FASTA drawn over it."""

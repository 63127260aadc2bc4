"""One reader for each family of sequence formats.

Biopython reads SnapGene, FASTQ, and the headers and features of database
entries. Its readers of the other formats take any character for a residue and name no line in an
error, and those of Clustal and NEXUS slow down with the square of a row's length.
"""

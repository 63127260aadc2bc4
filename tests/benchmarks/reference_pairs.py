"""Scores a multiple alignment against a reference, on the reference's upper-case columns."""

from itertools import combinations

from Bio import SeqIO

from pairlens import Sequence


def reference_rows(path):
    with path.open() as stream:
        return {record.id: str(record.seq) for record in SeqIO.parse(stream, "fasta")}


def ungapped(rows):
    return [Sequence("".join(filter(str.isalpha, row)), name) for name, row in rows.items()]


def recovered(reference, rows):
    """How many of its pairs the rows have too, and how many there are."""

    def filled(row):
        return [column for column, letter in enumerate(row) if letter.isalpha()]

    moved = [
        {x: y for x, y in zip(filled(row), filled(rows[name]), strict=True) if row[x].isupper()}
        for name, row in reference.items()
    ]
    kept = [a[x] == b[x] for a, b in combinations(moved, 2) for x in a.keys() & b.keys()]
    return sum(kept), len(kept)


def trusted_partners(row_a, row_b):
    """The index in B of the partner of each residue of A, in the columns that are upper case."""
    partners, i, j = {}, 0, 0
    for x, y in zip(row_a, row_b, strict=True):
        if x.isupper() and y.isupper():
            partners[i] = j
        i, j = i + x.isalpha(), j + y.isalpha()
    return partners

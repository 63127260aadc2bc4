"""Checking a clone beside Biopython: python -m tests.benchmarks.clones"""

from Bio import SeqIO
from Bio.Align import PairwiseAligner

import pairlens
from tests.benchmarks.timing import medians, need_shared_data, report
from tests.shared_data import SHARED


def reads():
    folder = SHARED / "data/sanger/pcas9-plasmid"
    paths = sorted(folder.glob("*.ab1"))
    scores = {"match_score": 2, "mismatch_score": -3, "open_gap_score": -7, "extend_gap_score": -2}
    aligner = PairwiseAligner(mode="local", **scores)

    def ours():
        pairlens.differences(pairlens.read(folder / "reference.gb")[0], paths, threads=1)

    def biopython():
        reference = SeqIO.read(folder / "reference.gb", "genbank").seq
        for path in paths:
            read = SeqIO.read(path, "abi").seq
            for strand in (read, read.reverse_complement()):
                aligner.align(reference, strand)[0]

    report("20 reads of pCas9", *medians([ours, biopython], 2), "Biopython, both strands", 1 / 10)


if __name__ == "__main__":
    need_shared_data()
    reads()

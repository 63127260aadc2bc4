"""Reads, circles and introns beside their peers: python -m tests.benchmarks.clones"""

import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random

from Bio import SeqIO
from Bio.Align import PairwiseAligner

import pairlens
from tests.benchmarks.timing import medians, need_shared_data, report
from tests.shared_data import SHARED, real_sequence
from tests.splicing.test_spliced import annotated, simulated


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


def circles():
    a, b = (real_sequence(f"dna/MT-{name}.fa") for name in ("human", "orang"))
    runs = [lambda x=x: pairlens.align(a, b, circular=x, threads=1).rows for x in (True, False)]
    report("Two mitochondria as circles", *medians(runs, 5), "as linear sequences", 5)


def est2genome(transcript, gene):
    with tempfile.TemporaryDirectory() as folder:
        for name, bases in (("est", transcript), ("gene", gene.residues)):
            Path(folder, name).write_text(f">{name}\n{bases}\n")
        command = ["est2genome", "est", "gene", "-auto", "-stdout"]
        text = subprocess.run(
            command, cwd=folder, capture_output=True, text=True, check=True
        ).stdout
    found = re.findall(r"(?m)^Exon +\S+ +\S+ +(\d+) +(\d+)", text)
    return sorted((int(first) - 1, int(last)) for first, last in found)


def introns():
    transcript = pairlens.read(SHARED / "data/sanger/tp53-fwd-rev/reference.gb")[0].residues
    gene = pairlens.read(SHARED / "data/spliced/gene-human-tp53-NC_000017.gb")[0]
    runs = [
        lambda: pairlens.align_spliced(transcript, gene, threads=1),
        lambda: est2genome(transcript, gene),
    ]
    report("TP53 in its gene", *medians(runs, 1), "est2genome", 1 / 3)


def memory():
    transcript, gene, exons = simulated(Random(1), sizes=(240, 260), count=20)
    gene += "".join(Random(2).choices("ACGT", k=200_000 - len(gene)))
    assert pairlens.align_spliced(transcript, gene).exons == exons
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    print(f"{len(transcript):,} bases in a gene of {len(gene):,}: {peak:.2f} GB, target 1")


def exons():
    ours = theirs = total = 0
    for transcript, gene, right in annotated():
        ours += len(set(pairlens.align_spliced(transcript, gene).exons) & set(right))
        theirs += len(set(est2genome(transcript, gene)) & set(right))
        total += len(right)
    print(f"Of {total} annotated exons, Pairlens finds {ours} exactly, and est2genome {theirs}.")


if __name__ == "__main__":
    need_shared_data()
    for part in sys.argv[1:] or ["memory", "reads", "circles", "introns", "exons"]:
        globals()[part]()

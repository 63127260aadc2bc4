"""Alignment with traceback, beside parasail and Biopython: python -m tests.benchmarks.align"""

import json
import resource
import subprocess
import sys
import time

import parasail
from Bio import SeqIO
from Bio.Align import PairwiseAligner, substitution_matrices

import pairlens
from tests.benchmarks.timing import PYLORI, medians, need_shared_data, report, seconds
from tests.shared_data import real_sequence


def proteins(length):
    """Two stretches of titin: distantly alike, so the path has many gaps."""
    titin = real_sequence("TITIN_HUMAN")
    a, b = titin[14_000:][:length], titin[21_000:][:length]
    scoring = pairlens.Scoring("BLOSUM62", 11, 1)
    aligner = PairwiseAligner(open_gap_score=-11, extend_gap_score=-1)
    aligner.substitution_matrix = substitution_matrices.load("BLOSUM62")
    scores = set()

    def ours():
        alignment = pairlens.align(a, b, scoring, mode="global", threads=1)
        scores.add(alignment.score)
        return alignment.rows

    def with_parasail():
        # It only fills its direction table here; walking it back would cost it more.
        scores.add(parasail.nw_trace_scan_16(a, b, 11, 1, parasail.blosum62).score)

    def with_biopython():
        scores.add(aligner.align(a, b)[0].score)

    what = f"{length:,} residues, one thread"
    most = 1 if length <= 2000 else 0.5
    report(what, *medians([ours, with_parasail], 41), "parasail nw_trace_scan_16", most)
    report(what, *medians([ours, with_biopython], 5), "Biopython", 1 / 25)
    assert len(scores) == 1, scores


def genomes():
    """The whole command, in a process of its own, so that its peak memory can be read."""
    options = ["--mode", "global", "--gap-open", "16", "--gap-extend", "4", "--format", "json"]
    command = [sys.executable, "-m", "pairlens_workbench", "align", *PYLORI, *options]
    start = time.perf_counter()
    result = json.loads(subprocess.check_output([*command, "--threads", "2"]))
    ours = time.perf_counter() - start
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024 / 1e6

    a, b = (str(SeqIO.read(path, "fasta").seq) for path in PYLORI)
    found = []
    peer = seconds(lambda: found.append(parasail.nw_scan_32(a, b, 16, 4, parasail.nuc44)))
    assert result["score"] == found[0].score
    report("H. pylori, two threads", ours, peer, "parasail nw_scan_32", 0.5)
    print(f"{'H. pylori, peak memory':34} {megabytes:9.0f} MB   target 1,000 MB")


if __name__ == "__main__":
    need_shared_data()
    proteins(2000)
    proteins(6000)
    genomes()

"""Searches beside pyopal and ssearch36: python -m tests.benchmarks.databases [PART...]"""

import gzip
import os
import random
import shutil
import subprocess
import sys
import tempfile
from functools import cache, partial
from pathlib import Path

import numpy as np
import pyopal
from Bio.SeqIO.FastaIO import SimpleFastaParser

import pairlens
from pairlens.alignment.presets import PRESETS
from pairlens.databases.request import METHODS, SearchSettings
from pairlens.databases.search import search
from pairlens.formats.reading.databases import open_database
from pairlens.progress import ignore_progress
from pairlens.simd.layout import vector_bits
from tests.benchmarks.timing import medians, need_shared_data, report, seconds
from tests.shared_data import SHARED, real_sequence

SWISS_PROT = SHARED / "data/proteins/swissprot34.fasta.gz"
SEARCH = sys.executable, "-m", "pairlens_workbench", "search", "--threads", "1"
# A parent's memory would count towards its child's peak, so a small process stands between.
PEAK = (
    "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], check=True);"
    "print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
)


@cache
def records():
    with gzip.open(SWISS_PROT, "rt") as stream:
        return [(title.split()[0], text) for title, text in SimpleFastaParser(stream)]


def queries():
    return random.Random(1).sample([x for x in records() if 100 <= len(x[1]) <= 600], 20)


def write(path, chosen):
    path.write_text("".join(f">{name}\n{text}\n" for name, text in chosen))
    return path


def kernel(folder):
    query, texts = real_sequence("FA12_HUMAN")[:350], [text for _, text in records()]
    database, aligner = pyopal.Database(texts), pyopal.Aligner("BLOSUM62", 11, 1)
    scoring = pairlens.Scoring("BLOSUM62", 11, 1)
    ours = partial(pairlens.score_many, query, texts, scoring, threads=1)
    theirs = partial(aligner.align, query, database, algorithm="sw")
    most = 1 / 3 if vector_bits() == 512 else 1 / 1.5
    report(f"score_many, {vector_bits()} bits", *medians([ours, theirs], 5), "pyopal", most)
    assert ours().tolist() == [each.score for each in theirs()]


def command(folder):
    """ssearch36 charges -f and -g for a gap's first residue, so these are blastp's costs."""
    assert shutil.which("ssearch36"), "Install Debian's fasta3."
    files = write(folder / "queries.fa", queries()), folder / "bank.fa"
    peer = "ssearch36", "-q", "-T", "1", "-s", "BL62", "-f", "-11", "-g", "-1", "-b", "50"
    runs = [
        partial(subprocess.run, [*each, *files], check=True, stdout=subprocess.DEVNULL)
        for each in ((*SEARCH, "--format", "blast"), (*peer, "-m", "8"))
    ]
    runs[0]()
    report("search, 20 queries", *map(seconds, runs), "ssearch36", 1 / 2)


def growth(folder):
    query, times = write(folder / "query.fa", queries()[:1]), []
    asked = [pairlens.Sequence(queries()[0][1])]
    larger = write(folder / "ten.fa", [(f"{x}.{k}", y) for k in range(10) for x, y in records()])
    for database in (folder / "bank.fa", larger):
        run = partial(search, asked, open_database(database), SearchSettings(PRESETS["blastp"]), 1)
        times += medians([partial(run, ignore_progress)], 1)
    report("A bank ten times as large", *times[::-1], "Swiss-Prot 34", 11)
    line = [sys.executable, "-c", PEAK, *SEARCH, query, larger, "--output", os.devnull]
    print(f"  peak {int(subprocess.check_output(line)) / 1000:.0f} MB (target: 1,000)")


def heuristics(folder):
    """Recall is of the exact search's best 500 hits for each query."""
    asked, found = [pairlens.Sequence(text, name) for name, text in queries()], {}
    for method in METHODS:
        request = SearchSettings(PRESETS["blastp"], method, top=500, aligns=False)
        database = open_database(folder / "bank.fa")
        run = partial(
            search, database=database, request=request, threads=1, progress=ignore_progress
        )
        run(asked[:1])
        took = seconds(lambda run=run, method=method: found.update({method: run(asked).found}))
        hits = [
            (hit.e_value, hit.target.record.id in listed)
            for exact, own in zip(found["exact"], found[method], strict=True)
            for listed in [{x.target.record.id for x in own.hits if x.e_value < 10}]
            for hit in exact.hits
        ]
        e_values, is_listed = np.array(hits).T
        print(f"{method:6} {took:5.1f} s", end="")
        for low, high in ((0, 1e-10), (1e-10, 1e-3), (1e-3, 1)):
            chosen = is_listed[(low <= e_values) & (e_values < high)]
            print(f"   E < {high:g}: {chosen.mean():.1%} of {len(chosen)}", end="")
        print(flush=True)


PARTS = {each.__name__: each for each in (kernel, command, growth, heuristics)}

if __name__ == "__main__":
    need_shared_data()
    with tempfile.TemporaryDirectory() as name:
        write(Path(name, "bank.fa"), records())
        for part in sys.argv[1:] or PARTS:
            PARTS[part](Path(name))

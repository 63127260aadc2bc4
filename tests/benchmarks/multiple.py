"""630 globins against ClustalW, and all pairs of maps against Biopython. One thread."""

import random
import shutil
import subprocess
import sys
import tempfile
from itertools import combinations
from pathlib import Path

from Bio.Align import PairwiseAligner

from pairlens.formats.reading.maps import parse_maps
from pairlens.formats.reading.sequences import read_sequences
from pairlens.formats.writing.fasta import format_fasta
from pairlens.minisatellites.costs import EventCosts
from pairlens.phylogeny.distances import between_maps
from pairlens.phylogeny.sequence_set import SequenceSet
from pairlens.phylogeny.tree_building import TreeMethod, build_tree
from pairlens.progress import ignore_progress
from pairlens.sequences.maps import Map
from tests.benchmarks.reference_pairs import reference_rows
from tests.benchmarks.timing import medians, need_shared_data, report, seconds
from tests.shared_data import SHARED

OURS = [sys.executable, "-m", "pairlens_workbench", "msa", "in.fa", "--threads", "1"]
OURS += ["--format", "fasta", "-o", "out.fa"]
COMMANDS = {
    "Pairlens": OURS,
    "ClustalW": ["clustalw", "-infile=in.fa", "-outfile=out.fa", "-output=fasta", "-quiet"],
}


def run(name, records):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.fa").write_text(format_fasta((x.id, x.residues) for x in records))
        subprocess.run(COMMANDS[name], cwd=folder, check=True, capture_output=True)
        return reference_rows(Path(folder, "out.fa"))


def globins():
    records = read_sequences(SHARED / "data/proteins/globins630.fa").records
    times = (seconds(lambda name=x: run(name, records)) for x in ("Pairlens", "ClustalW"))
    report("630 globins, whole command", *times, "ClustalW", 1 / 3)


def simulated(count):
    """Each descends from an earlier one by a dozen events, most of them copies and losses."""
    rng, rows = random.Random(1), [list("A" * 15 + "B" * 35 + "C" * 25)]
    while len(rows) < count:
        row = list(rng.choice(rows))
        for _ in range(12):
            place, draw = rng.randrange(len(row)), rng.random()
            copies = [row[place]] * 2 if draw < 0.47 else [] if draw < 0.94 else rng.choice("ABCDE")
            row[place : place + 1] = copies
        rows += [row] * (50 <= len(row) <= 100)
    return [Map.of(row, f"map_{k}") for k, row in enumerate(rows)]


def all_pairs(what, maps, most):
    names = sorted({unit for each in maps for unit in each.units})
    texts = ["".join(chr(33 + names.index(unit)) for unit in each.units) for each in maps]
    aligner = PairwiseAligner(mode="global", match_score=0, mismatch_score=-10, gap_score=-11)

    def ours():
        distances = between_maps(SequenceSet.of(maps), EventCosts()).run(1, ignore_progress)
        return build_tree(distances, TreeMethod.BIONJ)

    def theirs():
        return [aligner.score(a, b) for a, b in combinations(texts, 2)]

    report(what, *medians([ours, theirs], 3), "Biopython's global scores", most)


if __name__ == "__main__":
    need_shared_data()
    if not shutil.which("clustalw"):
        sys.exit("This benchmark needs ClustalW 2.1, which Debian has as clustalw.")
    globins()
    prdm9 = (SHARED / "data/minisatellites/prdm9-all-maps.tsv").read_bytes()
    all_pairs("642 PRDM9 maps and their tree", parse_maps(prdm9, "", "").records, 1)
    all_pairs("690 simulated maps and their tree", simulated(690), float("inf"))

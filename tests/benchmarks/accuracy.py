"""Accuracy and time against MUSCLE 5, MAFFT and Clustal Omega, on one thread.

    python -m tests.benchmarks.accuracy [pairs] [families] [rna] [large] [scale] [model] [--fitted]

The families of each folder are taken in the order of their names. The constants were fitted on the
first, third, fifth and so on, which --fitted reports. Without it only the others are used. Nothing
was fitted on rv40. Of balifam1000, the first family alone shaped the sampled guide tree.
"""

import gzip
import multiprocessing
import random
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from itertools import combinations
from pathlib import Path

import numpy as np
from Bio.SeqIO.FastaIO import SimpleFastaParser

import pairlens
from pairlens.formats.writing.fasta import format_fasta
from tests.benchmarks.reference_pairs import recovered, reference_rows, trusted_partners
from tests.benchmarks.timing import need_shared_data, report
from tests.samples import descendants
from tests.shared_data import SHARED

FOLDER = SHARED / "data/benchmarks"
MODEL = "esm2-35m"
PEERS = {
    "MUSCLE 5": "muscle -align in.fa -output out.fa -threads 1",
    "L-INS-i": "mafft --localpair --maxiterate 1000 --thread 0 --quiet in.fa > out.fa",
    "Clustal Omega": "clustalo -i in.fa -o out.fa --threads 1",
}
PAIRS_OF_A_FAMILY = 30


def families(name):
    """Each family's sequences, and its reference, which may hold only some of them."""
    inputs = sorted((FOLDER / name).glob("in/*")) or sorted((FOLDER / name).glob("*.afa"))
    if name == "balifam1000":
        inputs = inputs[:1] if "--fitted" in sys.argv else inputs[1:]
    elif name != "rv40":
        inputs = inputs["--fitted" not in sys.argv :: 2]
    for path in inputs:
        with (gzip.open if path.suffix == ".gz" else open)(path, "rt") as stream:
            rows = {title.split()[0]: row for title, row in SimpleFastaParser(stream)}
        kind, stem = "rna" if name == "rfam" else "protein", path.name.split(".")[0]
        records = [
            pairlens.Sequence("".join(filter(str.isalpha, row)), key, stated_kind=kind)
            for key, row in rows.items()
        ]
        is_apart = path.parent.name == "in"
        yield records, reference_rows(FOLDER / name / f"ref/{stem}.afa") if is_apart else rows


def calibration_error(shown, right, weights=None):
    """The mean gap between confidence and accuracy, over ten bins of confidence."""
    shown, weights = np.array(shown), np.ones(len(shown)) if weights is None else np.array(weights)
    gaps = np.bincount((shown * 10).astype(int).clip(max=9), weights * (shown - np.array(right)))
    return abs(gaps).sum() / weights.sum()


def pairs(names=("rv11", "sabre"), embeddings=None):
    """A pair of residues is judged if the reference gives its residue of A a trusted partner."""
    shares, shown, right = [], [], []
    for records, reference in (family for name in names for family in families(name)):
        chosen, found = list(combinations(records, 2)), []
        for a, b in random.Random(1).sample(chosen, min(len(chosen), PAIRS_OF_A_FAMILY)):
            if not (truth := trusted_partners(reference[a.id], reference[b.id])):
                continue
            ways = [
                {},
                {"embeddings": embeddings},
                {"embeddings": embeddings, "decode": "posterior"},
            ]
            alignments = [pairlens.align(a, b, threads=1, **way) for way in ways]
            made = [trusted_partners(*each.rows) for each in alignments]
            found.append([np.mean([x.get(i) == j for i, j in truth.items()]) for x in made])
            chances = (each for each in alignments[-1].probabilities if each is not None)
            for (i, j), chance in zip(made[-1].items(), chances, strict=True):
                if i in truth:
                    shown.append(chance)
                    right.append(truth[i] == j)
        shares.append(np.mean(found, axis=0))
    needle, optimum, posterior = np.mean(shares, axis=0)
    print(
        f"pairs of {' and '.join(names)}, {embeddings or 'no model'}: needle {needle:.3f}, optimum "
        f"{optimum:.3f}, posterior {posterior:.3f}; calibration error "
        f"{calibration_error(shown, right):.3f}, bias {np.mean(shown) - np.mean(right):+.3f}",
        flush=True,
    )


def unrelated(embeddings=None):
    """Proteins of different families, which may still share a fold."""
    firsts = [records[0] for name in ("rv11", "sabre") for records, _ in families(name)]
    found = (
        pairlens.align(a, b, decode="posterior", embeddings=embeddings).probabilities
        for a, b in combinations(firsts, 2)
    )
    chances = np.array([chance for each in found for chance in each if chance is not None])
    print(
        f"pairs of different families, {embeddings or 'no model'}: mean {chances.mean():.3f}, "
        f"{(chances >= 0.5).mean():.2%} at 0.5 or more, {(chances >= 0.8).mean():.2%} at 0.8",
        flush=True,
    )


def by_peer(peer, records):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.fa").write_text(format_fasta((x.id, x.residues) for x in records))
        subprocess.run(PEERS[peer], shell=True, cwd=folder, check=True, capture_output=True)
        return reference_rows(Path(folder, "out.fa"))


def judged_columns(found, reference):
    """For each column: its confidence, the share of its judged pairs that is right, a weight."""
    places = {
        name: np.flatnonzero([x != "-" for x in row])
        for name, row in zip(found.ids, found.rows, strict=True)
    }
    judged, right = np.zeros((2, found.length))
    rows = dict(zip(found.ids, found.rows, strict=True))
    for a, b in combinations(random.Random(1).sample(list(reference), min(len(reference), 40)), 2):
        made, truth = (trusted_partners(x[a], x[b]) for x in (rows, reference))
        for i in made.keys() & truth.keys():
            judged[places[a][i]] += 1
            right[places[a][i]] += made[i] == truth[i]
    kept, sure = judged > 0, pairlens.confidence(found, threads=1).columns
    return sure[kept], right[kept] / judged[kept], judged[kept] / judged.sum()


def compare(names, peer, most=float("inf"), **keywords):
    ours, theirs = 0.0, 0.0
    for name in names:
        shares, columns = [], []
        for records, reference in families(name):
            start = time.perf_counter()
            found = pairlens.msa(records, threads=1, **keywords)
            middle = time.perf_counter()
            alignments = [dict(zip(found.ids, found.rows, strict=True))]
            alignments += [by_peer(peer, records)] if peer else []
            ours, theirs = ours + middle - start, theirs + time.perf_counter() - middle
            shares.append([np.divide(*recovered(reference, rows)) for rows in alignments])
            if len(reference) == len(records):  # a confidence is a mean over all the rows' pairs
                columns.append(judged_columns(found, reference))
        means = np.mean(shares, axis=0)
        text = f"{name} ({len(shares)} families) {keywords or ''}: Pairlens {means[0]:.3f}"
        text += f", {peer} {means[1]:.3f}" if peer else ""
        if columns:
            error = calibration_error(*map(np.concatenate, zip(*columns, strict=True)))
            text += f"; calibration error {error:.3f}"
        print(text, flush=True)
    if peer:
        report(", ".join(names), ours, theirs, peer, most)


def align_simulated(count):
    records = descendants(count, 300, random.Random(1))
    pairlens.msa(records[:100], threads=1)
    start = time.perf_counter()
    found = pairlens.msa(records, threads=1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    print(f"{count:,} proteins: {time.perf_counter() - start:.1f} s, {peak:.2f} GB, {found!r}")


def scale():
    for count in (2500, 5000, 10_000):
        process = multiprocessing.get_context("spawn").Process(target=align_simulated, args=[count])
        process.start()
        process.join()


PARTS = {
    "pairs": [pairs, unrelated, lambda: pairs(["rv12"]), lambda: pairs(["rfam"])],
    "families": [
        lambda: compare(["rv11", "sabre", "rv12"], "MUSCLE 5", 1 / 3),
        lambda: compare(["oxbench", "rv40"], "MUSCLE 5"),
        lambda: compare(["rv11", "sabre", "rv12"], None, method="profiles"),
    ],
    "rna": [
        lambda: compare(["rfam"], "L-INS-i"),
        lambda: compare(["rfam"], None, method="profiles"),
    ],
    "large": [
        lambda: compare(["balifam1000"], "Clustal Omega", 1 / 3),
        lambda: compare(["balifam100", "prefab4"], "Clustal Omega"),
    ],
    "scale": [scale],
    "model": [
        lambda: pairs(embeddings=MODEL),
        lambda: unrelated(MODEL),
        lambda: compare(["rv11", "sabre", "rv12"], None, embeddings=MODEL),
        lambda: compare(["rv11", "sabre"], None, embeddings="esm2-8m"),
    ],
}

if __name__ == "__main__":
    need_shared_data()
    if not all(shutil.which(command.split()[0]) for command in PEERS.values()):
        sys.exit("This benchmark needs Debian's packages muscle, mafft and clustalo.")
    pairlens.msa(descendants(60, 40, random.Random(1)))  # loads the kernels
    for part in [each for each in sys.argv[1:] if each != "--fitted"] or PARTS:
        for measure in PARTS[part]:
            measure()

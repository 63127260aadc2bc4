"""Ranks globins among decoys, after Comet (1998, 5.3): python -m tests.benchmarks.globins"""

import gzip
import random
import re
from dataclasses import replace
from functools import partial

import numpy as np
from Bio.SeqIO.FastaIO import SimpleFastaParser

import pairlens
from pairlens.alignment.presets import PRESETS
from pairlens.databases.chunks import chunks_of
from pairlens.databases.ranking import rank_by_family
from pairlens.databases.request import SearchSettings
from pairlens.formats.reading.sequences import read_sequences
from pairlens.progress import ignore_progress
from pairlens.significance.shuffles import Shuffling
from tests.benchmarks.timing import need_shared_data
from tests.shared_data import SHARED

SETTINGS = replace(PRESETS["water"], matrix="PAM250", gap_open=10, gap_extend=1)
GLOBIN = re.compile(r"GLOBIN|^(HB|MYG|GLB|LGB|HMP|FHP|BAHG)", re.IGNORECASE)


def decoys(globins, count):
    known = {each.residues for each in globins}
    with gzip.open(SHARED / "data/proteins/swissprot34.fasta.gz", "rt") as stream:
        others = [x for x in SimpleFastaParser(stream) if not GLOBIN.search(x[0])]
    chosen = random.Random(1).sample([text for _, text in others if text not in known], count)
    return [pairlens.Sequence(text, "decoy") for text in chosen]


def trial(family, database):
    for shuffling in (None, Shuffling(100)):
        for by_best in (True, False):
            request = SearchSettings(SETTINGS, top=len(database), shuffling=shuffling, aligns=False)
            (found,) = rank_by_family(
                family,
                partial(chunks_of, database),
                request,
                None,
                ignore_progress,
                by_best=by_best,
            ).found
            is_decoy = np.array([hit.target.record.id == "decoy" for hit in found.hits])
            before = is_decoy.cumsum()[~is_decoy]
            print(
                f"  {'best' if by_best else 'mean'} {'Z' if shuffling else 'score':5}  "
                f"globins before any decoy: {(before == 0).sum()} of {len(before)}; "
                f"ROC area {1 - before.mean() / is_decoy.sum():.4f}",
                flush=True,
            )


if __name__ == "__main__":
    need_shared_data()
    globins = list(read_sequences(SHARED / "data/proteins/globins630.fa").records)
    others = decoys(globins, 3000)
    for seed in (1, 2, 3):
        mixed = random.Random(seed).sample(globins, len(globins))
        print(*(each.id for each in mixed[:10]))
        trial(mixed[:10], mixed[10:] + others)

"""Scanning beside Python's re, and the cost of weights: python -m tests.benchmarks.motifs"""

import re
from dataclasses import replace

import pairlens
from pairlens.formats.reading.motifs import read_motifs
from pairlens.formats.reading.sequences import read_sequences
from pairlens.motifs.scan import find_hits
from pairlens.progress import ignore_progress
from tests.benchmarks.timing import medians, need_shared_data, report
from tests.shared_data import SHARED, real_sequence

_TO_REGEX = str.maketrans(
    {"-": "", "x": ".", "{": "[^", "}": "]", "(": "{", ")": "}", "<": "^", ">": "$"}
)


def scanning():
    records = read_sequences(SHARED / "data/proteins/methanocaldococcus-jannaschii.fasta").records
    motifs = read_motifs(SHARED / "data/prosite/prosite-1995-patterns.tsv").motifs
    texts = [re.sub(r"\[(\w+)>]", r"([\1]|>)", each.pattern) for each in motifs]
    expressions = [
        re.compile(text.translate(_TO_REGEX).replace("{[", "(?:[").replace("$}", "$)"))
        for text in texts
    ]
    found = {}

    def ours():
        found["ours"] = find_hits(records, motifs, ignore_progress)

    def with_re():
        """At its fastest: it leaves out the hits that overlap another."""
        found["re"] = [
            (place, number, *match.span())
            for number, expression in enumerate(expressions)
            for place, record in enumerate(records)
            for match in expression.finditer(record.residues)
        ]

    report("M. jannaschii, 1,149 patterns", *medians([ours, with_re], 3), "re.finditer", 1 / 3)
    assert set(found["re"]) <= {tuple(hit[:4]) for hit in found["ours"]}
    print(f"{len(found['ours']):,} hits, of which re finds {len(found['re']):,}")


def weighting():
    a, b = real_sequence("FA12_HUMAN"), real_sequence("FINC_HUMAN")
    known = read_motifs(SHARED / "data/prosite/thesis-patterns.dat").motifs
    four = "PS00021", "PS00023", "PS00135", "PS01253"
    motifs = [replace(each, on=True) for each in known if each.accession in four]
    scoring = pairlens.Scoring("BLOSUM62", 11, 1)

    def align(**options):
        return lambda: pairlens.align(a, b, scoring, "local", threads=1, **options).rows

    times = medians([align(motifs=motifs, motif_weight=2), align()], 41)
    report("FA12 against FINC, four motifs", *times, "the plain alignment", 10)


if __name__ == "__main__":
    need_shared_data()
    scanning()
    weighting()

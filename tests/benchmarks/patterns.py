"""Find beside edlib, and its methods beside each other: python -m tests.benchmarks.patterns"""

import random
from functools import partial

import edlib
import numpy as np

from pairlens import PairlensError
from pairlens.approximate_search.methods import METHODS, EndFinder, automaton_marker, choose_method
from pairlens.approximate_search.query import CompiledQuery
from pairlens.batches.letters import encode
from pairlens.batches.scorer import Joined
from pairlens.progress import ignore_progress
from tests.benchmarks.databases import records
from tests.benchmarks.timing import medians, need_shared_data, report, seconds

TABLE_3_4 = (
    *("BAAABF", "KIIKLHEN", "VKIIKLHEN", "AASDTGSTYL", "LVIVSVFDLAS", "KNVIGARRASWR"),
    *("RAANQDYVITRTN", "QGQQFPNECQLDQL", "QGQQFPNECQLDQLN"),
)
LONGER = "QGQQFPNECQLDQLNA", "QGQQFPNECQLDQLNAL", "QGQQFPNECQLDQLNALE"


def joined(texts):
    return Joined.of(encode("".join(texts)), np.fromiter(map(len, texts), np.int64))


def beside_edlib(texts):
    """Both start from strings."""
    for letters in TABLE_3_4:

        def ours(letters=letters):
            targets = joined(texts)
            ends = EndFinder(CompiledQuery(letters, 2)).ends(targets, 1, ignore_progress)
            return set((targets.starts.searchsorted(ends, "right") - 1).tolist())

        def theirs(letters=letters):
            found = (edlib.align(letters, text, "HW", k=2)["editDistance"] for text in texts)
            return {k for k, errors in enumerate(found) if errors >= 0}

        name = f"{letters}, {choose_method(CompiledQuery(letters, 2))}"
        report(name, *medians([ours, theirs], 1), "edlib", 1 / 2)
        assert ours() == theirs()


def whole_automata(targets):
    """With no cut-off, as the thesis builds them."""
    automaton_marker(CompiledQuery("AC"), ignore_progress)  # compiles
    for letters in (*TABLE_3_4, *LONGER):
        table, built = (
            EndFinder(CompiledQuery(letters, 2), "dp"),
            EndFinder(CompiledQuery(letters, 2), "automaton"),
        )

        def build(built=built):
            built.mark = automaton_marker(built.word, ignore_progress)

        try:
            building = seconds(build)
        except PairlensError as error:
            print(letters, error)
            continue
        scan, plain = medians(
            [partial(x.ends, targets, 1, ignore_progress) for x in (built, table)], 1
        )
        report(f"{len(letters)} letters, built", scan, plain, "dynamic programming", 1 / 3)
        print(f"  with the building, it saves {1000 * (plain - scan - building):.0f} ms")


def methods(targets, letters, nucleotides):
    rng = random.Random(1)
    print("length errors", *METHODS, "(ms)")
    for length, errors in ((8, 0), (30, 0), (100, 0), (8, 2), (12, 2), (20, 2), (30, 2), (100, 5)):
        word, times = (
            CompiledQuery("".join(rng.choices(letters, k=length)), errors, True, nucleotides),
            [],
        )
        for method in METHODS:
            try:
                EndFinder(word, method).ends(joined(["ACGT"]), 1, ignore_progress)
            except PairlensError:
                times.append("-")
                continue
            took = seconds(
                lambda w=word, m=method: EndFinder(w, m).ends(targets, 1, ignore_progress)
            )
            times.append(f"{1000 * took:.0f}")
        print(length, errors, *times, choose_method(word), sep="\t", flush=True)


if __name__ == "__main__":
    need_shared_data()
    proteins = [text for _, text in records()]
    beside_edlib(proteins)
    whole_automata(joined(proteins))
    methods(joined(proteins[:14_000]), "ACDEFGHIKLMNPQRSTVWY", False)
    methods(joined(["".join(random.Random(2).choices("ACGT", k=5_000_000))]), "ACGT", True)

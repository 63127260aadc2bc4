import random
from dataclasses import replace
from functools import partial
from itertools import pairwise, product

import edlib
import numpy as np
import pytest
from Bio.Data.IUPACData import ambiguous_dna_values as BASES
from Bio.Seq import reverse_complement

from pairlens import PairlensError, Sequence
from pairlens.approximate_search import finding, methods
from pairlens.approximate_search.finding import PatternQuery, find_pattern
from pairlens.databases.chunks import chunks_of
from pairlens.progress import ignore_progress
from pairlens.sequences.kinds import Kind

EQUAL = [(code, base) for code in "RYN" for base in BASES[code]]


def find(pattern_query, texts, kind=Kind.DNA, **options):
    records = [Sequence(text, str(k)) for k, text in enumerate(texts)]
    return find_pattern(
        pattern_query, partial(chunks_of, records), ignore_progress, kind=kind, **options
    )


def distance(word, text, edits):
    if edits:
        return edlib.align(word, text, additionalEqualities=EQUAL)["editDistance"]
    wrong = sum(y not in BASES[x] for x, y in zip(word, text, strict=False))
    return wrong if len(word) == len(text) else len(word)


def naive(word, texts, errors, edits):
    for k, text in enumerate(texts):
        for stop in range(1, len(text) + 1):
            starts = {max(stop - len(word) + d, 0) for d in range(-errors, errors + 1)}
            if (least := min(distance(word, text[s:stop], edits) for s in starts)) <= errors:
                yield k, stop, least


def mutated(rng, word):
    changes = (rng.choice([rng.choice(BASES[x])] * 40 + ["", "A", "TG"]) for x in word)
    return "".join(changes)


@pytest.mark.parametrize("seed", range(60))
def test_every_method_gives_the_hits_of_a_naive_search(seed, monkeypatch):
    rng = random.Random(seed)
    monkeypatch.setattr(finding, "STATES_FOR_CHANCE", 1)
    monkeypatch.setattr(methods, "_CELLS_PER_CALL", rng.choice([1, 2**25]))
    monkeypatch.setattr(methods, "LAZY_STATES", rng.choice([6, 10_000]))
    letters = rng.choice(["AC", "AC", "ACGT", "ACGTRYN"])
    word = "".join(rng.choices(letters, k=rng.choice([1, 2, 4, 7, 12, 30, 64, 65, 140])))
    errors, edits = min(rng.choice([0, 0, 1, 2, 7]), len(word) - 1), rng.random() < 0.7
    texts = [
        "".join(mutated(rng, rng.choice([word, word[1:], "NN"])) for _ in range(count)) or "A"
        for count in (1, 9, 1, 2)
    ]
    expected, pattern_query = (
        list(naive(word, texts, errors, edits)),
        PatternQuery(word, errors, edits, False, True),
    )
    for method in methods.METHODS:
        is_exact = method in ("kmp", "boyer-moore", "shift-and")
        if is_exact and (errors or (method != "shift-and" and set(word) - set("ACGT"))):
            with pytest.raises(PairlensError, match=r"takes neither|allows no errors"):
                find(pattern_query, texts, method=method)
            continue
        hits = find(pattern_query, texts, method=method).hits
        assert [(x.place, x.stop, x.errors) for x in hits] == expected, method
    for hit in hits:
        assert texts[hit.place][hit.start : hit.stop] == hit.residues
        assert distance(word, hit.residues, edits) == hit.errors


@pytest.mark.parametrize("method", ["kmp", "boyer-moore"])
def test_every_short_word_of_two_letters(method):
    text = "".join(random.Random(1).choices("AC", k=400))
    for word in map("".join, product("AC", repeat=6)):
        starts = [x.start for x in find(PatternQuery(word), [text], Kind.PROTEIN, method="dp").hits]
        hits = find(PatternQuery(word, overlapping=True), [text], Kind.PROTEIN, method=method).hits
        assert [x.start for x in hits] == [k for k in range(400) if text.startswith(word, k)]
        assert set(starts) <= {x.start for x in hits} and min(np.diff(starts), default=6) >= 6


def test_both_strands_rna_and_palindromes():
    text = "CC" + "GAUUACAGG" + "CCCC" + reverse_complement("GATTTCAGG") + "GAAUUC"
    hits = find(PatternQuery("GATTAYAGG", 1), [text]).hits
    assert [(x.start, x.stop, x.strand, x.errors) for x in hits] == [(2, 11, 1, 0), (15, 24, -1, 1)]
    assert hits[1].residues == "GATTTCAGG" and len(find(PatternQuery("GAATTC"), [text]).hits) == 1
    assert not find(PatternQuery("ACGT"), ["NNNN"]).hits


def test_inosine_is_any_base_and_a_typo_is_refused():
    found = find(PatternQuery("GATTICAGGA"), ["TTCCTGTAATCC"], None)
    assert [x.strand for x in found.hits] == [-1] and "inosine" in found.notices[0]
    with pytest.raises(PairlensError, match="has Q"):
        find(PatternQuery("GATTQCAGGAC"), ["TTCCTGTAATCC"], None)


@pytest.mark.parametrize("markov", [False, True])
def test_p_values_equal_those_of_all_targets(markov):
    text, word = "AACACCCAAA", "ACCA"
    pairs = [text[k : k + 2] for k in range(9)]

    def chance(target):
        steps = (
            pairs.count(x + y) / text[:-1].count(x) if markov else text.count(y) / 10
            for x, y in pairwise(target)
        )
        return text.count(target[0]) / 10 * np.prod(list(steps))

    (hit,) = find(PatternQuery(word, 1, markov=markov), [text], Kind.PROTEIN).hits[-1:]
    targets = map("".join, product("AC", repeat=10))
    total = sum(chance(x) for x in targets if edlib.align(word, x, "HW")["editDistance"] <= 1)
    assert (hit.errors, hit.p_value, hit.expected) == pytest.approx((1, total, total))


def test_a_long_record_has_the_p_value_of_the_recurrence():
    """No two occurrences of this word overlap, so q(n) = q(n - 1) - p q(n - 8)."""
    word = "AAACCGTT"
    (hit,) = find(PatternQuery(word, both_strands=False), [word + "CGGT" + "ACGT" * 5000]).hits
    none = [1.0] * 8
    while len(none) <= hit.record_length:
        none.append(none[-1] - none[-8] / 4**8)
    assert hit.p_value == pytest.approx(1 - none[-1], rel=1e-9)


def test_limits_and_bad_words(monkeypatch):
    for word, errors, cause in ((" ", 0, "empty"), ("ACG", 3, "fewer"), ("AC-G", 0, "'-'")):
        with pytest.raises(PairlensError, match=cause):
            find(PatternQuery(word, errors), ["ACGT"])
    pattern_query = PatternQuery("ACGTTGCATC", 2)
    monkeypatch.setattr(finding, "STATES_FOR_CHANCE", 20)
    found = find(pattern_query, ["ACGTTGCATC", "ACGATGCTTC"])
    assert [x.p_value is None for x in found.hits] == [False, True] and "From 2" in found.notices[0]
    monkeypatch.setattr(finding, "MAX_HITS", 2)
    with pytest.raises(PairlensError, match="over 2 hits"):
        find(replace(pattern_query, overlapping=True), ["ACGTTGCATCAA"])

import io
import math
import random
from dataclasses import replace
from itertools import combinations, product

import pytest
from Bio import AlignIO
from Bio.Align import PairwiseAligner, substitution_matrices

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import PRESETS, Settings
from pairlens.cache import Lazy
from pairlens.errors import LimitError, ModelError, SequenceError
from pairlens.formats.reading.sequences import read_sequences
from pairlens.formats.writing.alignments import WRITERS
from pairlens.multiple.aligning import align_multiple
from pairlens.multiple.multiple_alignment import MsaMethod
from pairlens.phylogeny.distances import between_sequences
from pairlens.phylogeny.sequence_set import ScoredSet, SequenceSet
from pairlens.phylogeny.tree_building import TreeMethod, build_tree
from pairlens.progress import ignore_progress
from pairlens.scoring.gaps import GapModel
from pairlens.sequences.sequence import Sequence
from tests.benchmarks.reference_pairs import recovered, reference_rows, ungapped
from tests.samples import EXAMPLES
from tests.shared_data import SHARED, needs_shared

NEEDLE, BLOSUM = PRESETS["needle"], substitution_matrices.load("BLOSUM62")
GLOBINS = read_sequences(EXAMPLES / "globins.fasta").records


def family_of(records, settings=NEEDLE):
    records = (Sequence(x, f"s{k}") if isinstance(x, str) else x for k, x in enumerate(records))
    return ScoredSet(SequenceSet.of(records), settings)


def aligned(records, msa_method=MsaMethod.PROFILES, settings=NEEDLE, threads=1):
    family = family_of(records, settings)
    distances = Lazy(lambda step: between_sequences(family).run(threads, step))
    return align_multiple(family, msa_method, distances, ignore_progress)


def pair_score(top, bottom, settings):
    kinds = "".join(
        "a" if x == "-" else "b" if y == "-" else "m"
        for x, y in zip(top, bottom, strict=True)
        if x + y != "--"
    )
    if settings.mode is not Mode.GLOBAL:
        kinds = kinds.lstrip(kinds[0].strip("m")).rstrip(kinds[-1].strip("m"))
    match, mismatch = settings.match_scores or (None, None)
    pairs = [(x, y) for x, y in zip(top, bottom, strict=True) if "-" not in (x, y)]
    score = sum(BLOSUM[x][y] if match is None else match if x == y else mismatch for x, y in pairs)
    for before, kind in zip("m" + kinds, kinds, strict=False):
        score -= (kind != "m") * (settings.gap_extend if kind == before else settings.gap_open)
    return score


def sum_of_pairs(rows, settings):
    return sum(pair_score(*pair, settings) for pair in combinations(rows, 2))


def every_alignment(texts):
    if not any(texts):
        yield ("",) * len(texts)
    for takes in product(*([0, 1] if text else [0] for text in texts)):
        if any(takes):
            for rest in every_alignment([text[k:] for text, k in zip(texts, takes, strict=True)]):
                yield tuple(
                    (x[:k] or "-") + row for x, k, row in zip(texts, takes, rest, strict=True)
                )


@pytest.mark.parametrize("seed", range(24))
def test_three_sequences_get_the_best_of_all_their_alignments(seed):
    rng = random.Random(seed)
    texts = ["".join(rng.choices("ACG", k=length)) for length in rng.sample([1, 2, 2, 3, 4], 3)]
    costs = rng.choice([(1, 1), (3, 0.5), (2, 0)])
    settings = Settings(rng.choice([Mode.GLOBAL, Mode.SEMIGLOBAL]), *costs, match_scores=(4, -3))
    found = aligned(texts, MsaMethod.EXACT, settings)
    assert [row.replace("-", "") for row in found.rows] == texts
    best = max(sum_of_pairs(rows, settings) for rows in every_alignment(texts))
    assert found.score == sum_of_pairs(found.rows, settings) == best


def test_no_progressive_alignment_beats_the_exact_one():
    three = [each.part(0, 70) for each in (GLOBINS[0], GLOBINS[1], GLOBINS[8])]
    scores = {each: aligned(three, each).score for each in MsaMethod}
    assert scores[MsaMethod.EXACT] == max(scores.values()) > min(scores.values())


@pytest.mark.parametrize("msa_method", [MsaMethod.PROFILES, MsaMethod.CONSENSUS])
@pytest.mark.parametrize("mode", [Mode.GLOBAL, Mode.SEMIGLOBAL])
def test_globins_keep_their_residues_and_share_their_proximal_histidine(msa_method, mode):
    found = aligned(GLOBINS, msa_method, settings := replace(NEEDLE, mode=mode))
    assert [row.replace("-", "") for row in found.rows] == [each.residues for each in GLOBINS]
    columns = list(zip(*found.rows, strict=True))
    assert all(set(column) != {"-"} for column in columns)
    assert found.score == sum_of_pairs(found.rows, settings)
    assert found.rows == aligned(GLOBINS, msa_method, settings, threads=2).rows
    place = [k for k, letter in enumerate(found.rows[0]) if letter != "-"][86]
    assert (found.consensus[place], found.marks[place], found.conservation[place]) == ("H", "*", 1)
    for column, share in zip(columns, found.conservation, strict=True):
        alike = ["-" not in (x, y) and BLOSUM[x][y] > 0 for x, y in combinations(column, 2)]
        assert share == pytest.approx(sum(alike) / len(alike))


def test_the_consensus_and_the_optimum_of_a_pair():
    found = aligned(["ACGTTACG", "ACGUUACG", "ACCTTACGAA", "ACATTACG"], settings=NEEDLE)
    assert found.consensus == "ACgTTACG--" and found.rows[1] == "ACGUUACG--"
    assert aligned(GLOBINS[:2]).score == 290.5


def test_identical_repeats_get_identical_rows():
    rng = random.Random(3)
    texts = ["".join(rng.choices("DBEK", [4, 4, 1, 1], k=rng.randint(12, 20))) for _ in range(9)]
    rows = aligned(texts * 3).rows
    assert rows[:9] == rows[9:18] == rows[18:]


def test_near_twins_share_their_weight():
    family = family_of([GLOBINS[0], replace(GLOBINS[0], id="twin"), GLOBINS[1]])
    tree = build_tree(between_sequences(family).run(1, ignore_progress), TreeMethod.UPGMA)
    assert tree.weights[0] == tree.weights[1] == pytest.approx(tree.weights[2] / 2)


def test_distances_count_the_identities_of_biopythons_best_optimum():
    records = GLOBINS[::3]
    aligner = PairwiseAligner(substitution_matrix=BLOSUM, open_gap_score=-10, extend_gap_score=-0.5)
    aligner.end_gap_score = 0
    plain, corrected = (
        between_sequences(family_of(records), corrected=x).run(2, ignore_progress).values
        for x in (False, True)
    )
    for (i, a), (j, b) in combinations(enumerate(records), 2):
        most = max(each.counts().identities for each in aligner.align(a.residues, b.residues))
        share = 1 - most / min(len(a), len(b))
        assert plain[i, j] == plain[j, i] == pytest.approx(share)
        assert corrected[i, j] == pytest.approx(-math.log(1 - share - share**2 / 5))


@pytest.mark.parametrize(
    "form", ["fasta", "clustal", "stockholm", "phylip", "phylip-strict", "nexus"]
)
def test_biopython_reads_the_rows_back(form):
    found = aligned([replace(each, id=f"a long name {k // 2}") for k, each in enumerate(GLOBINS)])
    theirs = {"phylip": "phylip-relaxed", "phylip-strict": "phylip"}.get(form, form)
    read = AlignIO.read(io.StringIO(WRITERS[form].write(found).text), theirs)
    assert tuple(str(each.seq) for each in read) == found.rows
    assert len({each.id for each in read}) == len(GLOBINS)


def test_repeated_names_are_kept_apart():
    members = SequenceSet.of(Sequence("ACGT", name) for name in ("x", "x", "x_2", "x"))
    assert members.names == ("x", "x_3", "x_2", "x_4") and "x_3, x_4" in members.notices[0]


@pytest.mark.parametrize(
    ("given", "error", "cause"),
    [
        ((["ACGT"],), SequenceError, "only one"),
        ((["ACGTACGT", "MKVLEF"],), SequenceError, "s0 is DNA and s1 is protein"),
        ((GLOBINS, MsaMethod.EXACT), SequenceError, "three sequences, not 11"),
        ((["ACGT" * 70] * 3, MsaMethod.EXACT), LimitError, "Three of 250 would fit"),
        ((["ACGT" * 9000] * 3,), LimitError, "by consensus"),
        (
            (GLOBINS, MsaMethod.PROFILES, replace(NEEDLE, gap_model=GapModel.LOGARITHMIC)),
            ModelError,
            "affine",
        ),
    ],
)
def test_what_cannot_be_aligned_is_refused(given, error, cause):
    with pytest.raises(error, match=cause):
        aligned(*given)


@needs_shared
def test_as_many_reference_pairs_are_recovered_as_by_clustalw():
    counts = []
    for path in sorted((SHARED / "data/reference-alignments").glob("*.afa")):
        found = aligned(ungapped(reference := reference_rows(path)))
        counts.append(recovered(reference, dict(zip(reference, found.rows, strict=True))))
    assert sum(x for x, _ in counts) / sum(x for _, x in counts) > 0.8821  # ClustalW 2.1's share

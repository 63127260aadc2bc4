import pytest
from Bio.Align import substitution_matrices

from pairlens import Scoring, Sequence, align
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.states import TiePolicy
from pairlens.alignment.traceback import trace_back
from pairlens.formats.reading.matrices import read_matrix
from pairlens.formats.reading.sequences import read_sequences
from pairlens.formats.reports.alignments import table_scores
from tests.oracles import Case, rescore
from tests.shared_data import real_sequence, shared_cases, shared_path

WORKED = "reference/worked-examples.json"
REAL = "reference/real-pairs.json"


def solve_case(case):
    keys = ("matrix", "match", "mismatch", "gap_open", "gap_extend")
    scoring = Scoring(**{key: case[key] for key in keys if key in case})
    return solve(
        prepare_pair(Sequence(case["a"]), Sequence(case["b"]), scoring), Mode(case["mode"])
    )


@pytest.mark.parametrize("case", shared_cases(WORKED, lambda all: all["alignments"]))
def test_worked_examples(case):
    table, alignment = solve_case(case)
    assert alignment.score == case["score"]
    if "table" in case:
        assert table_scores(table) == case["table"]
    if "optimal" in case:
        assert alignment.rows in [
            (rows["a"].upper(), rows["b"].upper()) for rows in case["optimal"]
        ]


@pytest.mark.parametrize("case", shared_cases(WORKED, lambda all: all["traceback_policies"]))
def test_the_six_policies_of_the_thesis(case):
    table = solve_case(case)[0]
    for each in case["policies"]:
        assert trace_back(table, TiePolicy(each["policy"])).rows == (each["a"], each["b"])


@pytest.mark.parametrize("case", shared_cases(REAL, lambda all: all["long_pairs"]["cases"], "a"))
def test_long_pairs(case):
    a, b = real_sequence(case["a"]), real_sequence(case["b"])
    alignment = align(a, b, Scoring("NUC.4.4", 16, 4), "global")
    assert alignment.score == case["score"]
    assert [row.replace("-", "") for row in alignment.rows] == [a.upper(), b.upper()]
    assert rescore_nucleotides(alignment.rows) == case["score"]


def rescore_nucleotides(rows):
    matrix = substitution_matrices.load("NUC.4.4")
    scores = [[int(matrix[x, y]) for y in matrix.alphabet] for x in matrix.alphabet]
    return rescore(Case("", "", matrix.alphabet, scores, 16, 4), rows, "global")


@pytest.mark.parametrize(
    "case", shared_cases(REAL, lambda all: all["needle_defaults"]["cases"], "a")
)
def test_defaults_give_the_figures_of_needle(case):
    alignment = align(real_sequence(case["a"]), real_sequence(case["b"]))
    expected = {key: value for key, value in case.items() if key not in ("a", "b")}
    assert {key: getattr(alignment, key) for key in expected} == expected


@pytest.mark.parametrize("case", shared_cases("inputs/alignments.json", name="why"))
def test_scores_of_everyday_files(case):
    records = {r.id: r for r in read_sequences(shared_path("inputs") / case["file"]).records}
    pairs = case["scoring"]
    if isinstance(pairs, str):
        pairs = {"matrix": read_matrix(shared_path("inputs") / pairs) if "_" in pairs else pairs}
    scoring = Scoring(gap_open=case["gap_open"], gap_extend=case["gap_extend"], **pairs)
    mode = "semiglobal" if "free" in case["mode"] else case["mode"]
    assert (
        align(records[case["first"]], records[case["second"]], scoring, mode).score == case["score"]
    )

import pytest

from pairlens import Matrix, PairlensError
from pairlens.formats.reading.matrices import parse_matrix, read_matrix
from pairlens.formats.writing.matrices import MATRIX_FORMS, format_matrix
from tests.shared_data import shared_cases, shared_path


@pytest.mark.parametrize(
    "text",
    [
        "# comment\n   A    C\nA  1 -0.5\nC -0.5  2\n",
        "A C\n1 -0.5\n-0.5 2\n",
        "  a c\nc -0.5 2\na 1 -0.5\n",
        "  A C\nA 1\nC -0.5 2\n",
        '"","A","C"\n"A",1,-0.5\n"C",-0.5,2\n',
        "My scores;;\nfrom/to;A;C\nA;1;-0,5\nC;-0,5;2\n;;\n",
        "\tA\tC\nA\t1\t-0.5\nC\t-0.5\t2\nTyped from a paper\n",
        "  A C\nA 1 -0.5\nC 2\n",
        ",A,C\nA,1,-0.5\nC,,2\n",
        "A\tA\tC\nA\t1\t\nC\t-0,5\t2\n",
        "Table 1\nA 1\nC -0.5 2\n  A C\n",
        "  A C\nA 1 -0.5 A\nC -0.5 2 C\n",
    ],
)
def test_layouts(text):
    matrix = parse_matrix(text, "test")
    assert (matrix.alphabet, matrix.scores) == ("AC", [[1, -0.5], [-0.5, 2]])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("  A C\nA 1 2\n", "row for C is missing"),
        ("  A C G\nA 1 2 3\nC 3 4\nG 1 2 3\n", "line 3: row C has 2 scores"),
        (",A,C\nA,,2\nC,3,4\n", "line 2: the score of A with A is missing"),
        (",A,C,G\nA,1,,2\nC,3,4,5\nG,6,7,8\n", "A with C is missing"),
        (",A,C,G\nA,1\nC,3,4\nG,6,,8\n", "is missing"),
        ("  A C\nA 1 2\nC 3 x\n", "line 3: The score of C with C must be a number"),
        ("  A -\nA 1 5\n- 5\n", "0 or less against a gap"),
        ("  A C\nA 1 2\nA 1 2\n", "another row 'A'"),
        (";A;C\nA;1,500;2\nC;3;4\n", "decimals or thousands"),
        ("hello\n", "not a matrix"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(PairlensError, match=cause):
        parse_matrix(text, "test")


@pytest.mark.parametrize(
    "case",
    shared_cases(
        "inputs/expected.json", lambda all: [c for c in all if c["kind"] == "matrix"], "file"
    ),
)
def test_files_as_people_save_them(case):
    path = shared_path("inputs") / case["file"]
    if "error" in case:
        with pytest.raises(PairlensError, match="(?i)" + "|".join(case["error"])):
            read_matrix(path)
    else:
        matrix = read_matrix(path)
        assert {pair: matrix.score(*pair) for pair in case["scores"]} == case["scores"]


@pytest.mark.parametrize("corner", ["X", "", "0"])
@pytest.mark.parametrize("separator", [" ", ",", "\t"])
def test_the_gap_row_of_the_lecture(corner, separator):
    rows = [
        ["", "A", "C", "—"],
        ["A", "1", "-3", "-5"],
        ["C", "-3", "1", "-4"],
        ["—", "-2", "-5", corner],
    ]
    matrix = parse_matrix("\n".join(map(separator.join, rows)), "test")
    assert (matrix.alphabet, matrix.scores) == ("AC-", [[1, -3, -5], [-3, 1, -4], [-2, -5, 0]])


@pytest.mark.parametrize("form", MATRIX_FORMS)
def test_what_is_saved_is_read_back(form):
    matrix = Matrix(
        "AC*-", [[1.125, -3, 0, -5], [-2, 1000, -1, -4], [0, 0, 1, -1], [-2, -5, 0, 0]], "a\nb"
    )
    text, notices = format_matrix(matrix, form)
    assert parse_matrix(text, matrix.name) == matrix and bool(notices) == (
        form in ("ncbi", "emboss")
    )

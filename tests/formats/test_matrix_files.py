import pytest

from pairlens import PairlensError
from pairlens.formats.matrix_files import parse_matrix, read_matrix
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
    ],
)
def test_layouts(text):
    matrix = parse_matrix(text, "test")
    assert (matrix.alphabet, matrix.scores) == ("AC", [[1, -0.5], [-0.5, 2]])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("  A C\nA 1 2\n", "row for C is missing"),
        ("  A C\nA 1 2\nC 3\n", "line 3: row C has 1 scores"),
        (",A,C\nA,,2\nC,3,4\n", "line 2: A score in row A must be a number"),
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

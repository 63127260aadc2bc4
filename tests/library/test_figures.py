"""`pairlens.figure` draws every kind, from what the public functions return."""

from functools import cache

import pytest
from matplotlib.figure import Figure

import pairlens
from pairlens.api.figure_data import as_figure_data
from pairlens.figures.kinds import KINDS
from pairlens.progress import ignore_progress
from tests.samples import EXAMPLES, write_database

pytestmark = pytest.mark.filterwarnings("ignore:Long random sequences")

GLOBINS, PAIR = EXAMPLES / "globins.fasta", ("HEAGAWGHEE", "PAWHEAE")
KINDS_OF = {
    "pair": "alignment table dotplot histogram qq stability gaps composition",
    "automaton": "automaton",
    "search": "bank",
    "population": "z-density z-qq lengths cut-off pareto",
    "maps": "maps map-table history",
    "tree": "tree distances",
    "msa": "family",
}
SOURCE_OF = {kind: source for source, kinds in KINDS_OF.items() for kind in kinds.split()}
SOURCE_OF["weights"] = "motifs"


@pytest.fixture(scope="module")
def result_of(tmp_path_factory):
    folder = tmp_path_factory.mktemp("figures")
    write_database(database := folder / "database.fa", 60)
    makers = {
        "pair": lambda: pairlens.align(*PAIR, "blastp"),
        "motifs": lambda: pairlens.align(*PAIR, "blastp", motifs=["H-E"]),
        "automaton": lambda: pairlens.automaton("ATA", target="GATTA"),
        "search": lambda: pairlens.search(GLOBINS, EXAMPLES / "bank.fasta"),
        "population": lambda: pairlens.population(database, folder / "pairs.tsv", shuffles=20),
        "maps": lambda: pairlens.align_maps("AAABBCBDDBA", "AEAAA"),
        "tree": lambda: pairlens.tree(GLOBINS),
        "msa": lambda: pairlens.msa(GLOBINS),
    }
    return cache(lambda source: makers[source]())


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_is_drawn(kind, result_of, tmp_path):
    result = result_of(SOURCE_OF[kind])
    figure = pairlens.figure(result, kind, width="4in", shuffles=100)
    assert isinstance(figure, Figure) and figure.get_figwidth() == pytest.approx(4)
    figure.savefig(tmp_path / "saved.svg")
    assert (tmp_path / "saved.svg").read_text("utf-8").count("<text") > 2


@pytest.mark.parametrize("source", KINDS_OF)
def test_the_default_kind_is_the_main_one_of_the_result(source, result_of):
    assert pairlens.figure(result_of(source)).settings.kind == KINDS_OF[source].split()[0]


def test_other_results_of_a_pair_are_drawn_too():
    results = {
        "histogram": pairlens.zscore(*PAIR, shuffles=100),
        "stability": pairlens.stability_map(*PAIR),
        "alignment": pairlens.score_alignment(["HEAGAWGHEE", "P--AWHEAE-"]),
    }
    for kind, result in results.items():
        assert pairlens.figure(result).settings.kind == kind


def test_an_alignment_is_drawn_at_its_own_place_among_the_optima():
    def rank_of(alignment):
        return as_figure_data(alignment, "alignment", 1, ignore_progress)[0].displayed.rank

    ties = pairlens.optima("AAAAC", "AGC", "edit")
    assert [rank_of(each) for each in ties] == list(range(ties.count)) and ties.count > 2
    assert rank_of(pairlens.align("AAAAC", "AGC", "edit", pins=[(0, 2)])) is None


def test_a_long_alignment_is_written_on_several_pages(tmp_path):
    row = "HEAGAWGHEE" * 300
    written = pairlens.write_figure(pairlens.align(row, row), tmp_path / "long.pdf", height=100)
    assert written.pages > 1 and written.path.read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("kind", "options", "cause"),
    [
        ("tree", {}, "needs a tree"),
        ("pie", {}, "kind of figure is one of"),
        ("alignment", {"columns": 5}, "a start and an end"),
        ("gaps", {"columns": (0, 5)}, "does not apply"),
    ],
)
def test_a_figure_that_cannot_be_drawn_names_the_cause(kind, options, cause):
    with pytest.raises(pairlens.PairlensError, match=cause):
        pairlens.figure(pairlens.align(*PAIR), kind, **options)

"""The parts of figures that can be switched on or off."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pairlens.figures.data import RowsData, annotated_rows
from pairlens.figures.tracks.structure import structure_tracks
from pairlens.projects.pair_analysis import PairFigureData

Condition = Callable[[Any], bool]
"""A test of the data that a kind of figure is drawn from."""


def _always(data: object) -> bool:
    return True


def _has_motifs(data: PairFigureData) -> bool:
    found = data.analysis.occurrences.known
    return any(
        m.on and (found is None or m.key in found.hits) for m in data.analysis.weighting.motifs
    )


def has_one_weight(data: PairFigureData) -> bool:
    return all(each.weight is None for each in data.analysis.weighting.motifs if each.on)


def _never(data: object) -> bool:
    return False


@dataclass(frozen=True, slots=True)
class FigureLayer:
    """A part of a figure that can be switched on or off."""

    name: str
    title: str
    applies: Condition = _always
    """Whether the data can have anything to draw in this layer."""
    is_on_by_default: Condition = _always
    in_print: bool = False
    """Whether it may start on in the print styles, which leave out all that only helps the work."""


def _has_query(data: RowsData) -> bool:
    return bool(data.view.pattern_query.word.strip()) and data.view.pattern_database is None


def _of_editor(name: str, title: str, applies: Condition = _always) -> FigureLayer:
    """Return the layer of a track that starts on unless the editor hides it."""
    return FigureLayer(
        name, title, applies, lambda data: name not in data.view.editor.hidden_tracks
    )


TIES = FigureLayer(
    "ties",
    "Tied alternatives",
    lambda data: data.analysis.is_affine_unweighted,
    lambda data: data.analysis.ties.known is not None or data.analysis.is_quick,
)
_FEATURES = FigureLayer(
    "features",
    "Features",
    lambda data: any(each.features for each in data.displayed.alignment.sequences),
    lambda data: data.view.features,
)
_MOTIFS = FigureLayer("motifs", "Motifs", _has_motifs)
_PINS = FigureLayer(
    "pins",
    "Pins and locks",
    lambda data: bool(
        data.constraints.pins
        or data.constraints.forbidden
        or (data.displayed.gap_layout and data.displayed.gap_layout.locks)
    ),
)
_SELECTION = FigureLayer(
    "selection", "Selection", lambda data: data.view.selection is not None, _never
)
CAPTION = FigureLayer("legend", "Legend"), FigureLayer("summary", "Score and settings")
FIT = FigureLayer("fit", "Fitted distribution")
OVER_PLOTS = (
    FigureLayer("compared", "Compared path", lambda data: data.compared is not None),
    FigureLayer("matches", "Local matches", lambda data: bool(data.matches)),
    _PINS,
    _SELECTION,
    _FEATURES,
    _MOTIFS,
    FigureLayer("plain", "Unweighted path", lambda data: data.analysis.is_weighted),
    *CAPTION,
)

_OF_ANY_ROWS = (
    *(FigureLayer(x, x.capitalize(), in_print=True) for x in ("names", "positions", "ruler")),
    FigureLayer(
        "structure",
        "Secondary structure",
        lambda data: any(structure_tracks(annotated_rows(data))),
        lambda data: "structure" not in data.view.editor.hidden_tracks,
        in_print=True,
    ),
    FigureLayer(
        "marks",
        "Marks",
        lambda data: any(x.marks for x in data.annotations.values()),
        in_print=True,
    ),
    FigureLayer(
        "groups",
        "Groups",
        lambda data: any(x.group for x in data.annotations.values()),
        in_print=True,
    ),
)
_HITS = FigureLayer("hits", "Word hits", _has_query)

OF_A_PAIR = (
    *_OF_ANY_ROWS,
    FigureLayer("match-line", "Match line"),
    FigureLayer(
        "ties",
        TIES.title,
        lambda data: data.displayed.rank is not None and TIES.applies(data),
        TIES.is_on_by_default,
    ),
    FigureLayer(
        "margins",
        "Confidence",
        lambda data: data.has_table_of_shown and data.analysis.is_affine_unweighted,
        lambda data: (
            data.view.confidence
            and (data.analysis.margins.known is not None or data.analysis.is_quick)
        ),
    ),
    FigureLayer("compared", "Gains and losses", lambda data: data.compared is not None),
    _PINS,
    _SELECTION,
    _FEATURES,
    _MOTIFS,
    _HITS,
    *CAPTION,
)
OF_MANY_ROWS = (
    *_OF_ANY_ROWS,
    FigureLayer(
        "tree", "Tree", is_on_by_default=lambda data: data.view.editor.shows_tree, in_print=True
    ),
    FigureLayer("logo", "Logo", is_on_by_default=lambda data: data.view.editor.logo, in_print=True),
    _of_editor("annotation", "Annotation", lambda data: bool(data.alignment.layout.tracks)),
    _of_editor(
        "traces", "Traces", lambda data: any(each.as_read for each in data.alignment.records)
    ),
    _of_editor("consensus", "Consensus", lambda data: not data.is_clone),
    _of_editor("conservation", "Conservation", lambda data: not data.is_clone),
    FigureLayer("occupancy", "Occupancy", is_on_by_default=_never),
    FigureLayer("confidence", "Confidence", is_on_by_default=_never),
    FigureLayer(
        "features",
        "Features",
        lambda data: any(each.features for each in data.alignment.records),
        lambda data: data.view.features,
    ),
    FigureLayer("motifs", "Motifs", lambda data: data.motifs is not None),
    _HITS,
    *CAPTION,
)

"""Spells out the variants of the chosen tied stretch, a page at a time."""

from dataclasses import dataclass
from functools import partial
from itertools import groupby

from PySide6.QtCore import QObject, Signal

from pairlens.alignment.columns import GAP, gapped_rows
from pairlens.alternatives.optima import Optima
from pairlens.progress import Progress
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.labels import format_residue_span
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr

VARIANTS_ON_A_PAGE = 20
_CONTEXT = 2
_LONGEST_RUN = 9
_MAX_COLUMNS = 200


@dataclass(frozen=True, slots=True)
class VariantRows:
    """One variant of a stretch, ready to be drawn."""

    place: int
    """The index of the stretch."""
    choice: int
    """The rank of the variant within the stretch."""
    rows: tuple[str, str]
    lit: tuple[bool, ...]
    """For each column, whether it is highlighted as a difference."""
    is_shown: bool
    caption: str
    """The residues that it spans, if the variants differ in that, as local optima can."""


class VariantsController(QObject):
    """Holds one page of the variants of the document's chosen stretch."""

    changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self.variants: list[VariantRows] = []

    def list_from(self, first: int) -> None:
        """List the page that starts at the variant of this rank."""
        document = self._document
        if (result := document.result) and (optima := document.alternatives.optima):
            work = partial(list_variants, result, optima, document.stretch, first)
            self._job.submit(tr("Listing variants"), work, self._accept)

    def clear(self) -> None:
        self._job.cancel()
        self._accept([])

    def _accept(self, variants: list[VariantRows]) -> None:
        self.variants = variants
        self.changed.emit()


def list_variants(
    result: PairResult, optima: Optima, place: int, first: int, progress: Progress
) -> list[VariantRows]:
    """Return a page of variants, each between the columns that flank the stretch.

    The highlighted columns are those that the displayed variant lacks. In the displayed variant,
    they are those that any other lacks.
    """
    stretch, pair = optima.stretches[place], result.table.pair
    chosen, policy, variants = result.displayed.choice(place), result.displayed.policy, {}
    for choice in range(first, min(first + VARIANTS_ON_A_PAGE, stretch.count)):
        progress(0)
        variants[choice] = stretch.variant(choice, policy)
    in_shown = set(stretch.variant(chosen or 0, policy).moves())
    in_all = in_shown.intersection(*(variant.moves() for variant in variants.values()))
    flanks = [("", ""), ("", "")]
    if chosen is not None:
        start, stop = optima.spans_in(result.alignment)[place].tolist()
        flanks = [(row[:start][-_CONTEXT:], row[stop:][:_CONTEXT]) for row in result.columns.rows]
    before, after = (
        [(x, y, False) for x, y in zip(*flank, strict=True)] for flank in zip(*flanks, strict=True)
    )
    scattered = len({(variant.start, variant.end) for variant in variants.values()}) > 1
    listed = []
    for choice, variant in variants.items():
        common = in_all if choice == (chosen or 0) else in_shown
        rows = gapped_rows(pair, variant.start, variant.steps)
        lit = (move not in common for move in variant.moves())
        columns = _folded([*before, *zip(*rows, lit, strict=True), *after])
        spans = map(format_residue_span, "AB", (pair.a, pair.b), variant.start, variant.end)
        top, bottom, marks = zip(*columns, strict=True)
        caption = ", ".join(spans) if scattered else ""
        folded_rows = "".join(top), "".join(bottom)
        listed.append(VariantRows(place, choice, folded_rows, marks, choice == chosen, caption))
    return listed


def _folded(columns: list[tuple[str, str, bool]]) -> list[tuple[str, str, bool]]:
    """Cut the middle out of long gaps and of long parts that do not differ, so that the
    differences fit on screen."""
    kept: list[tuple[str, str, bool]] = []
    for (lit, _), group in groupby(columns, lambda c: (c[2], c[2] and (c[0] == GAP, c[1] == GAP))):
        run = list(group)
        if len(run) > _LONGEST_RUN:
            head = run[:3] if kept or lit else []
            run = [*head, ("…", "…", lit), *run[-3:]]
        kept += run
    return kept if len(kept) <= _MAX_COLUMNS else [*kept[:_MAX_COLUMNS], ("…", "…", False)]

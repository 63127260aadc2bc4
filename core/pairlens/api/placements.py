"""The best placements of one row of an alignment against the profile of the others."""

from dataclasses import dataclass

from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import solve
from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.optima import find_ties
from pairlens.api.arguments import ModelArgument, ScoringArgument, with_model
from pairlens.api.given import as_multiple_alignment
from pairlens.api.optima import OptimalAlignments
from pairlens.api.reading import find_record
from pairlens.api.sets import AlignmentArgument
from pairlens.editing.hand_score import score_layout
from pairlens.formats.storage.projects import Project
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.row_profile import RowAgainstProfile
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.decimals import Number
from pairlens.sequences.kinds import Kind


@dataclass(frozen=True, eq=False, repr=False)
class Placements:
    """The placements of a row that tie for the best score. `placements[k]` is the whole alignment
    with the row in the placement of that index."""

    score: Number
    """The score of the row as it lies now."""
    optimal_score: Number
    _optima: OptimalAlignments
    _row: RowAgainstProfile

    @property
    def count(self) -> int:
        return self._optima.count

    def __getitem__(self, index: int) -> MultipleAlignment:
        return self._row.alignment.with_layout(self._row.adopting(self._optima[index]))

    def __repr__(self) -> str:
        return f"<Placements of {self._row.pair.a.id}: {self.score}, at best {self.optimal_score}>"


def placements(
    alignment: "AlignmentArgument | Project",
    row: str,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    embeddings: ModelArgument = None,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Placements:
    """Align the row of this name with the profile of the others, and give access to every tie.

    >>> found = placements(["GATTACA", "GATTACA", "GATACA-"], "seq3", mode="global")
    >>> found.count, found[1].rows[2]
    (2, 'GAT-ACA')
    """
    pulse = part_of(progress, 0, 0)
    given = as_multiple_alignment(alignment, scoring, mode, kind=kind, progress=pulse)
    named = find_record(given.records, row, "the alignment")
    given = given.with_settings(with_model(given.settings, embeddings, given.records, progress))
    index = next(k for k, record in enumerate(given.records) if record is named)
    against = RowAgainstProfile.of(given, index, pulse)
    policy, step = TiePolicy.FIRST, part_of(progress, 0, 0.5)
    table, best = solve(against.pair, against.mode, policy, threads, step)
    optima = OptimalAlignments(best, table, find_ties(table, part_of(progress, 0.5, 1)), policy)
    present = score_layout(against.pair, against.mode, against.present_layout()).alignment
    return Placements(present.score, best.score, optima, against)

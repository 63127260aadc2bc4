"""Scores an alignment that was made elsewhere, or by hand."""

from dataclasses import dataclass, replace
from typing import TypeAlias, Unpack

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import fill_table
from pairlens.api.arguments import ModelArgument, ScoringArgument, as_kind, as_settings
from pairlens.api.notices import warn
from pairlens.api.pairs import PairInput, PairProblem, as_pair
from pairlens.api.reading import as_project, find_record, open_edits, read_alignment
from pairlens.api.sets import AlignmentArgument, as_rows, is_file
from pairlens.api.weights import MotifArguments
from pairlens.editing.hand_score import score_layout
from pairlens.errors import FormatError
from pairlens.formats.reading.alignments import AlignedRecords, common_kind
from pairlens.formats.storage.projects import Project
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.projects.edits import AlignmentEdits, SequenceRegion, Version
from pairlens.scoring.decimals import Number
from pairlens.sequences.kinds import Kind

GivenArgument: TypeAlias = "AlignmentArgument | Project | PairInput"
"""An alignment, or a project that has a hand-made version of its pair."""
_NO_VERSIONS = "Only projects have versions, and this alignment is not a project."


@dataclass(frozen=True, slots=True)
class ScoredAlignment:
    """Two rows as they were given, with their score and the best that their sequences allow."""

    alignment: Alignment
    optimal_score: Number | None
    """This is None if it was not asked for."""

    @property
    def score(self) -> Number:
        return self.alignment.score


def score_alignment(
    alignment: GivenArgument,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    row_a: str | None = None,
    row_b: str | None = None,
    version: str | None = None,
    with_optimum: bool = True,
    embeddings: ModelArgument = None,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
    **motifs: Unpack[MotifArguments],
) -> ScoredAlignment:
    """Score two rows of an alignment as they are, and compare that with the optimum.

    `row_a` and `row_b` name the rows, which are otherwise the first two. Of a project, the
    hand-made `version` is scored, by default the one on show.

    >>> found = score_alignment(["GATTACA", "GATACA-"], mode="global")
    >>> found.score, found.optimal_score
    (-7, 20)
    """
    given = as_pair(as_given_pair(alignment, row_a, row_b, version), None, kind)
    assert given.edits is not None and given.edits.version is not None
    problem = PairProblem.of(
        given, scoring, mode, motifs=motifs, embeddings=embeddings, progress=progress
    )
    pair = problem.candidates[0]
    scored = score_layout(pair, problem.mode, given.edits.version.gap_layout).alignment
    if not with_optimum:
        return ScoredAlignment(scored, None)
    table = fill_table(pair, problem.mode, threads, progress, score_only=True)
    return ScoredAlignment(scored, pair.unscale(table.score))


def score_all_rows(
    alignment: "AlignmentArgument | Project",
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    version: str | None = None,
    kind: Kind | str | None = None,
    progress: Progress = ignore_progress,
) -> MultipleAlignment:
    """Return an alignment as it is, under this scoring. Its `score` is the sum of pairs.

    Each pair is scored without the columns where both have a gap. End gaps cost only in global
    mode. Of a project, a `version` of the open alignment is scored, by default the one on show.

    >>> score_all_rows(["GATTACA", "GAT-ACA", "GAT-ACA"], mode="global").score
    70
    """
    found = as_multiple_alignment(
        alignment, scoring, mode, version, kind, part_of(progress, 0, 0.7)
    )
    found.precompute(part_of(progress, 0.7, 1))
    return found


def as_multiple_alignment(
    given: "AlignmentArgument | Project",
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    version: str | None = None,
    kind: Kind | str | None = None,
    progress: Progress = ignore_progress,
) -> MultipleAlignment:
    """Return all the rows of the argument. The default scoring is its own, or else needle's."""
    if project := as_project(given):
        found = project.inputs.multiple_alignment(_showing(open_edits(project), version))
    elif version is not None:
        raise FormatError(_NO_VERSIONS)
    elif isinstance(given, MultipleAlignment):
        found = given
    elif is_file(given):
        found = read_alignment(given, progress=progress)  # type: ignore[arg-type]
    else:
        aligned = as_rows(given)  # type: ignore[arg-type]
        found, kind = aligned.as_alignment(), kind or common_kind(aligned.records)
    settings, stated = as_settings(scoring, mode, found.settings), as_kind(kind)
    if stated is None:
        return found.with_settings(settings)
    records = tuple(x.as_row(stated, x.offset, reverse=x.reverse) for x in found.records)
    return MultipleAlignment(
        records, found.layout, settings, rows=found.rows, residue_tracks=found.residue_tracks
    )


def as_given_pair(
    given: GivenArgument,
    row_a: str | None = None,
    row_b: str | None = None,
    version: str | None = None,
) -> PairInput:
    """Return a pair whose current version is the alignment that was given."""
    if isinstance(given, PairInput):
        return given
    if project := as_project(given):
        return PairInput.of_project(project, _showing(project.inputs.edits, version))
    assert not isinstance(given, Project)
    if version is not None:
        raise FormatError(_NO_VERSIONS)
    aligned = as_rows(given)
    first, second = _two_rows(aligned, row_a, row_b)
    a, b = aligned.records[first], aligned.records[second]
    # A file does not say where a local alignment ends, so all its columns count.
    rows = Version(aligned.source, aligned.gap_layout(first, second).counting_all(a, b))
    edits = AlignmentEdits((SequenceRegion(0), SequenceRegion(1)), versions=(rows,), current=0)
    return PairInput(a, b, edits=edits)


def _showing(edits: AlignmentEdits | None, name: str | None) -> AlignmentEdits:
    """Put the named version on show. The default is the one on show, or else the last."""
    if edits is None or not edits.versions:
        raise FormatError("The project has no hand-made alignment of its pair.")
    names = [each.name for each in edits.versions]
    if name is None:
        return edits if edits.version else replace(edits, current=len(names) - 1)
    if name not in names:
        listed = ", ".join(map(repr, names))
        raise FormatError(f"The project has no version {name!r}. It has {listed}.")
    return replace(edits, current=names.index(name))


def _two_rows(aligned: AlignedRecords, row_a: str | None, row_b: str | None) -> tuple[int, int]:
    """Return the places of the named rows. The first of the other rows stand in for no name."""
    records = aligned.records

    def place_of(name: str) -> int:
        found = find_record(records, name, aligned.source)
        return next(place for place, each in enumerate(records) if each is found)

    places = [place_of(name) if name else None for name in (row_a, row_b)]
    others = (place for place in range(len(records)) if place not in places)
    first, second = (next(others) if place is None else place for place in places)
    if len(records) > 2 and None in places:
        warn([f"Of {len(records)} rows, {records[first].id} and {records[second].id} are used."])
    return first, second

"""Adds sequences to a multiple alignment, and realigns a part of one."""

from collections.abc import Iterable

from pairlens.alignment.modes import Mode
from pairlens.api.arguments import ModelArgument, ScoringArgument, as_settings, with_model
from pairlens.api.reading import as_project, open_edits
from pairlens.api.sets import AlignmentArgument, SetArgument, as_alignment, as_sequences
from pairlens.errors import EditError, ModelError, member_named
from pairlens.formats.storage.projects import Project
from pairlens.multiple.adding import add_sequences
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens.multiple.placing import Placer
from pairlens.multiple.realigning import realign_columns, realign_rows
from pairlens.progress import Progress, ignore_progress
from pairlens.sequences.kinds import Kind


def add_to_alignment(
    alignment: "AlignmentArgument | Project",
    sequences: SetArgument,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    method: MsaMethod | str = MsaMethod.AUTO,
    embeddings: ModelArgument = None,
    adjust_direction: bool = False,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> MultipleAlignment:
    """Return the alignment with more sequences as its last rows.

    The old rows stay aligned with each other as they were, and their annotation follows them. The
    scoring is by default the alignment's own. `method`, `embeddings` and `adjust_direction` are as
    in `msa`.

    >>> add_to_alignment(["GATTACA", "GA-TACA"], ["GATTGGACA"], mode="global").rows
    ('GATT--ACA', 'GA-T--ACA', 'GATTGGACA')
    """
    given = _scored(as_alignment(alignment, kind), scoring, mode, embeddings, progress)
    added = as_sequences(sequences, kind, first_number=len(given.rows) + 1)
    return add_sequences(
        given, added, progress, _method(method, threads), adjust_direction=adjust_direction
    )


def realign(
    alignment: "AlignmentArgument | Project",
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    columns: tuple[int, int] | None = None,
    rows: Iterable[int] | None = None,
    method: MsaMethod | str = MsaMethod.AUTO,
    embeddings: ModelArgument = None,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> MultipleAlignment:
    """Realign some columns, or some rows against the others, or by default everything.

    `columns` is a start and a stop, 0-based and half-open, and `rows` are indices. The alignment
    changes only where that meets a pin or makes it better: by the pairs that are expected to be
    right, or with many rows or the `method` profiles, by the sum of pairs. A project's pins and
    locks are honoured.

    >>> realign(["GATTACA--", "--GATTACA", "GATTACA--"], mode="global", rows=[1]).rows
    ('GATTACA', 'GATTACA', 'GATTACA')
    """
    if columns is not None and rows is not None:
        raise EditError("Realign some columns or some rows, but not both at once.")
    project = as_project(alignment)
    given = _scored(as_alignment(project or alignment, kind), scoring, mode, embeddings, progress)
    edits = open_edits(project) if project else None
    pins, locked = (edits.constraints.groups, edits.rows.locked) if edits else ((), frozenset())
    if rows is None:
        chosen = range(*columns) if columns else range(given.length)
        return given.with_layout(
            realign_columns(given, chosen, pins, locked, progress, _method(method, threads))[0]
        )
    rows = tuple(rows)
    if strays := [row for row in rows if row not in range(len(given.rows))]:
        raise EditError(f"The rows run from 0 to {len(given.rows) - 1:,}, not to {strays[0]!r}.")
    return given.with_layout(
        realign_rows(given, rows, pins, locked, progress, _method(method, threads))
    )


def _scored(
    alignment: MultipleAlignment,
    scoring: ScoringArgument,
    mode: Mode | str | None,
    embeddings: ModelArgument,
    progress: Progress,
) -> MultipleAlignment:
    settings = as_settings(scoring, mode, alignment.settings)
    return alignment.with_settings(with_model(settings, embeddings, alignment.records, progress))


def _method(name: str, threads: int | None) -> Placer:
    method = member_named(MsaMethod, name, "method", ModelError)
    if method in (MsaMethod.CONSENSUS, MsaMethod.EXACT):
        raise ModelError(
            f"Rows are added and realigned by auto, consistency or profiles, not {method}."
        )
    return Placer(method, threads)

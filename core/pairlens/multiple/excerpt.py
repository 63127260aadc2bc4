"""A part of a multiple alignment as an alignment of its own, to export or to copy."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from pairlens.editing.column_edits import only_columns
from pairlens.errors import EditError, some_of
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.annotation import Annotations
from pairlens.sequences.features import Span
from pairlens.sequences.ranged_names import renamed_for_range
from pairlens.sequences.sequence import Sequence

_NAMES_LISTED = 5


def excerpt(
    alignment: MultipleAlignment,
    rows: Iterable[int] | None = None,
    columns_mask: NDArray[np.bool_] | None = None,
) -> MultipleAlignment:
    """Return these rows, in this order, in the columns that are true in the mask. None means all.

    The annotation follows. A row keeps its numbering, and the range in a name such as `name/8-82`
    is brought up to date. A row that loses residues in its middle is numbered from 1 and loses its
    range, and one that loses all is left out. The result's `notices` name both kinds.
    """
    kept = np.ones(alignment.length, np.bool_) if columns_mask is None else columns_mask
    if kept.shape != (alignment.length,):
        raise EditError(f"The alignment has {alignment.length:,} columns, not {kept.size:,}.")
    annotation: dict[int, list[tuple[str, str]]] = {}
    for row, name, text in alignment.residue_tracks:
        annotation.setdefault(row, []).append((name, text))
    chosen, records, empty, broken = list[int](), list[Sequence](), list[str](), list[str]()
    residue_tracks: list[tuple[int, str, str]] = []
    for row in range(len(alignment.rows)) if rows is None else rows:
        record, stays = alignment.records[row], kept[as_bytes(alignment.rows[row]) != ord(GAP)]
        if not (count := int(np.count_nonzero(stays))):
            empty.append(record.id)
            continue
        if stays[(first := int(stays.argmax())) : first + count].sum() < count:
            broken.append(record.id)
            record = _joined(record, stays)
        elif count < len(record):
            record = record.part(first, first + count)
            record = replace(record, id=renamed_for_range(record.id, record.positions(0, count)))
        residue_tracks += (
            (len(chosen), name, "".join(compress(text, stays.tolist())))
            for name, text in annotation.get(row, ())
        )
        chosen.append(row)
        records.append(record)
    if not chosen:
        raise EditError("The chosen rows have no residue in the chosen columns.")
    layout = replace(alignment.layout.only_rows(chosen), locks=(), hidden=(), core=None)
    letters = tuple(alignment.rows[row] for row in chosen)
    is_whole = bool(kept.all())
    notices = {
        "Left out for having no residues in these columns": empty,
        "Numbered from 1, since residues are missing from their middle": broken,
    }
    return MultipleAlignment(
        tuple(records),
        layout if is_whole else only_columns(layout, letters, kept),
        alignment.settings,
        rows=letters if is_whole else None,
        residue_tracks=tuple(residue_tracks),
        notices=tuple(
            f"{why}: {some_of(ids, _NAMES_LISTED)}." for why, ids in notices.items() if ids
        ),
    )


def excerpt_annotations(
    alignment: MultipleAlignment,
    rows: Iterable[int],
    kept: NDArray[np.bool_],
    annotations: Annotations,
) -> Annotations:
    """Return the user's annotation for the rows of the `excerpt` of these rows and columns."""
    found, place = {}, 0
    for row in rows if annotations else ():
        stays = kept[as_bytes(alignment.rows[row]) != ord(GAP)]
        if stays.any() and row in annotations:
            found[place] = annotations[row].moved(
                partial(_what_stays, alignment.records[row], stays)
            )
        place += bool(stays.any())
    return found


def _what_stays(record: Sequence, stays: NDArray[np.bool_], span: Span) -> Span | None:
    """Return the place in the excerpt's record of what is left of a span."""
    indices, left = record.indices_of(span), np.flatnonzero(stays)
    start, stop = left.searchsorted((indices.start, indices.stop)).tolist()
    if start >= stop:
        return None
    if left[-1] - left[0] >= len(left):  # the row has lost its middle, and is numbered from 1
        return start, stop
    first, last = sorted(record.positions(int(left[start]), int(left[stop - 1]) + 1))
    return first - 1, last


def _joined(record: Sequence, stays: NDArray[np.bool_]) -> Sequence:
    """Return the residues that stay as a new sequence, to which no position or feature applies."""
    return Sequence(
        as_bytes(record.residues)[stays].tobytes().decode(),
        renamed_for_range(record.id, None),
        description=record.description,
        stated_kind=record.kind,
    )

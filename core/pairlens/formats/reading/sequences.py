"""Reads sequences from a file or from pasted text, whatever their format."""

import re
from dataclasses import dataclass
from pathlib import Path

from pairlens.formats.reading.alignments import AlignedRecords, aligned_records, is_alignment
from pairlens.formats.reading.gathering import gather_records, note_repeated_names
from pairlens.formats.reading.parsers.origin import Origin, Purpose
from pairlens.formats.text import read_file
from pairlens.progress import Progress, ignore_progress
from pairlens.sequences.sequence import Sequence

_GAPS_REMOVED = "gaps were removed"


@dataclass(frozen=True, slots=True)
class Reading:
    """The records that were read (at least one), and notices of what was dropped or changed."""

    records: tuple[Sequence, ...]
    notices: tuple[str, ...]
    aligned: AlignedRecords | None = None
    """The alignment of the records, if the content is one and its gaps were to be kept."""


def name_from(path: Path) -> str:
    """Return the name that a file gives to a record that has none."""
    return re.sub(r"\s+", "_", Path(path.name.removesuffix(".gz")).stem)


def read_sequences(
    path: Path,
    progress: Progress = ignore_progress,
    content: bytes | None = None,
    *,
    keep_gaps: bool = False,
) -> Reading:
    """Read the sequences of a file. Pass its `content` if that has been read already."""
    content = read_file(path) if content is None else content
    return parse_sequences(content, path.name, name_from(path), progress, keep_gaps=keep_gaps)


def parse_sequences(
    content: bytes | str,
    source: str,
    name: str,
    progress: Progress = ignore_progress,
    *,
    keep_gaps: bool = False,
) -> Reading:
    """Parse sequences in any format.

    `source` names the content in messages, and `name` is given to a record that has no name. With
    `keep_gaps`, an alignment is read as one: see `Reading.aligned`.
    """
    origin = Origin(source, name, Purpose.ALIGNMENT if keep_gaps else Purpose.SEQUENCES)
    found = gather_records(content, origin, progress)
    if keep_gaps and is_alignment(found, origin):
        aligned = aligned_records(found, origin)
        return Reading(aligned.records, aligned.notices, aligned=aligned)
    if found.has_gaps:
        origin.note(_GAPS_REMOVED)
    if found.tracks:
        origin.note("the annotation of its columns was left out")
    note_repeated_names(found.records, origin)
    return Reading(tuple(found.records), tuple(origin.notices))

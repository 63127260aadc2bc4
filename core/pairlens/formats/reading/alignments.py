"""Reads an existing alignment as the file has it: rows, order, gaps, annotation and numbering."""

import re
from dataclasses import dataclass

import numpy as np

from pairlens.alignment.columns import GAP
from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS, Settings
from pairlens.editing import gap_layout
from pairlens.editing.gap_layout import BLANK, GapLayout, check_size, gap_runs_of
from pairlens.errors import FormatError
from pairlens.formats.reading.gathering import (
    MIXED_CASE,
    Gathered,
    gather_records,
    listed,
    note_repeated_names,
)
from pairlens.formats.reading.insertions import Expansion, commonest, has_insertions
from pairlens.formats.reading.parsers.origin import Origin, Purpose, RawTrack
from pairlens.multiple.multiple_alignment import MultipleAlignment, ResidueTrack
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.encoding import as_bytes
from pairlens.sequences.kinds import Kind, detect_kind
from pairlens.sequences.ranged_names import split_range
from pairlens.sequences.sequence import Sequence

_NAMED_FOR_INSERTIONS = re.compile(r"(?i)\.a[23]m(?:\.gz)?$")
_NO_ANNOTATION = ".-_~"
_RESIDUES_SAMPLED = 10_000


@dataclass(frozen=True, slots=True)
class AlignedRecords:
    """The records of an alignment file with their rows, which may differ in length.

    Rows are in upper case, with `-` for gaps.
    """

    source: str
    records: tuple[Sequence, ...]
    rows: tuple[str, ...]
    notices: tuple[str, ...]
    tracks: tuple[tuple[str, str], ...] = ()
    residue_tracks: tuple[ResidueTrack, ...] = ()

    def unequal_rows(self) -> str:
        """Return a sentence about the first row that is not as long as most, or "" if all are."""
        lengths = list(map(len, self.rows))
        usual, agreeing = commonest(lengths)
        if agreeing == len(lengths):
            return ""
        odd = next(row for row, length in enumerate(lengths) if length != usual)
        more = len(lengths) - agreeing - 1
        others = f", and {more:,} more {'row differs' if more == 1 else 'rows differ'}"
        return f"{self._difference(odd, lengths.index(usual))}{others if more else ''}."

    def as_alignment(
        self,
        settings: Settings = PRESETS[DEFAULT_PRESET],
        pad: bool = False,
        progress: Progress = ignore_progress,
    ) -> MultipleAlignment:
        """Return the alignment. Short rows are refused, unless `pad` ends them with gaps."""
        if not pad and (difference := self.unequal_rows()):
            raise FormatError(difference)
        width, gaps = max(map(len, self.rows)), list[bytes]()
        check_size(len(self.rows), width)
        for row in self.rows:
            progress(len(gaps) / len(self.rows))
            gaps.append(gap_runs_of(row))
        tracks = tuple((name, text.ljust(width, BLANK)) for name, text in self.tracks)
        return MultipleAlignment(
            self.records,
            GapLayout(tuple(gaps), width=width, tracks=tracks),
            settings,
            rows=tuple(row.ljust(width, GAP) for row in self.rows),
            residue_tracks=self.residue_tracks,
        )

    def check_lengths(self, first: int, second: int) -> None:
        if len(self.rows[first]) != len(self.rows[second]):
            raise FormatError(f"{self._difference(first, second)}.")

    def gap_layout(self, first: int, second: int) -> GapLayout:
        self.check_lengths(first, second)
        return GapLayout.of_two_rows(self.rows[first], self.rows[second])

    def _difference(self, first: int, second: int) -> str:
        return (
            f"{self.source} is not an alignment: {self.records[first].id} has "
            f"{len(self.rows[first]):,} columns and {self.records[second].id} has "
            f"{len(self.rows[second]):,}"
        )


def parse_alignment(
    content: bytes | str,
    source: str,
    purpose: Purpose = Purpose.ROWS,
    progress: Progress = ignore_progress,
) -> AlignedRecords:
    """Parse content that is said to be an alignment, so that it need have no gap."""
    origin = Origin(source, "sequence", purpose)
    found = gather_records(content, origin, progress)
    if len(found.records) < 2:
        raise FormatError(f"{source} is not an alignment: it has fewer than two rows.")
    return aligned_records(found, origin)


def is_alignment(found: Gathered, origin: Origin) -> bool:
    """Return whether records that nobody called an alignment show themselves to be one."""
    if len(found.records) < 2:
        return False
    if found.is_alignment_format or found.tracks or _NAMED_FOR_INSERTIONS.search(origin.source):
        return True
    if not found.has_gaps:
        return False
    # A few stray hyphens must not get a database or a genome refused as too large an alignment.
    lengths = list(map(len, _rows_of(found)))
    is_too_large = (
        max(lengths) > gap_layout.MAX_COLUMNS
        or len(lengths) * max(lengths) > gap_layout.MAX_LETTERS
    )
    return not is_too_large or 2 * commonest(lengths)[1] > len(lengths)


def aligned_records(found: Gathered, origin: Origin) -> AlignedRecords:
    """Return the alignment of what was gathered, whose rows are used up to save memory."""
    rows, tracks = _rows_of(found), found.tracks
    found.rows.clear()
    is_named_so = _NAMED_FOR_INSERTIONS.search(origin.source) is not None
    may_have_insertions = found.has_lower_case and not found.is_alignment_format
    if may_have_insertions and has_insertions(rows, is_named_so=is_named_so):
        rows, tracks = _expanded(rows, tracks, origin)
    width, agreeing = commonest(map(len, rows))
    if 2 * agreeing > len(rows):
        origin.check_size(len(rows), width)
    for place, row in enumerate(rows):
        rows[place] = _standard_row(row.upper() if found.has_lower_case else row)
    if origin.purpose is not Purpose.ALIGNMENT:
        return AlignedRecords(
            origin.source, tuple(found.records), tuple(rows), tuple(origin.notices)
        )
    note_repeated_names(found.records, origin)
    records = _numbered(found.records, origin)
    column_tracks = tuple(dict(_fitting(tracks, width, origin)).items())
    residue_tracks = tuple(
        (place, name, _at_residues(text, rows[place], origin))
        for place, own in found.row_tracks.items()
        for name, text in _fitting(list(own), len(rows[place]), origin)
    )
    return AlignedRecords(
        origin.source, records, tuple(rows), tuple(origin.notices), column_tracks, residue_tracks
    )


def common_kind(records: list[Sequence] | tuple[Sequence, ...]) -> Kind:
    """Guess the one kind of molecule of aligned rows, whatever a short one looks like."""
    some = records[:: len(records) // 100 + 1]
    step = sum(map(len, some)) // _RESIDUES_SAMPLED | 1
    return detect_kind("".join(each.residues[::step] for each in some))


def _rows_of(found: Gathered) -> list[str]:
    return [found.rows.get(place, each.residues) for place, each in enumerate(found.records)]


def _expanded(
    rows: list[str], tracks: list[RawTrack], origin: Origin
) -> tuple[list[str], list[RawTrack]]:
    expansion = Expansion.of(rows)
    origin.check_size(len(rows), expansion.width)
    origin.withdraw(MIXED_CASE)
    origin.note("the insertions, which are in lower case, were given columns of their own")
    tracks = [*_fitting(tracks, expansion.matches, origin), RawTrack("RF", "x" * expansion.matches)]
    return (
        list(map(expansion.row, rows)),
        [RawTrack(name, expansion.track(text)) for name, text in tracks],
    )


def _standard_row(row: str) -> str:
    """Return a row with `-` for gaps. A final stop is not a residue, as in any
    sequence file, but it takes up a column."""
    row = row.replace(".", GAP).replace("~", GAP)
    if "*" in row and (start := row.rstrip(GAP)).endswith("*"):
        return start[:-1].ljust(len(row), GAP)
    return row


def _numbered(records: list[Sequence], origin: Origin) -> tuple[Sequence, ...]:
    """Give the records one kind, and number each by the range in its name if that fits it."""
    kind, numbered, misfits = common_kind(records), [], []
    for record in records:
        _, first, last = split_range(record.id) or ("", 1, len(record))
        if min(first, last) < 1 or abs(last - first) + 1 != len(record):
            misfits.append(record.id)
            first, last = 1, len(record)
        numbered.append(record.as_row(kind, min(first, last) - 1, reverse=first > last))
    if misfits:
        origin.note(
            "numbered from 1, since the range in the name does not fit the residues: "
            f"{listed(misfits)}"
        )
    return tuple(numbered)


def _fitting(tracks: list[RawTrack], width: int, origin: Origin) -> list[RawTrack]:
    for name, text in tracks:
        if len(text) != width:
            origin.note(f"annotation {name[:60]} that is not as long as the rows was left out")
    return [track for track in tracks if len(track.text) == width]


def _at_residues(text: str, row: str, origin: Origin) -> str:
    """Return the characters of a row's annotation that stand at its residues."""
    marks, is_gap = np.frombuffer(text.encode("utf-32-le"), "<u4"), as_bytes(row) == ord(GAP)
    if marks[is_gap].tobytes().decode("utf-32-le").strip(_NO_ANNOTATION):
        origin.note("a row's annotation is kept at its residues, and was dropped at its gaps")
    return str(marks[~is_gap].tobytes(), "utf-32-le")

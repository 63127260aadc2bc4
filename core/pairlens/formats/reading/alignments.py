"""Reads an existing alignment from any file whose gapped records are equally long."""

import re
from dataclasses import dataclass
from pathlib import Path

from pairlens.alignment.columns import GAP
from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import FormatError
from pairlens.formats.reading.parsers.origin import Origin
from pairlens.formats.reading.sequences import gather_records
from pairlens.formats.text import read_file
from pairlens.sequences.sequence import Sequence


@dataclass(frozen=True, slots=True)
class AlignedRecords:
    """The records of an alignment file, with their gapped rows as the file has them."""

    source: str
    records: tuple[Sequence, ...]
    rows: tuple[str, ...]
    notices: tuple[str, ...]

    def check_lengths(self, first: int, second: int) -> None:
        top, bottom = self.rows[first], self.rows[second]
        if len(top) != len(bottom):
            raise FormatError(
                f"{self.source} is not an alignment: {self.records[first].id} has {len(top):,} "
                f"columns and {self.records[second].id} has {len(bottom):,}."
            )

    def gap_layout(self, first: int, second: int) -> GapLayout:
        self.check_lengths(first, second)
        return GapLayout.of_two_rows(self.rows[first], self.rows[second])


def read_alignment(path: Path) -> AlignedRecords:
    return parse_alignment(read_file(path), path.name)


def parse_alignment(content: bytes | str, source: str) -> AlignedRecords:
    records, written = gather_records(content, origin := Origin(source, "sequence"))
    # A final stop is not a residue, as in any sequence file, but it takes up a column.
    rows = (
        re.sub(r"\*(?=-*$)", GAP, written.get(k, each.residues)) for k, each in enumerate(records)
    )
    if len(records) < 2:
        raise FormatError(f"{source} is not an alignment: it has fewer than two rows.")
    return AlignedRecords(source, tuple(records), tuple(rows), tuple(origin.notices))

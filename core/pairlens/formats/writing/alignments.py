"""Writes an alignment in the formats that other programs take."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator
from collections.abc import Sequence as Listed
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, count
from typing import Any, NamedTuple

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.editing.gap_layout import BLANK
from pairlens.errors import FormatError
from pairlens.formats.reports.alignments import alignment_report, scored_rows_report
from pairlens.formats.writing.emboss import format_emboss
from pairlens.formats.writing.fasta import format_fasta
from pairlens.formats.writing.sam import SAM_UNSAFE, format_sam, sam_stand_ins
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.sequences.ranged_names import split_range
from pairlens.sequences.sequence import Sequence

Names = tuple[str, ...]
_BLOCK = 60
STRICT_NAME = 10
_NAMES_LISTED = 5
_CLUSTAL_MARKS = str.maketrans(".|", " *")


class Written(NamedTuple):
    """The text of a file, and notices of what was changed to suit its format."""

    text: str
    notices: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class NamedRows:
    """The names and gapped rows of a pairwise or multiple alignment, as the writers need them."""

    names: Names
    letters: tuple[str, ...]
    descriptions: tuple[str, ...]
    nucleotides: bool
    source: Alignment | MultipleAlignment
    marks: Callable[[], str]
    """Returns Clustal's marks, which need a count of every column."""
    report: Callable[[], dict[str, Any]]
    """Returns what JSON holds."""
    tracks: tuple[tuple[int | None, str, str], ...] = ()
    """The annotation: its row (None for all), its name, and a character for each column."""

    @classmethod
    def of(cls, source: Alignment | MultipleAlignment) -> "NamedRows":
        if isinstance(source, Alignment):
            spans = zip(source.sequences, source.ranges, strict=True)
            return cls(
                tuple(each.id for each in source.sequences),
                source.rows,
                tuple(_place(each, *span) for each, span in spans),
                pair_of(source).nucleotides,
                source,
                lambda: columns_of(source).match_line.translate(_CLUSTAL_MARKS),
                partial(alignment_report, source),
            )
        # What `msa` prints has only names, and scripts rely on that. A turned row must say so.
        is_described = source.msa_method is None
        of_rows = (
            (row, name, source.layout.row(row, text, BLANK))
            for row, name, text in source.residue_tracks
        )
        return cls(
            source.ids,
            source.rows,
            tuple(
                _description(each) if is_described or each.reverse else ""
                for each in source.records
            ),
            source.nucleotides,
            source,
            lambda: source.marks,
            partial(scored_rows_report, source),
            (*of_rows, *((None, *track) for track in source.layout.tracks)),
        )

    @property
    def length(self) -> int:
        return len(self.letters[0])

    @property
    def pair(self) -> Alignment:
        assert isinstance(self.source, Alignment)
        return self.source


@dataclass(frozen=True, slots=True)
class Writer:
    """One output format: its title, its file suffixes, its limits and its writing function."""

    title: str
    suffixes: tuple[str, ...]
    spell: Callable[[NamedRows], str]
    unsafe: str | None = None
    """A regular expression for what a name cannot hold; None if names are written as they are."""
    longest_name: int | None = None
    holds_empty: bool = False
    holds_many: bool = True
    holds_annotation: bool = False
    stand_ins: Callable[[NamedRows], dict[str, str]] = lambda _: {}
    """Returns the letters that `spell` writes in place of those that the format lacks."""

    def write(self, source: Alignment | MultipleAlignment) -> Written:
        if not source.length and not self.holds_empty:
            raise FormatError(f"The alignment is empty, which {self.title} cannot express.")
        rows, notices = NamedRows.of(source), list[str]()
        if self.unsafe is not None:
            names, notices = fitted_names(rows.names, self.unsafe, self.longest_name, self.title)
            rows = replace(rows, names=names)
        notices += [
            f"{old} is written as {new}, to suit {self.title}."
            for old, new in self.stand_ins(rows).items()
            if old != new and any(old in row for row in rows.letters)
        ]
        if rows.tracks and not self.holds_annotation:
            notices.append(f"The annotation is left out of {self.title}. Stockholm keeps it.")
        if self.spell is _sam and not rows.nucleotides:
            notices.append("SAM is made for nucleotides, and tools may misread a protein in it.")
        return Written(self.spell(rows), tuple(notices))


def fitted_names(
    given: Names, unsafe: str, longest: int | None, title: str
) -> tuple[Names, list[str]]:
    """Fit names to a format while keeping them distinct. Return them with notices of changes."""
    names = [re.sub(unsafe, "_", name)[:longest] or "_" for name in given]
    counts, taken = Counter(names), set(names)
    for place, name in enumerate(names):
        if counts[name] > 1:
            tails = (f"_{x}" for x in ("AB"[place:] if len(names) == 2 else count(place + 1)))
            tried = (name[: longest and longest - len(tail)] + tail for tail in tails)
            names[place] = next(x for x in tried if len(names) == 2 or x not in taken)
            taken.add(names[place])
    changed = [(old, new) for old, new in zip(given, names, strict=True) if old != new]
    notices = [f"{old} is written as {new}, to suit {title}." for old, new in changed]
    if (more := len(notices) - _NAMES_LISTED) > 0:
        notices[_NAMES_LISTED:] = [f"{more:,} more names are changed too."]
    return tuple(names), notices


def _fasta(rows: NamedRows) -> str:
    headers = (f"{name} {text}" for name, text in zip(rows.names, rows.descriptions, strict=True))
    return format_fasta(zip(headers, rows.letters, strict=True))


def _clustal(rows: NamedRows) -> str:
    heading = "CLUSTAL W (1.83) format, written by Pairlens"
    return "\n".join([heading, "", "", *_blocks((*rows.names, ""), (*rows.letters, rows.marks()))])


def _beside(names: Listed[str], rows: Listed[str], least: int = 0) -> list[str]:
    width = max(least, *map(len, names))
    return [f"{name:{width}} {row}" for name, row in zip(names, rows, strict=True)]


def _stockholm(rows: NamedRows) -> str:
    width, described = max(map(len, rows.names)), zip(rows.names, rows.descriptions, strict=True)
    notes = (f"#=GS {name:{width}} DE {text}" for name, text in described if text)
    lines: dict[int | None, list[tuple[str, str]]] = {
        row: [line] for row, line in enumerate(zip(rows.names, rows.letters, strict=True))
    }
    for row, name, text in rows.tracks:
        label = "#=GC" if row is None else f"#=GR {rows.names[row]}"
        line = f"{label} {re.sub(_NOT_ONE_WORD, '_', name)}", re.sub(_NOT_ONE_WORD, BLANK, text)
        lines.setdefault(row, []).append(line)
    labels, texts = zip(*chain(*lines.values()), strict=True)
    return "\n".join(["# STOCKHOLM 1.0", *notes, *_beside(labels, texts), "//", ""])


def _phylip(rows: NamedRows) -> str:
    """Write PHYLIP with one line for each row, which is both interleaved and sequential.

    With short names it is also both strict and relaxed.
    """
    heading = f" {len(rows.names)} {rows.length}"
    return "\n".join([heading, *_beside(rows.names, rows.letters, STRICT_NAME), ""])


def _nexus(rows: NamedRows) -> str:
    names = [n if re.fullmatch(r"[A-Za-z][\w.]*", n, re.ASCII) else _quoted(n) for n in rows.names]
    stand_ins = str.maketrans(_nexus_stand_ins(rows))
    letters = [row.translate(stand_ins) for row in rows.letters]
    kind = "protein" if not rows.nucleotides else "rna" if "U" in "".join(letters) else "dna"
    lines = [
        "#NEXUS",
        "begin data;",
        f"  dimensions ntax={len(names)} nchar={rows.length};",
        f"  format datatype={kind} missing=? gap=-;",
        "  matrix",
        *(f"    {line}" for line in _beside(names, letters)),
        "  ;",
        "end;",
    ]
    return "\n".join([*lines, ""])


def _nexus_stand_ins(rows: NamedRows) -> dict[str, str]:
    """Return the letters to replace for NEXUS, whose matrix is all DNA or all RNA."""
    if not rows.nucleotides:
        return dict.fromkeys("JOU", "X")
    return dict.fromkeys("EFIJLOPQXZ*", "N") | ({"U": "T"} if "T" in "".join(rows.letters) else {})


def _sam(rows: NamedRows) -> str:
    return format_sam(rows.pair, (rows.names[0], rows.names[1]))


def _json(rows: NamedRows) -> str:
    return json.dumps(rows.report()) + "\n"


def _quoted(name: str) -> str:
    return "'" + name.replace("'", "''") + "'"


def _blocks(names: tuple[str, ...], rows: tuple[str, ...]) -> Iterator[str]:
    width = max(STRICT_NAME, *map(len, names)) + 6
    for start in range(0, len(rows[0]), _BLOCK):
        for name, row in zip(names, rows, strict=True):
            yield f"{name:{width}}{row[start : start + _BLOCK]}"
        yield ""


def _place(sequence: Sequence, start: int, stop: int) -> str:
    """Return where these residues lie in their record, or "" if they are the whole record."""
    is_whole = stop - start == sequence.record_length and not sequence.crosses_origin
    if stop == start or (is_whole and not sequence.reverse):
        return ""
    place = f"{sequence.position(start)}-{sequence.position(stop - 1)}"
    return f"{place} reverse complement" if sequence.reverse else place


def _description(record: Sequence) -> str:
    """Return a row's description on one line, after its place unless the name gives that."""
    is_in_name = list((split_range(record.id) or ())[1:]) == record.positions(0, len(record))
    place = "" if is_in_name else _place(record, 0, len(record))
    return " ".join(f"{place} {record.description}".split())


_NOT_ONE_WORD = r"[\s\x00-\x1f]"
IN_PHYLIP = r"[^!-~]|[(),:;\[\]]"
_of_a_pair = partial(Writer, holds_empty=True, holds_many=False)

WRITERS = {
    "emboss": _of_a_pair("EMBOSS pair", (".txt", ".needle"), lambda x: format_emboss(x.pair)),
    "fasta": Writer("aligned FASTA", (".fasta", ".fa", ".afa", ".fas"), _fasta, _NOT_ONE_WORD),
    "clustal": Writer("Clustal", (".aln", ".clustal"), _clustal, _NOT_ONE_WORD),
    "stockholm": Writer(
        "Stockholm",
        (".sto", ".sth", ".stk"),
        _stockholm,
        rf"{_NOT_ONE_WORD}|^[#/]",
        holds_annotation=True,
    ),
    "phylip": Writer("PHYLIP", (".phy", ".phylip"), _phylip, IN_PHYLIP),
    "phylip-strict": Writer("strict PHYLIP", (".phy",), _phylip, IN_PHYLIP, STRICT_NAME),
    "nexus": Writer(
        "NEXUS", (".nex", ".nexus", ".nxs"), _nexus, r"[\x00-\x1f]", stand_ins=_nexus_stand_ins
    ),
    "sam": _of_a_pair(
        "SAM", (".sam",), _sam, SAM_UNSAFE, 254, stand_ins=lambda x: sam_stand_ins(x.pair)
    ),
    "json": Writer("JSON", (".json",), _json, holds_empty=True, holds_annotation=True),
}

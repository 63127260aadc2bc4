"""Writes an alignment in the formats that other programs take."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from typing import NamedTuple

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.errors import FormatError
from pairlens.formats.reports.alignments import alignment_report
from pairlens.formats.writing.emboss import format_emboss
from pairlens.formats.writing.fasta import format_fasta
from pairlens.formats.writing.sam import SAM_UNSAFE, format_sam, sam_stand_ins
from pairlens.multiple.multiple_alignment import MultipleAlignment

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
    places: tuple[str, ...]
    """Where each row lies in its record, unless it is all of it."""
    marks: str
    nucleotides: bool
    source: Alignment | MultipleAlignment

    @classmethod
    def of(cls, source: Alignment | MultipleAlignment) -> "NamedRows":
        if isinstance(source, MultipleAlignment):
            names, nucleotides = source.ids, source.nucleotides
            return cls(names, source.rows, ("",) * len(names), source.marks, nucleotides, source)
        names, places = tuple(each.id for each in source.sequences), tuple(_places(source))
        marks = columns_of(source).match_line.translate(_CLUSTAL_MARKS)
        return cls(names, source.rows, places, marks, pair_of(source).nucleotides, source)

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
    stand_ins: Callable[[NamedRows], dict[str, str]] = lambda _: {}
    """Returns the letters that `spell` writes in place of those that the format lacks."""

    def write(self, source: Alignment | MultipleAlignment) -> Written:
        if not source.length and not self.holds_empty:
            raise FormatError(f"The alignment is empty, which {self.title} cannot express.")
        rows, notices = NamedRows.of(source), list[str]()
        if self.unsafe is not None:
            names, notices = fitted_names(rows.names, self.unsafe, self.longest_name, self.title)
            rows = replace(rows, names=names)
        letters = "".join(rows.letters)
        notices += [
            f"{old} is written as {new}, to suit {self.title}."
            for old, new in self.stand_ins(rows).items()
            if old in letters and old != new
        ]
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
    headers = (f"{name} {place}" for name, place in zip(rows.names, rows.places, strict=True))
    return format_fasta(zip(headers, rows.letters, strict=True))


def _clustal(rows: NamedRows) -> str:
    heading = "CLUSTAL W (1.83) format, written by Pairlens"
    return "\n".join([heading, "", "", *_blocks((*rows.names, ""), (*rows.letters, rows.marks))])


def _beside(names: Sequence[str], rows: Sequence[str], least: int = 0) -> list[str]:
    width = max(least, *map(len, names))
    return [f"{name:{width}} {row}" for name, row in zip(names, rows, strict=True)]


def _stockholm(rows: NamedRows) -> str:
    width, places = max(map(len, rows.names)), zip(rows.names, rows.places, strict=True)
    notes = (f"#=GS {name:{width}} DE {place}" for name, place in places if place)
    return "\n".join(["# STOCKHOLM 1.0", *notes, *_beside(rows.names, rows.letters), "//", ""])


def _phylip(rows: NamedRows) -> str:
    """Write PHYLIP with one line for each row, which is both interleaved and sequential.

    With short names it is also both strict and relaxed.
    """
    heading = f" {len(rows.names)} {len(rows.marks)}"
    return "\n".join([heading, *_beside(rows.names, rows.letters, STRICT_NAME), ""])


def _nexus(rows: NamedRows) -> str:
    names = [n if re.fullmatch(r"[A-Za-z][\w.]*", n, re.ASCII) else _quoted(n) for n in rows.names]
    stand_ins = str.maketrans(_nexus_stand_ins(rows))
    letters = [row.translate(stand_ins) for row in rows.letters]
    kind = "protein" if not rows.nucleotides else "rna" if "U" in "".join(letters) else "dna"
    lines = [
        "#NEXUS",
        "begin data;",
        f"  dimensions ntax={len(names)} nchar={len(rows.marks)};",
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
    if isinstance(found := rows.source, Alignment):
        return json.dumps(alignment_report(found)) + "\n"
    records = [{"id": x, "row": row} for x, row in zip(rows.names, rows.letters, strict=True)]
    report = {"records": records, "length": found.length, "score": found.score}
    tracks = {"consensus": found.consensus, "conservation": found.conservation.round(4).tolist()}
    return json.dumps(report | tracks) + "\n"


def _quoted(name: str) -> str:
    return "'" + name.replace("'", "''") + "'"


def _blocks(names: tuple[str, ...], rows: tuple[str, ...]) -> Iterator[str]:
    width = max(STRICT_NAME, *map(len, names)) + 6
    for start in range(0, len(rows[0]), _BLOCK):
        for name, row in zip(names, rows, strict=True):
            yield f"{name:{width}}{row[start : start + _BLOCK]}"
        yield ""


def _places(alignment: Alignment) -> Iterator[str]:
    """Yield where each row lies in its record, or "" if it is the whole record."""
    for sequence, (start, stop) in zip(alignment.sequences, alignment.ranges, strict=True):
        if stop == start or (stop - start == sequence.record_length and not sequence.reverse):
            yield ""
        else:
            place = f"{sequence.position(start)}-{sequence.position(stop - 1)}"
            yield f"{place} reverse complement" if sequence.reverse else place


_NOT_ONE_WORD = r"[\s\x00-\x1f]"
IN_PHYLIP = r"[^!-~]|[(),:;\[\]]"
_of_a_pair = partial(Writer, holds_empty=True, holds_many=False)

WRITERS = {
    "emboss": _of_a_pair("EMBOSS pair", (".txt", ".needle"), lambda x: format_emboss(x.pair)),
    "fasta": Writer("aligned FASTA", (".fasta", ".fa", ".afa", ".fas"), _fasta, _NOT_ONE_WORD),
    "clustal": Writer("Clustal", (".aln", ".clustal"), _clustal, _NOT_ONE_WORD),
    "stockholm": Writer(
        "Stockholm", (".sto", ".sth", ".stk"), _stockholm, rf"{_NOT_ONE_WORD}|^[#/]"
    ),
    "phylip": Writer("PHYLIP", (".phy", ".phylip"), _phylip, IN_PHYLIP),
    "phylip-strict": Writer("strict PHYLIP", (".phy",), _phylip, IN_PHYLIP, STRICT_NAME),
    "nexus": Writer(
        "NEXUS", (".nex", ".nexus", ".nxs"), _nexus, r"[\x00-\x1f]", stand_ins=_nexus_stand_ins
    ),
    "sam": _of_a_pair(
        "SAM", (".sam",), _sam, SAM_UNSAFE, 254, stand_ins=lambda x: sam_stand_ins(x.pair)
    ),
    "json": Writer("JSON", (".json",), _json, holds_empty=True),
}

"""Writes an alignment in the formats that other programs take."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.errors import FormatError
from pairlens.formats.emboss import format_emboss
from pairlens.formats.reports import alignment_report, format_fasta
from pairlens.formats.sam import SAM_UNSAFE, format_sam, sam_stand_ins

Names = tuple[str, str]
_BLOCK = 60
_STRICT_NAME = 10
_CLUSTAL_MARKS = str.maketrans(".|", " *")


class Written(NamedTuple):
    text: str
    notices: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Writer:
    title: str
    suffixes: tuple[str, ...]
    spell: Callable[[Alignment, Names], str]
    unsafe: str | None = None
    """A pattern of what a name cannot hold here; None where names are written as they are."""
    longest_name: int | None = None
    holds_empty: bool = False
    stand_ins: Callable[[Alignment], dict[str, str]] = lambda _: {}
    """What `spell` writes for the letters that the format lacks."""

    def write(self, alignment: Alignment) -> Written:
        if not alignment.length and not self.holds_empty:
            raise FormatError(f"The alignment is empty, which {self.title} cannot express.")
        a, b = given = tuple(sequence.id for sequence in alignment.sequences)
        if self.unsafe is not None:
            a, b = (re.sub(self.unsafe, "_", name)[: self.longest_name] or "_" for name in given)
            if a == b:
                stem = a[: self.longest_name and self.longest_name - 2]
                a, b = f"{stem}_A", f"{stem}_B"
        letters = "".join(alignment.rows)
        replaced = [each for each in self.stand_ins(alignment).items() if each[0] in letters]
        notices = [
            f"{old} is written as {new}, to suit {self.title}."
            for old, new in (*zip(given, (a, b), strict=True), *replaced)
            if old != new
        ]
        if self.spell is format_sam and not pair_of(alignment).nucleotides:
            notices.append("SAM is made for nucleotides, and tools may misread a protein in it.")
        return Written(self.spell(alignment, (a, b)), tuple(notices))


def _fasta(alignment: Alignment, names: Names) -> str:
    headers = (f"{name} {place}" for name, place in zip(names, _places(alignment), strict=True))
    return format_fasta(zip(headers, alignment.rows, strict=True))


def _clustal(alignment: Alignment, names: Names) -> str:
    marks = columns_of(alignment).match_line.translate(_CLUSTAL_MARKS)
    heading = "CLUSTAL W (1.83) format, written by Pairlens"
    return "\n".join([heading, "", "", *_blocks((*names, ""), (*alignment.rows, marks))])


def _stockholm(alignment: Alignment, names: Names) -> str:
    width = max(map(len, names))
    places = zip(names, _places(alignment), strict=True)
    lines = [
        "# STOCKHOLM 1.0",
        *(f"#=GS {name:{width}} DE {place}" for name, place in places if place),
        *(f"{name:{width}} {row}" for name, row in zip(names, alignment.rows, strict=True)),
    ]
    return "\n".join([*lines, "//", ""])


def _phylip(alignment: Alignment, names: Names) -> str:
    """With one line a row, it is both interleaved and sequential. With short names it is both
    strict and relaxed."""
    width = max(_STRICT_NAME, *map(len, names))
    rows = (f"{name:{width}} {row}" for name, row in zip(names, alignment.rows, strict=True))
    return "\n".join([f" 2 {alignment.length}", *rows, ""])


def _nexus(alignment: Alignment, names: Names) -> str:
    quoted = [n if re.fullmatch(r"[A-Za-z][\w.]*", n, re.ASCII) else _quoted(n) for n in names]
    width, stand_ins = max(map(len, quoted)), str.maketrans(_nexus_stand_ins(alignment))
    rows = [row.translate(stand_ins) for row in alignment.rows]
    kind = (
        "protein"
        if not pair_of(alignment).nucleotides
        else "rna"
        if "U" in "".join(rows)
        else "dna"
    )
    lines = [
        "#NEXUS",
        "begin data;",
        f"  dimensions ntax=2 nchar={alignment.length};",
        f"  format datatype={kind} missing=? gap=-;",
        "  matrix",
        *(f"    {name:{width}} {row}" for name, row in zip(quoted, rows, strict=True)),
        "  ;",
        "end;",
    ]
    return "\n".join([*lines, ""])


def _nexus_stand_ins(alignment: Alignment) -> dict[str, str]:
    """A matrix is all DNA or all RNA."""
    if not pair_of(alignment).nucleotides:
        return dict.fromkeys("JOU", "X")
    return dict.fromkeys("EFIJLOPQXZ*", "N") | (
        {"U": "T"} if "T" in "".join(alignment.rows) else {}
    )


def _quoted(name: str) -> str:
    return "'" + name.replace("'", "''") + "'"


def _blocks(names: tuple[str, ...], rows: tuple[str, ...]) -> Iterator[str]:
    width = max(_STRICT_NAME, *map(len, names)) + 6
    for start in range(0, len(rows[0]), _BLOCK):
        for name, row in zip(names, rows, strict=True):
            yield f"{name:{width}}{row[start : start + _BLOCK]}"
        yield ""


def _places(alignment: Alignment) -> Iterator[str]:
    """Where each row lies in its record, unless it is all of it."""
    for sequence, (start, stop) in zip(alignment.sequences, alignment.ranges, strict=True):
        if stop == start or (stop - start == sequence.record_length and not sequence.reverse):
            yield ""
        else:
            place = f"{sequence.position(start)}-{sequence.position(stop - 1)}"
            yield place + " reverse complement" * sequence.reverse


_NOT_ONE_WORD = r"[\s\x00-\x1f]"
_IN_PHYLIP = r"[^!-~]|[(),:;\[\]]"
_even_empty = partial(Writer, holds_empty=True)

WRITERS = {
    "emboss": _even_empty("EMBOSS pair", (".txt", ".needle"), lambda each, _: format_emboss(each)),
    "fasta": Writer("aligned FASTA", (".fasta", ".fa", ".afa", ".fas"), _fasta, _NOT_ONE_WORD),
    "clustal": Writer("Clustal", (".aln", ".clustal"), _clustal, _NOT_ONE_WORD),
    "stockholm": Writer(
        "Stockholm", (".sto", ".sth", ".stk"), _stockholm, rf"{_NOT_ONE_WORD}|^[#/]"
    ),
    "phylip": Writer("PHYLIP", (".phy", ".phylip"), _phylip, _IN_PHYLIP),
    "phylip-strict": Writer("strict PHYLIP", (".phy",), _phylip, _IN_PHYLIP, _STRICT_NAME),
    "nexus": Writer(
        "NEXUS", (".nex", ".nexus", ".nxs"), _nexus, r"[\x00-\x1f]", stand_ins=_nexus_stand_ins
    ),
    "sam": _even_empty("SAM", (".sam",), format_sam, SAM_UNSAFE, 254, stand_ins=sam_stand_ins),
    "json": _even_empty(
        "JSON", (".json",), lambda each, _: json.dumps(alignment_report(each)) + "\n"
    ),
}

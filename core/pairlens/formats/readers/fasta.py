"""FASTA, and PIR, which is FASTA with a title line."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

import numpy as np

from pairlens.formats.readers.letters import all_letters, typed_letters
from pairlens.formats.readers.origin import Origin, RawRecord, Record, last_line
from pairlens.sequences.sequence import Sequence

_LINE_OF_RESIDUES = re.compile(r"^[ \t]*([A-Za-z]{25}|[ACGTUNacgtun]{8,}$)", re.MULTILINE)
_BATCH = 200
_PIR_TYPE = re.compile(r"(?:P1|F1|D1|DL|DC|RL|RC|N1|N3|XX);")


def has_header(text: str) -> bool:
    return ">" in text and re.search(r"(?m)^[ \t]*>", text) is not None


def fasta_records(text: str, origin: Origin, line: int = 1) -> Iterator[Record]:
    """`line` is that of the file on which the text starts."""
    preamble, entries = _split(text)
    if orphan := _LINE_OF_RESIDUES.search(preamble):
        line += preamble.count("\n", 0, orphan.start())
        origin.refuse(line, "these residues have no header. Put a '>' line above them")
    if preamble.strip():
        origin.note("the text before the first '>' was skipped")
    line += preamble.count("\n")

    @cache
    def is_alignment() -> bool:
        widths = {len("".join(entry.partition("\n")[2].split())) for entry in entries}
        return len(entries) > 1 and len(widths) == 1

    for first in range(0, len(entries), _BATCH):
        parts = [entry.partition("\n") for entry in entries[first : first + _BATCH]]
        rows = [body.replace("\n", "") for _, _, body in parts]
        headers = [
            header.split(None, 1) or [f"sequence_{k}"]
            for k, (header, _, _) in enumerate(parts, first + 1)
        ]
        if _are_clean(rows) and not _PIR_TYPE.match(parts[-1][0]):  # that one may be cut off
            yield [
                Sequence.of_capitals(row, words[0], words[1].rstrip() if len(words) > 1 else "")
                for words, row in zip(headers, rows, strict=True)
            ]
            line += len(rows) + sum(len(body) for _, _, body in parts) - sum(map(len, rows))
            continue
        for (header, _, body), (name, *description), row in zip(parts, headers, rows, strict=True):
            if _PIR_TYPE.match(header):
                yield _pir_record(header, body, line, origin)
            else:
                letters = row
                if not (all_letters(row) and _is_plain(row)):
                    letters = typed_letters(
                        body, line + 1, origin, aligned="?" in row and is_alignment()
                    )
                yield RawRecord(name, "".join(description).rstrip(), letters)
            line += len(body) - len(row) + 1


def _split(text: str) -> tuple[str, list[str]]:
    """What comes before the first header, and each entry without its '>'."""
    pieces = text.split(">")  # at one character, which is far quicker than at two
    if {piece[-1:] for piece in pieces[1:-1]} - {"\n"} or pieces[0][-1:] not in "\n":
        ends = (f"\n{pieces[0]}", *pieces[1:-1])
        starts = [k for k, piece in enumerate(ends, 1) if piece.rstrip(" \t").endswith("\n")]
        pieces = [">".join(pieces[k:stop]) for k, stop in pairwise([0, *starts, len(pieces)])]
    return pieces[0], pieces[1:]


def _are_clean(rows: list[str]) -> bool:
    """Whether all are capitals alone. One look at many short records saves a bank much time."""
    codes = np.frombuffer("".join(rows).encode("ascii", "replace"), np.uint8)
    capitals = all(rows) and ord("A") <= codes.min() and codes.max() <= ord("Z")
    return bool(capitals) and "ORIGIN" not in {row[:6] for row in rows}


def _is_plain(letters: str) -> bool:
    """Whether letters alone need no closer look: they may be three-letter codes or a keyword."""
    start = letters[:12]
    return (start.isupper() or start.islower()) and not start.startswith("ORIGIN")


def _pir_record(header: str, body: str, line: int, origin: Origin) -> RawRecord:
    title, _, body = body.partition("\n")
    residues, *after = re.split(r"(?m)\*[ \t]*$", body, maxsplit=1)
    if not after:
        origin.refuse(line + 1 + last_line(body), "this PIR entry is cut off: no '*' ends it")
    if after[0].strip():
        origin.note("the text after the '*' that ends a PIR entry was skipped")
    if "/" in residues:
        origin.note("chain breaks ('/') were dropped")
    letters = typed_letters(residues.replace("/", "-"), line + 2, origin, aligned=True)
    return RawRecord(header[3:].strip() or origin.name, title.strip(), letters)

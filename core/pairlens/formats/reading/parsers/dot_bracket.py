"""RNAs with their structure in brackets, as RNAfold writes them: a header, residues, brackets."""

import re
from collections.abc import Iterator

from pairlens.formats.reading.parsers.letters import is_row
from pairlens.formats.reading.parsers.origin import Origin, RawRecord, line_at
from pairlens.sequences.structure import features_of_notation

START = re.compile(r">.*\n\s*(?:[A-Za-z]+[ \t]*\n)+\.*[(\[{<][.()\[\]{}<>]+")
_BRACKETS = re.compile(r"(?m)^[.()\[\]{}<][.()\[\]{}<>Aa]*")
_ENTRY = re.compile(r"(?m)^>(?![.()\[\]{}<>]+$)(.*)\n((?:(?!>[^.()\[\]{}<>]).*\n?)*)")


def dot_bracket_records(text: str, origin: Origin) -> Iterator[RawRecord]:
    for entry in _ENTRY.finditer(text):
        name, *description = entry[1].split(None, 1) or [origin.name]
        brackets = _BRACKETS.search(body := entry[2])
        letters = "".join(body[: brackets.start() if brackets else None].split())
        # RNAfold follows the best structure with others, and a long one may be wrapped.
        notation = "".join(_BRACKETS.findall(body))[: len(letters)]
        line = line_at(text, entry.start())
        if not is_row(letters) or "-" in letters:
            origin.refuse(line, f"{name} has brackets, but not plain residues above them")
        if notation and len(notation) < len(letters):
            origin.refuse(line, f"{name} has {len(letters)} residues, and {len(notation)} brackets")
        yield RawRecord(name, "".join(description).strip(), letters, features_of_notation(notation))

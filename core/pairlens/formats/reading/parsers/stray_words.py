"""Detects stray words among residues by their shape, since almost any letter is a residue."""

import re
from functools import cached_property

from pairlens.formats.reading.parsers.origin import shortened

_BASES = re.compile(r"[ACGTUNacgtun*.~-]*")
_CAPITALS = re.compile(r"[A-Z]{8}")
_RUN_OF_BASES = re.compile(r"[ACGTUacgtu]{20}")
_REPORT_ROW = re.compile(r"(?:Query|Sbjct)(?:_\d+)?:?\s+\d")
_MODIFIED = re.compile(
    r"^(?:Ac|Boc|Fmoc|Suc|Biotin|FITC|(?:[56]-?)?FAM|HEX|VIC|Cy\d|pGlu)-(?=[A-Z]{3})"
    r"|(?<=[A-Z]{3})-(?:NH2|OH|COOH|CONH2|AMC|AFC|pNA|FMK|TAMRA|BHQ-?\d?|MGB)$"
)
_BLOCK_SIZES = (1, 3, 5, 10)


class WordFinder:
    """Checks the lines of one record for words that are not residues."""

    def __init__(self, body: str) -> None:
        self._body = body
        self._is_one_line = "\n" not in body.strip()

    @cached_property
    def _has_capitals(self) -> bool:
        return _CAPITALS.search(self._body) is not None

    @cached_property
    def _has_bases(self) -> bool:
        return _RUN_OF_BASES.search(self._body) is not None

    def objection(self, line: str, is_short_first: bool) -> str | None:
        """Return why a stripped line is not residues, or None if it is.

        A short first line above a longer one may be the rest of a header, and is checked more
        strictly.
        """
        if _REPORT_ROW.match(line):
            return "this is a row of a BLAST report. Keep only its residues"
        if self._is_one_line and line.count("-") < 4 and (found := _MODIFIED.search(line)):
            return f"{found[0].strip('-')!r} is a chemical group, not residues. Remove it"
        is_one_word = " " not in line and not re.search(r"[\s\d]", line)
        if (is_one_word and not is_short_first) or (line.isupper() and not self._has_bases):
            return None
        words = re.findall(r"[^\s\d]+", line)
        sizes = {len(word) for word in words[:-1]}
        is_even = len(sizes) == 1 and len(words[-1]) <= min(sizes)
        in_blocks = is_even and (len(words) > 2 or min(sizes) in _BLOCK_SIZES)
        if is_short_first or (len(words) > 1 and not in_blocks):
            odd = [word for word in words if len(word) < 20 and self._stands_out(word)]
            if odd:
                quoted = shortened(" ".join(odd))
                return f"{quoted} looks like words, not residues. A name needs a '>' before it"
        return None

    def _stands_out(self, word: str) -> bool:
        if _BASES.fullmatch(word):
            return False
        if self._has_bases and re.search("(?i)[EFIJLOPQZ]", word):
            return True
        return self._has_capitals and not word.isupper()

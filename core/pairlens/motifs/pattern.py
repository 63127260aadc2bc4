"""The pattern syntax of PROSITE. Hyphens, spaces, case and the final full stop are optional."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, NoReturn

from pairlens.errors import PatternError

LONGEST_MATCH = 10_000

_REPEAT = re.compile(r"\(\s*([0-9]{1,9})\s*(?:,\s*([0-9]{1,9})\s*)?\)")
_CLOSING = {"[": "]", "{": "}"}
_CONTEXT = 30


class Element(NamedTuple):
    """One element of a pattern: a set of residues, repeated `least` to `most` times."""

    letters: str
    excluded: bool = False
    """Whether it matches any residue except `letters`. `x` has no letters, and is excluded."""
    least: int = 1
    most: int = 1


@dataclass(frozen=True, slots=True)
class Pattern:
    """A parsed PROSITE pattern: its elements, and whether it is anchored at either end."""

    elements: tuple[Element, ...]
    at_start: bool = False
    at_end: bool = False
    or_start: bool = False
    """Whether the start of the sequence may stand in for the first element, as in `[<M]`."""
    or_end: bool = False


@lru_cache(maxsize=8192)
def parse_pattern(text: str) -> Pattern:
    """Parse a PROSITE pattern, or raise PatternError with the place of the mistake.

    >>> parse_pattern("<C-x(2,4)-{P}.").elements[1]
    Element(letters='', excluded=True, least=2, most=4)
    """
    return _Parser(text).pattern()


class _Parser:
    """A recursive-descent parser for one pattern."""

    def __init__(self, text: str) -> None:
        self._whole, self._text, self._place = text, text.rstrip().removesuffix(".").rstrip(), 0
        self._or_start = self._or_end = False

    def pattern(self) -> Pattern:
        if not self._text.strip():
            raise PatternError("The pattern is empty. Write one such as C-x(2,4)-[ST].")
        at_start = self._take("<")
        if at_start:
            self._take("-")
        elements = [self._element(is_first=not at_start)]
        while self._next() not in ("", ">"):
            if self._or_end:
                self._fail("nothing can follow the end of the sequence")
            if self._take("-") and self._next() == ">":
                break
            elements.append(self._element(is_first=False))
        at_end = self._take(">")
        if self._next():
            self._fail("nothing can follow '>', the end of the sequence")
        if sum(each.least for each in elements) <= self._or_start + self._or_end:
            self._fail("it could match no residue at all", 0)
        if sum(each.most for each in elements) > LONGEST_MATCH:
            self._fail(f"it could match over {LONGEST_MATCH:,} residues, the limit", 0)
        kept = tuple(each for each in elements if each.most)
        return Pattern(kept, at_start, at_end, self._or_start, self._or_end)

    def _element(self, *, is_first: bool) -> Element:
        sign, start = self._next(), self._place
        if sign in _CLOSING:
            letters, has_end = self._class(is_first)
            excluded = sign == "{"
            if "X" in letters and not excluded:
                letters, excluded = "", True
        elif sign.isascii() and sign.isalpha():
            self._place += 1
            letters, excluded, has_end = sign.upper().replace("X", ""), sign in "xX", False
        elif sign == "<":
            self._fail("'<', the start of the sequence, can only come first")
        elif sign == "(":
            self._fail("a repeat needs a residue before it")
        else:
            self._fail(f"{sign!r} is not a residue" if sign else "a residue must follow")
        if self._next() != "(":
            return Element(letters, excluded)
        if has_end:
            self._fail("an end of the sequence cannot be repeated", start)
        return Element(letters, excluded, *self._repeat())

    def _class(self, is_first: bool) -> tuple[str, bool]:
        start, opening, letters, has_end = self._place, self._next(), "", False
        self._place += 1
        while (sign := self._next()) != _CLOSING[opening]:
            if sign.isascii() and sign.isalpha():
                letters += sign.upper()
            elif sign == ">" and opening == "[":
                self._or_end = has_end = True
            elif sign == "<" and opening == "[" and is_first:
                self._or_start = has_end = True
            elif sign in ("", "-", "[", "{", "]", "}"):
                self._fail(f"this '{opening}' is not closed by a '{_CLOSING[opening]}'", start)
            else:
                self._fail(f"{sign!r} is not a residue")
            self._place += 1
        if not letters:
            self._fail("these brackets hold no residue", start)
        self._place += 1
        return letters, has_end

    def _repeat(self) -> tuple[int, int]:
        if not (found := _REPEAT.match(self._text, self._place)):
            self._fail("a repeat is written (3) or (2,4)")
        least, most = int(found[1]), int(found[2] or found[1])
        if least > most:
            self._fail(f"a repeat gives the smaller number first, as in ({most},{least})")
        self._place = found.end()
        return least, most

    def _next(self) -> str:
        while self._text[self._place : self._place + 1].isspace():
            self._place += 1
        return self._text[self._place : self._place + 1]

    def _take(self, sign: str) -> bool:
        found = self._next() == sign
        self._place += found
        return found

    def _fail(self, cause: str, place: int | None = None) -> NoReturn:
        place, text = self._place if place is None else place, self._whole
        before = ("…" if place > _CONTEXT else "") + text[max(place - _CONTEXT, 0) : place]
        after = text[place : place + _CONTEXT] + ("…" if len(text) > place + _CONTEXT else "")
        raise PatternError(
            f"At character {place + 1} of the pattern {before}▸{after}: {cause}.", place
        )

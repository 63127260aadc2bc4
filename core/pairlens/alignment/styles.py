"""The styles of an alignment: coloured, differences only, and the two that journals print."""

import re
from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.colours import Bytes, ColourScheme
from pairlens.alignment.symbols import GAP_CODE, SYMBOLS
from pairlens.errors import FigureError

COLOURED, ESPRIPT, BOXSHADE, DIFFERENCES = "coloured", "espript", "boxshade", "differences"
STYLE_TITLES = {
    COLOURED: "Coloured",
    ESPRIPT: "ESPript-like",
    BOXSHADE: "Boxshade-like",
    DIFFERENCES: "Differences only",
}

Shares = NDArray[np.float64]
"""For each column and residue, the share of all the rows that have it."""

_THRESHOLDS = {ESPRIPT: 0.7, BOXSHADE: 0.5}
_COLOURS = {ESPRIPT: "#e3141c", BOXSHADE: "#000000"}
_GROUPS = {
    ESPRIPT: ("HKR", "DE", "STNQ", "AVLIM", "FYW", "PG"),
    BOXSHADE: ("FYW", "ILVM", "RK", "DE", "GA", "ST", "NQ"),
}
"""Of proteins. Nucleotides have no groups unless the user gives some."""
_GREY = "#c4c4c4"
_IDENTICAL = 2
"""In a palette, 0 is plain and 1 is similar."""
_MARGIN = 1e-9  # keeps 7 rows of 10 at 70 %, however the sum is rounded


@dataclass(frozen=True, slots=True)
class Style:
    """How residues are shaded. Only the print styles use the settings; None is their default."""

    name: str = COLOURED
    threshold: float | None = None
    """The share of the rows that must agree. Rows with a gap count among the rows."""
    groups: tuple[str, ...] | None = None
    """The residues that are similar to each other."""
    colour: str | None = None
    """The background of conserved residues."""

    @property
    def is_for_print(self) -> bool:
        return self.name in _THRESHOLDS

    def check(self) -> None:
        if self.name not in STYLE_TITLES:
            raise FigureError(f"The style is one of {', '.join(STYLE_TITLES)}; not {self.name!r}.")
        if not self.is_for_print and self != Style(self.name):
            raise FigureError(
                "A threshold, residue groups and a shading colour belong to the styles espript "
                f"and boxshade, and not to {self.name}."
            )
        share = self.threshold
        if share is not None and not (isinstance(share, int | float) and 0 < share <= 1):
            raise FigureError(f"The threshold is a share above 0 and up to 1, not {share!r}.")
        if self.colour is not None and not re.fullmatch("#[0-9a-f]{6}", self.colour):
            raise FigureError(f"A colour is written as #rrggbb, not {self.colour!r}.")
        letters = "".join(self.groups or ())
        if stray := re.search("[^A-Z]", letters):
            raise FigureError(f"Residue groups hold letters only, and {stray[0]!r} is none.")
        if twice := next((x for x in letters if letters.count(x) > 1), None):
            raise FigureError(f"A residue can be in one group only, and {twice} is listed twice.")

    def filled(self, *, nucleotides: bool) -> tuple[float, tuple[str, ...], str]:
        """Return the threshold, the groups and the colour of a print style, with its defaults."""
        usual = () if nucleotides else _GROUPS[self.name]
        groups = usual if self.groups is None else self.groups
        return self.threshold or _THRESHOLDS[self.name], groups, self.colour or _COLOURS[self.name]

    def scheme(self, coloured: ColourScheme, *, nucleotides: bool) -> ColourScheme:
        """Return the shading of a print style. The other styles use the `coloured` scheme."""
        return _print_scheme(self, nucleotides) if self.is_for_print else coloured


def parse_groups(text: str) -> tuple[str, ...]:
    """Read residue groups that are written with spaces or commas between them."""
    return tuple(re.findall(r"[^\s,;]+", text.upper()))


@lru_cache(maxsize=16)
def _print_scheme(style: Style, nucleotides: bool) -> "PrintScheme":
    made = _Espript if style.name == ESPRIPT else _Boxshade
    threshold, groups, colour = style.filled(nucleotides=nucleotides)
    return made(
        STYLE_TITLES[style.name],
        "",
        {},
        {},
        threshold=threshold,
        groups=groups,
        colour=colour,
        nucleotides=nucleotides,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class PrintScheme(ColourScheme):
    """Shades a residue as plain, similar or identical, by what else is in its column."""

    threshold: float
    groups: tuple[str, ...]
    colour: str
    nucleotides: bool

    @property
    def depends_on_columns(self) -> bool:
        return True

    @property
    def is_on_paper(self) -> bool:
        return True

    def for_greyscale(self) -> ColourScheme:
        return self

    def by_letter(self, codes: Bytes) -> Bytes:
        return np.zeros_like(codes)

    def in_columns(self, codes: Bytes, similarity: Bytes, shares: Shares, rows: int) -> Bytes:
        table = np.zeros((len(shares), len(SYMBOLS)), np.uint8)
        table[:, :GAP_CODE] = self._shades(shares @ self._same, self._least(rows))
        return table[np.arange(len(shares)), codes]

    @abstractmethod
    def _shades(self, shares: Shares, least: float) -> NDArray[np.integer]:
        """Return the shade of each residue in each column."""

    def _least(self, rows: int) -> float:
        """One row agrees with nothing, so in a pair a residue opposite a gap stays plain."""
        return max(self.threshold, 2 / rows) - _MARGIN

    @property
    def _ink_on_colour(self) -> str:
        red, green, blue = bytes.fromhex(self.colour[1:])
        return "#ffffff" if 0.299 * red + 0.587 * green + 0.114 * blue < 150 else "#000000"

    @cached_property
    def _same(self) -> Shares:
        """1 for the pairs of letters that are the same residue. An unknown one equals nothing."""
        return self._table(["TU"] if self.nucleotides else [])

    @cached_property
    def _alike(self) -> Shares:
        """1 where the second letter is in the group of the first. U is left to T, since `_same`
        has given each of them the share of both."""
        groups = [x.replace("U", "T") if self.nucleotides else x for x in self.groups]
        table = self._table(groups)
        if self.nucleotides:
            t, u = map(SYMBOLS.index, "TU")
            table[:, u] = table[:, t]
            table[u] = 0
        return table

    def _table(self, groups: list[str]) -> Shares:
        table = np.eye(GAP_CODE)
        for group in groups:
            members = [SYMBOLS.index(letter) for letter in group]
            table[np.ix_(members, members)] = 1
        unknown = [SYMBOLS.index(letter) for letter in ("N*" if self.nucleotides else "X*")]
        table[unknown] = table[:, unknown] = 0
        return table


class _Espript(PrintScheme):
    """After ESPript (Gouet et al., 1999): an identical column is white on red. Where a group fills
    enough of a column, its residues are red. Both kinds of column are framed."""

    @cached_property
    def palette(self) -> tuple[str | None, ...]:
        return None, None, self.colour

    @property
    def inks(self) -> tuple[str | None, ...]:
        is_dark = self._ink_on_colour != "#000000"
        return None, self.colour if is_dark else _COLOURS[ESPRIPT], self._ink_on_colour

    @property
    def bold_index(self) -> int | None:
        return _IDENTICAL

    @property
    def gap_sign(self) -> str:
        return "."

    def _shades(self, shares: Shares, least: float) -> NDArray[np.integer]:
        return np.where(shares > 1 - _MARGIN, _IDENTICAL, shares @ self._alike >= least)

    def shading_keys(self) -> list[tuple[str, str]]:
        similar = f"Framed: one group in at least {100 * self.threshold:.0f} % of the rows"
        return [("Identical in all rows", self.colour), (similar, "#ffffff")]

    def framed(self, shares: Shares, rows: int) -> NDArray[np.bool_]:
        return np.asarray(self._shades(shares @ self._same, self._least(rows)).any(axis=1))


class _Boxshade(PrintScheme):
    """After Boxshade (Hofmann and Baron): a residue that enough rows have is white on black, and
    those of its group are on grey. Failing that, a group that enough rows have is on grey."""

    @cached_property
    def palette(self) -> tuple[str | None, ...]:
        return None, _GREY, self.colour

    @property
    def inks(self) -> tuple[str | None, ...]:
        return None, None, self._ink_on_colour

    def _least(self, rows: int) -> float:
        """Boxshade rounds its threshold to the nearest row."""
        return max(int(self.threshold * rows + 0.5), 2) / rows - _MARGIN

    def _shades(self, shares: Shares, least: float) -> NDArray[np.integer]:
        is_consensus = self._leaders(shares, least, self._same)
        in_groups = shares @ self._alike
        by_group = self._leaders(in_groups, least, self._alike.T @ self._alike)
        has_consensus = is_consensus.any(axis=1, keepdims=True)
        is_similar = np.where(has_consensus, is_consensus @ self._alike > 0, by_group)
        return np.where(is_consensus, _IDENTICAL, is_similar)

    def shading_keys(self) -> list[tuple[str, str]]:
        rows = f"{100 * self.threshold:.0f} % of the rows or more"
        return [(f"Identical in {rows}", self.colour), (f"Similar in {rows}", _GREY)]

    @staticmethod
    def _leaders(shares: Shares, least: float, together: Shares) -> NDArray[np.bool_]:
        """Return the letters with the highest share, if it is enough and no rival has as much."""
        is_top = (shares >= shares.max(axis=1, keepdims=True) - _MARGIN) & (shares >= least)
        has_rival = (is_top & (together[is_top.argmax(axis=1)] == 0)).any(axis=1, keepdims=True)
        return np.asarray(is_top & ~has_rival)

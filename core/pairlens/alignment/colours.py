"""Colour schemes for the residues of an alignment of any number of rows."""

import tomllib
from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.columns import Columns, Similarity
from pairlens.alignment.symbols import CODE_OF_BYTE, GAP_CODE, SYMBOLS
from pairlens.scoring.encoding import as_bytes

Bytes = NDArray[np.uint8]


class ColourRule(NamedTuple):
    """Colours some residues in the columns where one of the conditions holds."""

    residues: str
    colour: str
    conditions: tuple[tuple[str, float], ...]
    """Each is a group of residues, and the share of the rows that they must fill together."""


@dataclass(frozen=True, eq=False)
class ColourScheme:
    """Backgrounds for residues: by their letters, or by what else is in their columns."""

    name: str
    about: str
    by_residue: dict[str, str]
    by_similarity: dict[Similarity, str]
    rules: tuple[ColourRule, ...] = ()
    by_share: tuple[tuple[float, str], ...] = ()
    """The colours of a column's commonest residue, by the share of rows that it must exceed."""
    by_confidence: tuple[tuple[float, str], ...] = ()
    """The colours of a residue, by the confidence that it must reach, in ascending order."""

    @cached_property
    def palette(self) -> tuple[str | None, ...]:
        """None for no colour, and then the colours as #rrggbb, all light enough for black text."""
        colours = *self.by_residue.values(), *self.by_similarity.values()
        graded = *self.by_share, *self.by_confidence
        others = *(rule.colour for rule in self.rules), *(colour for _, colour in graded)
        return None, *dict.fromkeys((*colours, *others))

    @property
    def depends_on_columns(self) -> bool:
        return bool(self.by_similarity or self.rules or self.by_share)

    @property
    def inks(self) -> tuple[str | None, ...]:
        """The colour of the letters for each entry of `palette`, or None for that of plain text."""
        return (None,) * len(self.palette)

    @property
    def bold_index(self) -> int | None:
        """The entry of `palette` whose letters are bold."""
        return None

    @property
    def inks_on_a_shade(self) -> list[tuple[str | None, bool]]:
        """The ink of each entry where a user's pale shade covers its ground, and whether it is
        bold. White letters turn bold, in the colour of the ground that they have lost."""
        return [
            (ground, True) if ink == "#ffffff" else (ink, index == self.bold_index)
            for index, (ground, ink) in enumerate(zip(self.palette, self.inks, strict=True))
        ]

    @property
    def gap_sign(self) -> str:
        return SYMBOLS[GAP_CODE]

    @property
    def is_on_paper(self) -> bool:
        """Whether it can be read only on white, so that a dark theme must not show through."""
        return False

    def framed(self, shares: NDArray[np.float64], rows: int) -> NDArray[np.bool_]:
        """Return which of the columns that have these shares get a frame."""
        return np.zeros(len(shares), np.bool_)

    def by_letter(self, codes: Bytes) -> Bytes:
        """Return the indices into `palette` that need no knowledge of the columns."""
        colours = [self.palette.index(self.by_residue.get(symbol)) for symbol in SYMBOLS]
        return np.array(colours, np.uint8)[codes]

    def in_columns(
        self, codes: Bytes, similarity: Bytes, shares: NDArray[np.float64], rows: int
    ) -> Bytes:
        """Return an index into `palette` for each letter of a block of rows.

        `similarity` is that of each letter, and `shares[column, code]` the share of all the `rows`
        that have a residue in one of the block's columns.
        """
        if self.by_similarity:
            colours = [self.palette.index(self.by_similarity.get(kind)) for kind in Similarity]
            return np.array(colours, np.uint8)[similarity]
        table = np.tile(self.by_letter(np.arange(len(SYMBOLS), dtype=np.uint8)), (len(shares), 1))
        for rule in self.rules:
            # The margin keeps 3 rows of 5 at 60 %, however the sum is rounded.
            holds = [
                shares[:, _codes(group)].sum(axis=1) >= least - 1e-9
                for group, least in rule.conditions
            ]
            table[np.ix_(np.any(holds, axis=0), _codes(rule.residues))] = self.palette.index(
                rule.colour
            )
        most = shares.max(axis=1, keepdims=True)
        is_commonest = (shares == most) & ((shares == most).sum(axis=1, keepdims=True) == 1)
        for least, colour in self.by_share:
            table[:, :GAP_CODE][is_commonest & (most > least + 1e-9)] = self.palette.index(colour)
        return table[np.arange(len(shares)), codes]

    def of_confidence(self, values: NDArray[np.floating]) -> Bytes:
        """Return an index into `palette` for each confidence. NaN gets no colour."""
        levels = [least for least, _ in self.by_confidence]
        colours = np.array(
            [self.palette.index(colour) for _, colour in self.by_confidence], np.uint8
        )
        return np.where(np.isnan(values), np.uint8(0), colours[np.digitize(values, levels) - 1])

    def for_greyscale(self) -> "ColourScheme":
        """Return the scheme with its confidence from white to grey. Its two hues would meet."""
        shades = np.linspace(255, 135, len(self.by_confidence)).astype(int).tolist()
        greys = zip(self.by_confidence, shades, strict=True)
        return replace(
            self, by_confidence=tuple((least, "#" + f"{x:02x}" * 3) for (least, _), x in greys)
        )

    def confidence_keys(self) -> list[tuple[str, str]]:
        """Return each range of confidence in words, with its colour."""
        edges = [round(100 * least) for least, _ in self.by_confidence] + [100]
        return [(f"{edges[k]}–{edges[k + 1]} %", x) for k, (_, x) in enumerate(self.by_confidence)]

    def shading_keys(self) -> list[tuple[str, str]]:
        """Return what each shade of a print style means, with its colour."""
        return []

    def of_pair(self, columns: Columns, part: slice) -> Bytes:
        """Return an index into `palette` for each letter of some columns of a pair."""
        codes = np.stack([_codes(row[part]) for row in columns.rows])
        similarity = np.broadcast_to(columns.similarity[part], codes.shape)
        return self.in_columns(codes, similarity, shares_in(codes), len(codes))


def shares_in(codes: Bytes) -> NDArray[np.float64]:
    """Return for each column and residue of a few rows the share of them that have it."""
    return np.asarray(np.eye(len(SYMBOLS))[codes].mean(axis=0)[:, :GAP_CODE])


def _codes(letters: str) -> Bytes:
    return CODE_OF_BYTE[as_bytes(letters)]


@cache
def colour_schemes() -> dict[str, ColourScheme]:
    text = files("pairlens_resources").joinpath("colour_schemes.toml").read_text("utf-8")
    return {
        name: ColourScheme(
            name,
            scheme["about"],
            {x: colour for group, colour in scheme.get("residues", {}).items() for x in group},
            {Similarity[key.upper()]: colour for key, colour in scheme.get("columns", {}).items()},
            rules=tuple(map(_rule, scheme.get("rules", ()))),
            by_share=_graded(scheme.get("commonest", {})),
            by_confidence=_graded(scheme.get("confidence", {})),
        )
        for name, scheme in tomllib.loads(text).items()
    }


def _graded(stored: dict[str, str]) -> tuple[tuple[float, str], ...]:
    return tuple((int(percent) / 100, colour) for percent, colour in stored.items())


def _rule(stored: dict[str, Any]) -> ColourRule:
    conditions = ((group, int(percent) / 100) for group, percent in map(str.split, stored["when"]))
    return ColourRule(stored["residues"], stored["colour"], tuple(conditions))


def default_scheme(*, nucleotides: bool, many_rows: bool = False) -> ColourScheme:
    of_proteins = "Clustal X" if many_rows else "Clustal-like"
    return colour_schemes()["Nucleotide" if nucleotides else of_proteins]

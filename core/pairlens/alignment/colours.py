"""Colour schemes for the residues of an alignment."""

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from pairlens.alignment.columns import Similarity


@dataclass(frozen=True, slots=True, eq=False)
class ColourScheme:
    """Background colours for residues, by letter or by the similarity of their column."""

    name: str
    about: str
    by_residue: dict[str, str]
    by_similarity: dict[Similarity, str]

    def colour(self, residue: str, similarity: Similarity) -> str | None:
        """Return a background as #rrggbb, light enough for black letters, or None for no colour."""
        return self.by_residue.get(residue) or self.by_similarity.get(similarity)


@cache
def colour_schemes() -> dict[str, ColourScheme]:
    text = files("pairlens_resources").joinpath("colour_schemes.toml").read_text("utf-8")
    return {
        name: ColourScheme(
            name,
            scheme["about"],
            {x: colour for group, colour in scheme.get("residues", {}).items() for x in group},
            {Similarity[key.upper()]: colour for key, colour in scheme.get("columns", {}).items()},
        )
        for name, scheme in tomllib.loads(text).items()
    }


def default_scheme(*, nucleotides: bool) -> ColourScheme:
    return colour_schemes()["Nucleotide" if nucleotides else "Clustal-like"]

"""The options that choose motifs, and weight them."""

from dataclasses import dataclass
from typing import Annotated, Any

import typer

import pairlens
from pairlens import Motif, PairlensError, Project, Scoring
from pairlens.api.pairs import PairInput
from pairlens.api.weights import MotifArguments, WeightArgument, as_weighting
from pairlens.motifs.motif import Weighting
from pairlens.scoring.decimals import to_number, to_thousandths
from pairlens.sequences.sequence import are_nucleotides


def _option(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Motifs", **settings)


@dataclass(frozen=True)
class MotifChoice:
    """The flags that say which motifs are used."""

    motifs: Annotated[
        str | None,
        _option(
            metavar="FILE|thesis|prosite",
            help="Read the motifs from a prosite.dat or a list. thesis names the motifs that are "
            "shipped, and prosite those that were downloaded.",
        ),
    ] = None
    motif: Annotated[
        list[str] | None,
        _option(
            metavar="ACCESSION[=W]",
            help="Use only this motif, even if it is frequent, with weight W. Repeatable.",
        ),
    ] = None
    pattern: Annotated[
        list[str] | None,
        _option(metavar="P", help="Use this PROSITE pattern, such as C-x(2,4)-[ST]. Repeatable."),
    ] = None

    @property
    def is_made(self) -> bool:
        return self.motifs is not None or bool(self.motif or self.pattern)

    def chosen(self, project: Project | None) -> list[Motif]:
        """Return the motifs. If no flag is given, they are the project's or the default ones."""
        typed = list(map(Motif, dict.fromkeys(self.pattern or ())))
        if typed and self.motifs is None and not self.motif:
            return typed
        picks = (each.partition("=") for each in self.motif or ())
        only = {name: _number(weight) if has_weight else None for name, has_weight, weight in picks}
        source = project if self.motifs is None else self.motifs
        return pairlens.read_motifs(source, only=only) + typed


@dataclass(frozen=True)
class MotifOptions(MotifChoice):
    """The flags that say which motifs are used, and what pairing them earns."""

    motif_weight: Annotated[
        str | None,
        _option(
            metavar="W|auto",
            help="Multiply the score of paired occurrences by this. The default is 2.",
        ),
    ] = None
    motif_bonus: Annotated[
        str | None,
        _option(metavar="N|auto", help="Add this to the score of paired occurrences instead."),
    ] = None
    trim_motifs: Annotated[
        bool, _option("--trim-motifs", help="Leave runs of x at a pattern's ends unweighted.")
    ] = False

    def keywords(self, project: Project | None = None, *, needed: bool = False) -> MotifArguments:
        """Return the library's keywords. If there are no motifs but a flag weights them, or they
        are `needed`, the default motifs are used."""
        if self.motif_weight is not None and self.motif_bonus is not None:
            raise PairlensError("Give --motif-weight or --motif-bonus, but not both.")
        has_saved = project is not None and project.inputs.motifs is not None
        uses_default = not has_saved and (needed or self != MotifOptions())
        return MotifArguments(
            motifs=self.chosen(project) if self.is_made or uses_default else None,
            motif_weight=_weight(self.motif_weight),
            motif_bonus=_weight(self.motif_bonus),
            trim_motifs=self.trim_motifs,
        )

    def weighting(
        self, pair: PairInput, scoring: Scoring, *, needed: bool = False
    ) -> Weighting | None:
        """Return the weighting of a pair: these flags, laid over what its project saved."""
        keywords = self.keywords(pair.project, needed=needed)
        saved = pair.project.inputs.motifs if pair.project else None
        return as_weighting(keywords, saved, scoring, nucleotides=are_nucleotides(pair.a, pair.b))


def _weight(text: str | None) -> WeightArgument:
    if text is None:
        return None
    return "auto" if text.lower() == "auto" else _number(text)


def _number(text: str) -> float:
    return to_number(to_thousandths(text, "A motif's weight"))

"""The options that choose motifs, and weight them."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

import typer

from pairlens.errors import FormatError, PairlensError
from pairlens.formats.reading.motifs import MotifReading, read_motifs, shipped_motifs
from pairlens.motifs.motif import DEFAULT_FACTOR, Motif, Number, Weighting
from pairlens.remote.prosite import default_motifs, kept_file
from pairlens.scoring.decimals import to_number, to_thousandths
from pairlens.scoring.scoring import Scoring
from pairlens.weighting.suggestions import with_suggested_weights
from pairlens_workbench.cli.inputs import guard_input
from pairlens_workbench.cli.options import names_file
from pairlens_workbench.cli.output import notify

_NAMES_LISTED = 6


def _option(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Motifs", **settings)


@dataclass(frozen=True)
class MotifChoice:
    motifs: Annotated[
        str | None,
        _option(
            metavar="FILE|thesis|prosite",
            help="A prosite.dat or a list; or those shipped, or downloaded.",
        ),
    ] = None
    motif: Annotated[
        list[str] | None,
        _option(metavar="ACCESSION[=W]", help="Use only this entry, frequent or not. Repeatable."),
    ] = None
    pattern: Annotated[
        list[str] | None, _option(metavar="P", help="Such as C-x(2,4)-[ST]. Repeatable.")
    ] = None

    @property
    def is_made(self) -> bool:
        return self.motifs is not None or bool(self.motif or self.pattern)

    def chosen(
        self, output: Path | None, saved: tuple[Motif, ...] | None = None
    ) -> tuple[Motif, ...]:
        """With no choice made, a project's motifs or the usual ones."""
        typed = tuple(map(Motif, dict.fromkeys(self.pattern or ())))
        if typed and self.motifs is None and not self.motif:
            return typed
        reading = MotifReading(saved, ()) if saved and self.motifs is None else self._read(output)
        notify(reading.notices)
        if self.motif:
            picked = (_pick(reading.motifs, each) for each in self.motif)
            return (*{each.key: each for each in picked}.values(), *typed)
        if off := [each.label for each in reading.motifs if each.frequent and not each.on]:
            listed = ", ".join(off[:_NAMES_LISTED]) + " and more" * (len(off) > _NAMES_LISTED)
            notify([f"Frequent patterns are left out unless --motif names them: {listed}."])
        return (*(each for each in reading.motifs if each.on), *typed)

    def _read(self, output: Path | None) -> MotifReading:
        if self.motifs is None:
            return default_motifs()
        if not names_file(path := Path(self.motifs)):
            if self.motifs.lower() == "thesis":
                return MotifReading(shipped_motifs(), ())
            if self.motifs.lower() == "prosite" and not (path := kept_file()).is_file():
                raise FormatError("PROSITE has not been downloaded. Run: pairlens prosite")
        guard_input(str(path), output)
        return read_motifs(path)


@dataclass(frozen=True)
class MotifOptions(MotifChoice):
    motif_weight: Annotated[
        str | None,
        _option(metavar="W|auto", help="Multiplies the score of paired occurrences. By default 2."),
    ] = None
    motif_bonus: Annotated[
        str | None, _option(metavar="N|auto", help="Is added to it instead.")
    ] = None
    trim_motifs: Annotated[
        bool, _option("--trim-motifs", help="Leave runs of x at a pattern's ends unweighted.")
    ] = False

    def weighting(
        self,
        saved: Weighting | None,
        scoring: Scoring,
        output: Path | None,
        *,
        nucleotides: bool,
        needed: bool = False,
    ) -> Weighting | None:
        """`saved` is a project's, which stands where no option overrides it."""
        if self.motif_weight is not None and self.motif_bonus is not None:
            raise PairlensError("Give --motif-weight or --motif-bonus, but not both.")
        if saved and scoring.beyond_affine:  # as in the window, where they are greyed out
            saved = saved.without_weights()
        given = self.motif_bonus if self.motif_weight is None else self.motif_weight
        if not self.is_made and given is None and not self.trim_motifs and (saved or not needed):
            return saved
        weighting = saved or Weighting(weight=DEFAULT_FACTOR)
        if self.is_made or saved is None:
            weighting = replace(
                weighting, motifs=self.chosen(output, saved.motifs if saved else None)
            )
        weighting = replace(weighting, trim=weighting.trim or self.trim_motifs)
        if given is not None:
            additive = self.motif_bonus is not None
            weighting = (
                replace(weighting, additive=additive)
                if self.is_made
                else weighting.as_additive(additive)
            )
            if given.lower() == "auto":
                matrix = scoring.matrix_for(nucleotides=nucleotides)
                weighting = replace(weighting, weight=weighting.neutral)
                return with_suggested_weights(weighting, matrix, None, nucleotides=nucleotides)
            weighting = replace(weighting, weight=_number(given))
        weighting.check()
        return weighting


def _number(text: str) -> Number:
    return to_number(to_thousandths(text, "A motif's weight"))


def _pick(motifs: tuple[Motif, ...], wanted: str) -> Motif:
    name, has_weight, weight = wanted.partition("=")
    for motif in motifs:
        if name.lower() in (motif.accession.lower(), motif.label.lower()):
            return replace(motif, on=True, weight=_number(weight) if has_weight else motif.weight)
    alike = [each for each in motifs if name.lower() in each.label.lower()] or motifs
    listed = ", ".join(each.label for each in alike[:_NAMES_LISTED])
    listed += " and more" * (len(alike) > _NAMES_LISTED)
    raise FormatError(f"There is no motif {name!r}. There are {listed}.")

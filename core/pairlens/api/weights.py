"""Turns the motif keywords that several functions share into a `Weighting`."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal, TypeAlias, TypedDict

from pairlens.errors import PatternError, ScoringError
from pairlens.motifs.motif import DEFAULT_FACTOR, Motif, Weighting
from pairlens.scoring.scoring import Scoring

MotifsArgument: TypeAlias = Iterable[Motif | str] | Motif | Weighting | None
WeightArgument: TypeAlias = float | Literal["auto"] | None


class MotifArguments(TypedDict, total=False):
    """The keywords that weight motifs. `align` explains them."""

    motifs: MotifsArgument
    motif_weight: WeightArgument
    motif_bonus: WeightArgument
    trim_motifs: bool


def as_motifs(given: Iterable[Motif | str] | Motif) -> tuple[Motif, ...]:
    """Return the argument as `Motif`s. A string is a PROSITE pattern."""
    listed = [given] if isinstance(given, str | Motif) else given
    if not isinstance(listed, Iterable):
        raise PatternError(f"Expected a list of patterns or Motifs, not {given!r}.")
    return tuple(each if isinstance(each, Motif) else Motif(each) for each in listed)


def as_weighting(
    given: MotifArguments, saved: Weighting | None, scoring: Scoring, *, nucleotides: bool
) -> Weighting | None:
    """Lay the keywords over a project's `saved` weighting. Return None if there is no weighting."""
    if unknown := given.keys() - MotifArguments.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    motifs, factor, bonus = given.get("motifs"), given.get("motif_weight"), given.get("motif_bonus")
    if isinstance(motifs, Weighting):  # as the window and the commands hold it
        saved, motifs = motifs, None
    elif saved and scoring.beyond_affine:  # as in the window, where the weights are greyed out
        saved = saved.without_weights()
    if factor is not None and bonus is not None:
        raise ScoringError(
            "Give the motifs a weight that multiplies or a bonus that adds, but not both."
        )
    if motifs is None and saved is None:
        return None
    weighting = saved or Weighting(weight=DEFAULT_FACTOR)
    if motifs is not None:
        weighting = replace(weighting, motifs=as_motifs(motifs))
    if given.get("trim_motifs"):
        weighting = replace(weighting, trim=True)
    weight, additive = (bonus, True) if factor is None else (factor, False)
    if weight is not None:
        if motifs is None:
            weighting = weighting.as_additive(additive)
        weighting = replace(weighting, additive=additive)
        if weight == "auto":
            return _with_suggestions(weighting, scoring, nucleotides=nucleotides)
        weighting = replace(weighting, weight=weight)
    weighting.check()
    return weighting


def _with_suggestions(weighting: Weighting, scoring: Scoring, *, nucleotides: bool) -> Weighting:
    from pairlens.weighting.suggestions import with_suggested_weights

    neutral = replace(weighting, weight=weighting.neutral)
    matrix = scoring.matrix_for(nucleotides=nucleotides)
    return with_suggested_weights(neutral, matrix, None, nucleotides=nucleotides)

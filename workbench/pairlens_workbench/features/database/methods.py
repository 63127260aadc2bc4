"""The ways to search a database that the window offers."""

from dataclasses import dataclass

from pairlens_workbench.model.translation import translatable


@dataclass(frozen=True, slots=True)
class SearchMethod:
    """One item of the method box."""

    title: str
    short_title: str
    """How the summary of a search names it."""
    tip: str
    by_all_open: bool = False
    """Whether all the open sequences are the query, and not A alone."""
    by_best: bool = False
    """For all the open sequences, whether the best of them counts, and not their mean."""
    by_z: bool = False


_BY_SCORE = translatable("Ranks each record by its scores against all the open sequences.")
_BY_Z = translatable(
    "Ranks by Z-scores, which is fairer to short sequences and 200 times the work."
)

METHODS = {
    "exact": SearchMethod(
        translatable("A, exactly"),
        translatable("exactly"),
        translatable("Every record is aligned with A. Nothing is missed."),
    ),
    "blast": SearchMethod(
        translatable("A, as BLAST"),
        translatable("as BLAST"),
        translatable("Extends similar words, without gaps."),
    ),
    "fasta": SearchMethod(
        translatable("A, as FASTA"),
        translatable("as FASTA"),
        translatable("Joins runs of identical words, then aligns in a band."),
    ),
    "mean score": SearchMethod(
        translatable("All open, by mean score"),
        translatable("by mean score"),
        _BY_SCORE,
        by_all_open=True,
    ),
    "best score": SearchMethod(
        translatable("All open, by best score"),
        translatable("by best score"),
        _BY_SCORE,
        by_all_open=True,
        by_best=True,
    ),
    "mean z": SearchMethod(
        translatable("All open, by mean Z"),
        translatable("by mean Z"),
        _BY_Z,
        by_all_open=True,
        by_z=True,
    ),
    "best z": SearchMethod(
        translatable("All open, by best Z"),
        translatable("by best Z"),
        _BY_Z,
        by_all_open=True,
        by_best=True,
        by_z=True,
    ),
}
"""The methods by the keys under which projects store them."""

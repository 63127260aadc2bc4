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
    "Ranks each record by its Z-scores against all the open sequences. This is fairer to short "
    "records, and takes 200 times as long."
)

METHODS = {
    "exact": SearchMethod(
        translatable("A, by full alignment"),
        translatable("by full alignment"),
        translatable("Every record is aligned with A. Nothing is missed."),
    ),
    "blast": SearchMethod(
        translatable("A, by BLAST's method"),
        translatable("by BLAST's method"),
        translatable("Extends similar words, without gaps."),
    ),
    "fasta": SearchMethod(
        translatable("A, by FASTA's method"),
        translatable("by FASTA's method"),
        translatable("Joins runs of identical words, then aligns in a band."),
    ),
    "mean score": SearchMethod(
        translatable("All sequences, by mean score"),
        translatable("by mean score"),
        _BY_SCORE,
        by_all_open=True,
    ),
    "best score": SearchMethod(
        translatable("All sequences, by best score"),
        translatable("by best score"),
        _BY_SCORE,
        by_all_open=True,
        by_best=True,
    ),
    "mean z": SearchMethod(
        translatable("All sequences, by mean Z-score"),
        translatable("by mean Z-score"),
        _BY_Z,
        by_all_open=True,
        by_z=True,
    ),
    "best z": SearchMethod(
        translatable("All sequences, by best Z-score"),
        translatable("by best Z-score"),
        _BY_Z,
        by_all_open=True,
        by_best=True,
        by_z=True,
    ),
}
"""The methods by the keys under which projects store them."""

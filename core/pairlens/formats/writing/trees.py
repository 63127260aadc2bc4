"""Writes distances as PHYLIP or as a table."""

from collections.abc import Callable
from functools import partial

from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.writing.alignments import IN_PHYLIP, STRICT_NAME, Written, fitted_names
from pairlens.phylogeny.distances import DistanceMatrix


def _phylip(distances: DistanceMatrix) -> Written:
    """Format distances as PHYLIP. With short names it is both strict and relaxed."""
    names, notices = fitted_names(distances.names, IN_PHYLIP, None, "PHYLIP")
    width = max(STRICT_NAME, *map(len, names))
    lines = (
        f"{name:{width}} " + " ".join(f"{value:.6f}" for value in row.tolist())
        for name, row in zip(names, distances.values, strict=True)
    )
    return Written("\n".join([f"{len(names):5}", *lines, ""]), tuple(notices))


def _table(delimiter: str, distances: DistanceMatrix) -> Written:
    names = distances.names
    rows = (
        [name, *row.round(6).tolist()] for name, row in zip(names, distances.values, strict=True)
    )
    return Written(format_rows(iter([["", *names], *rows]), delimiter), ())


DISTANCE_FORMS: dict[str, tuple[str, tuple[str, ...], Callable[[DistanceMatrix], Written]]] = {
    "phylip": ("PHYLIP", (".phy", ".dist", ".phylip"), _phylip),
    **{x: (x.upper(), (f".{x}",), partial(_table, DELIMITERS[x])) for x in ("tsv", "csv")},
}

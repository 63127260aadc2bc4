"""The hits of a word as rows, and an automaton in Graphviz's DOT."""

from typing import Any

from pairlens.approximate_search.finding import WordHits
from pairlens.formats.delimited import Rows

_KEYS = "id", "start", "end", "errors", "strand", "residues", "p_value", "expected"


def word_reports(found: WordHits) -> list[dict[str, Any]]:
    rows = (
        (x.id, x.start + 1, x.stop, x.errors, x.strand, x.residues, x.p_value, x.expected)
        for x in found.hits
    )
    return [dict(zip(_KEYS, row, strict=True)) for row in rows]


def word_rows(found: WordHits) -> Rows:
    yield list(_KEYS)
    for report in word_reports(found):
        *first, p_value, expected = report.values()
        yield [*first, *("" if x is None else float(f"{x:.4g}") for x in (p_value, expected))]

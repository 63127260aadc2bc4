"""The hits of a pattern search as plain data and as rows."""

from typing import Any

from pairlens.approximate_search.finding import PatternHits
from pairlens.formats.delimited import Rows

_KEYS = "id", "start", "end", "errors", "strand", "residues", "p_value", "expected"


def pattern_hit_reports(found: PatternHits) -> list[dict[str, Any]]:
    rows = (
        (x.id, x.start + 1, x.end, x.errors, x.strand, x.residues, x.p_value, x.expected)
        for x in found.hits
    )
    reports = (dict(zip(_KEYS, row, strict=True)) for row in rows)
    pairs = zip(reports, found.hits, strict=True)
    return [report | {"crosses_origin": hit.crosses_origin} for report, hit in pairs]


def pattern_hit_rows(found: PatternHits) -> Rows:
    yield list(_KEYS)
    for report in pattern_hit_reports(found):
        *first, p_value, expected = (report[key] for key in _KEYS)
        yield [*first, *("" if x is None else float(f"{x:.4g}") for x in (p_value, expected))]

"""The hits of a search as plain data, and in the 12 columns of BLAST."""

import re
from collections.abc import Iterable
from typing import Any

from pairlens.databases.request import DatabaseHit, SearchResult
from pairlens.formats.delimited import Rows


def hit_report(hit: DatabaseHit, rank: int) -> dict[str, Any]:
    """Return a hit as plain data.

    Keys for statistics that only some searches compute may be absent, but `e_value` is always
    there.
    """
    report: dict[str, Any] = {
        "query": hit.query.record.id,
        "rank": rank,
        "id": hit.target.record.id,
    }
    report |= {
        "score": hit.score,
        "e_value": hit.e_value,
        "z": hit.z,
        "length": len(hit.target.record),
    }
    if hit.plain:
        report["plain_score"], report["plain_rank"] = hit.plain
    if hit.initial:
        report["init1"], report["initn"] = hit.initial
    if (alignment := hit.alignment) is not None:
        spans = hit.spans
        report |= dict(
            zip(("query_start", "query_end", "start", "end"), spans[0] + spans[1], strict=True)
        )
        report |= {"identity": alignment.identity, "columns": alignment.length}
    return report | {
        "frame": hit.query.frame or hit.target.frame,
        "description": hit.target.record.description,
    }


def hit_reports(found: Iterable[SearchResult]) -> list[dict[str, Any]]:
    return [hit_report(hit, rank) for each in found for rank, hit in enumerate(each.hits, 1)]


def hit_rows(found: Iterable[SearchResult]) -> Rows:
    """Yield the hits as a table. Columns that are empty throughout are left out."""
    reports = hit_reports(found)
    keys = [
        key
        for key in (reports[0] if reports else ())
        if any(x[key] for x in reports) or key == "score"
    ]
    yield [*keys] or ["query", "rank", "id", "score", "e_value"]
    for report in reports:
        yield [_short(report[key]) if key in ("e_value", "z") else report[key] for key in keys]


def blast_rows(found: Iterable[SearchResult]) -> Rows:
    """Yield the hits in BLAST's tabular format, with no header.

    As in BLAST, a DNA query runs forwards and the record's coordinates show the strand.
    """
    for hit in (hit for each in found for hit in each.hits):
        assert hit.alignment is not None
        alignment, (in_query, in_target) = hit.alignment, hit.spans
        if hit.query.aligned.reverse != hit.query.record.reverse and not hit.query.frame:
            in_query, in_target = in_query[::-1], in_target[::-1]
        openings = sum(len(re.findall("-+", row)) for row in alignment.rows)
        identity = round(100 * alignment.identity / max(alignment.length, 1), 3)
        mismatches = alignment.length - alignment.identity - alignment.gaps
        yield [
            hit.query.record.id,
            hit.target.record.id,
            identity,
            alignment.length,
            mismatches,
            openings,
            *in_query,
            *in_target,
            _short(hit.e_value),
            hit.bits and round(hit.bits, 1),
        ]


def _short(value: float | None) -> float | None:
    return value and float(f"{value:.3g}")

"""Alignments, counts and DP matrices as plain data and text. Positions are 1-based, inclusive."""

from dataclasses import fields
from typing import Any

from pairlens.alignment.alignment import Alignment, pair_of
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import Layer
from pairlens.alternatives.counts import digits_of, possible_alignments
from pairlens.alternatives.optima import Ties
from pairlens.editing.gap_layout import BLANK
from pairlens.errors import LimitError
from pairlens.formats.reports.motifs import bonus_report
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.scoring.decimals import Number, to_number
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.structure import DSSP_LETTERS

MAX_PRINTED_CELLS = 10_000_000
_FASTA_WIDTH = 60


def alignment_report(alignment: Alignment) -> dict[str, Any]:
    """Return an alignment as plain data.

    Ranges are positions in the record, so they run downwards on a reverse complement.
    """
    probabilities = alignment.probabilities
    return {
        "ids": [sequence.id for sequence in alignment.sequences],
        "mode": str(alignment.mode),
        "score": alignment.score,
        "rows": list(alignment.rows),
        "ranges": [
            sequence.positions(*span)
            for sequence, span in zip(alignment.sequences, alignment.ranges, strict=True)
        ],
        "length": alignment.length,
        "identity": alignment.identity,
        "similarity": alignment.similarity,
        "gaps": alignment.gaps,
        "cigar": alignment.cigar,
        **({} if probabilities is None else {"probabilities": probabilities}),
    } | (bonus_report(alignment) if pair_of(alignment).bonuses else {})


def rows_report(found: MultipleAlignment) -> dict[str, Any]:
    """Return the rows of an alignment and any annotation, which need no scoring."""
    records: list[dict[str, Any]] = [
        {"id": name, "row": row} for name, row in zip(found.ids, found.rows, strict=True)
    ]
    for row, name, text in found.residue_tracks:
        records[row].setdefault("annotation", {})[name] = found.layout.row(row, text, BLANK)
    annotation = {"annotation": found.column_annotations} if found.layout.tracks else {}
    return {"records": records, "length": found.length} | annotation


def scored_rows_report(found: MultipleAlignment) -> dict[str, Any]:
    tracks = {"consensus": found.consensus, "conservation": found.conservation.round(4).tolist()}
    return rows_report(found) | {"score": found.score} | tracks


def record_report(record: Sequence) -> dict[str, Any]:
    features = [
        {
            "kind": each.kind,
            "name": each.name,
            "spans": [[start + 1, stop] for start, stop in each.spans],
            "strand": each.strand,
            "note": each.note,
        }
        for each in record.features
    ]
    report: dict[str, Any] = {
        "id": record.id,
        "description": record.description,
        "type": str(record.kind),
        "residues": record.residues,
        "features": features,
    }
    if record.numbering or any(each.kind in DSSP_LETTERS for each in record.features):
        report["secondary_structure"] = record.secondary_structure
    if record.numbering:
        report["numbering"] = [number or None for number in record.numbering]
    return report


def count_report(table: ScoreTable, ties: Ties) -> dict[str, Any]:
    """Return the counts of alignments. They are strings, since they outgrow JSON's numbers."""
    a, b = table.pair.a, table.pair.b
    report: dict[str, Any] = {
        "optimal_count": None if ties.count.exact is None else str(ties.count)
    }
    if ties.count.exact is None:
        report["optimal_count_approximate"] = "{}e{}".format(*ties.count.scientific())
    if ties.optima is not None:
        report["stretches"] = [
            {
                "ranges": list(map(Sequence.positions, (a, b), *stretch.corners)),
                "variants": digits_of(stretch.count),
            }
            for stretch in ties.optima.stretches
        ]
    for key, local in (("possible_alignments", False), ("possible_local_alignments", True)):
        counts = possible_alignments(len(a), len(b), local=local)
        report[key] = {field.name: str(getattr(counts, field.name)) for field in fields(counts)}
    return report


def format_counts(report: dict[str, Any]) -> str:
    count = report["optimal_count"] or f"about {report['optimal_count_approximate']}"
    lines = [f"Optimal alignments: {count}"]
    for stretch in report.get("stretches", ()):
        (a, a_end), (b, b_end) = stretch["ranges"]
        lines.append(f"  {stretch['variants']} ways to align A {a}-{a_end} with B {b}-{b_end}")
    for key in ("possible_alignments", "possible_local_alignments"):
        lines.append(f"{key.replace('_', ' ').capitalize()}:")
        lines += [f"  {name.replace('_', ' ')}: {count}" for name, count in report[key].items()]
    return "\n".join([*lines, ""])


def format_margins(alignment: Alignment, margins: list[Number | None]) -> str:
    columns = enumerate(zip(*alignment.rows, margins, strict=True), 1)
    lines = [f"{k}\t{x}\t{y}\t{'' if margin is None else margin}" for k, (x, y, margin) in columns]
    return "\n".join(["column\tA\tB\tmargin", *lines, ""])


def check_printable(a: Sequence, b: Sequence) -> None:
    if (cells := (len(a) + 1) * (len(b) + 1)) > MAX_PRINTED_CELLS:
        raise LimitError(
            f"This DP matrix has {cells:,} cells, and the limit for printing one is "
            f"{MAX_PRINTED_CELLS:,}: about 3,000 by 3,000 residues. Choose shorter ranges, "
            "or look at it in the window."
        )


def table_scores(table: ScoreTable) -> list[list[Number]]:
    height, width = table.shape
    scores = table.cells(range(height), range(width), (Layer.BEST,))[0]
    return [[to_number(score, table.pair.scale) for score in row.tolist()] for row in scores]


def format_grid(row_letters: str, column_letters: str, scores: list[list[Number]]) -> str:
    """Format scores in aligned columns. For a scoring matrix this is NCBI's and EMBOSS's layout."""
    rows = [[" ", *column_letters]]
    rows += [[x, *map(str, row)] for x, row in zip(row_letters, scores, strict=True)]
    width = max(len(cell) for row in rows for cell in row) + 1
    return "".join(row[0] + "".join(cell.rjust(width) for cell in row[1:]) + "\n" for row in rows)

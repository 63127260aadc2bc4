"""Results as rows for a spreadsheet, with positions 1-based and inclusive."""

from collections.abc import Iterable

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.alignment.columns import GAP, Similarity
from pairlens.alignment.score_table import ScoreTable
from pairlens.alternatives.counts import digits_of
from pairlens.alternatives.local_matches import best_local_matches
from pairlens.alternatives.margins import Margins
from pairlens.alternatives.optima import Ties
from pairlens.errors import LimitError
from pairlens.formats.delimited import Rows, report_rows
from pairlens.formats.reports.alignments import alignment_report, check_printable, table_scores
from pairlens.formats.reports.motifs import HIT_KEYS, hit_reports
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.progress import Progress
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.sequences.maps import Map
from pairlens.sequences.sequence import Sequence


def table_rows(table: ScoreTable) -> Rows:
    a, b = table.pair.a, table.pair.b
    check_printable(a, b)
    down, across = (
        ["", *(f"{x} {s.position(k)}" for k, x in enumerate(s.residues))] for s in (a, b)
    )
    yield [f"{a.id} \\ {b.id}", *across]
    for label, scores in zip(down, table_scores(table), strict=True):
        yield [label, *scores]


def column_rows(alignment: Alignment, margins: Margins | None) -> Rows:
    """Yield one row for each column of an alignment. A gap is an empty cell."""
    columns, pair = columns_of(alignment), pair_of(alignment)
    names = ["column", "a_position", "a", "b_position", "b", "likeness", "pair_score"]
    yield [*names] if margins is None else [*names, "margin"]
    weights = None if margins is None else margins.of(alignment)
    path, scores = columns.path.tolist(), columns.scores.tolist()
    for column, similarity in enumerate(columns.similarity.tolist()):
        row: list[str | int | float | None] = [column + 1]
        for sequence, letters, places in zip(alignment.sequences, columns.rows, path, strict=True):
            is_gap = letters[column] == GAP
            row += [None, None] if is_gap else [sequence.position(places[column]), letters[column]]
        row += [
            Similarity(similarity).name.lower(),
            pair.unscale(scores[column]) if similarity else None,
        ]
        yield row if weights is None else [*row, weights[column]]


def alignment_rows(alignments: Iterable[Alignment]) -> Rows:
    keys = ["score", "length", "identity", "similarity", "gaps", "cigar"]
    yield ["rank", "a", "b", "a_start", "a_end", "b_start", "b_end", *keys]
    for rank, report in enumerate(map(alignment_report, alignments), 1):
        in_a, in_b = report["ranges"]
        yield [rank, *report["ids"], *in_a, *in_b, *(report[key] for key in keys)]


def stretch_rows(table: ScoreTable, ties: Ties) -> Rows:
    if ties.optima is None and ties.count.exact not in (0, 1):
        raise LimitError(f"The {ties.count} optima cover too many cells to list their stretches.")
    yield ["stretch", "a_start", "a_end", "b_start", "b_end", "variants"]
    for number, stretch in enumerate(ties.optima.stretches if ties.optima else (), 1):
        in_a, in_b = map(Sequence.positions, (table.pair.a, table.pair.b), *stretch.corners)
        yield [number, *in_a, *in_b, digits_of(stretch.count)]


def gapped_rows(alignment: MultipleAlignment) -> Rows:
    yield ["id", "row"]
    for name, row in zip(alignment.ids, alignment.rows, strict=True):
        yield [name, row]


def record_rows(records: Iterable[Sequence]) -> Rows:
    yield ["id", "type", "length", "features", "description"]
    for record in records:
        kind = "map" if isinstance(record, Map) else str(record.kind)
        yield [record.id, kind, len(record), len(record.features), record.description]


def feature_rows(records: Iterable[Sequence]) -> Rows:
    """Yield one row for each span of each feature."""
    yield ["id", "feature", "kind", "name", "start", "end", "strand", "note"]
    for record in records:
        for number, each in enumerate(record.features, 1):
            for start, stop in each.spans:
                yield [
                    record.id,
                    number,
                    each.kind,
                    each.name,
                    start + 1,
                    stop,
                    each.strand,
                    each.note,
                ]


def list_rows(
    name: str, records: tuple[Sequence, ...], data: PairFigureData | None, progress: Progress
) -> Rows:
    """Return one of the window's lists by name. All but "sequences" and "features" need `data`."""
    if name in ("sequences", "features"):
        return record_rows(records) if name == "sequences" else feature_rows(records)
    assert data is not None
    analysis, table = data.analysis, data.analysis.table.get(progress)
    if name == "motifs":
        found = analysis.occurrences.get(progress)
        motifs = found.weighting.motifs
        hits = sorted(
            hit
            for both in found.hits.values()
            for side in both
            for hit in side
            if motifs[hit.motif].on
        )
        return report_rows(HIT_KEYS, hit_reports(found.sequences, motifs, hits))
    if name == "table":
        return table_rows(table)
    if name == "columns":
        margins = analysis.margins.known if data.has_table_of_shown else None
        return column_rows(data.displayed.alignment, margins)
    if name == "matches":
        matches = [each.alignment for each in data.matches] or best_local_matches(
            analysis.pair, data.view.local_matches, data.displayed.policy, progress=progress
        )
        return alignment_rows(matches)
    return stretch_rows(table, analysis.ties.get(progress))

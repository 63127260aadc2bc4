"""Results about motifs as plain data, with positions 1-based and inclusive."""

from collections.abc import Iterable
from collections.abc import Sequence as Listed
from typing import Any

from pairlens.alignment.alignment import Alignment, pair_of, rewarded_of
from pairlens.motifs.motif import Motif
from pairlens.motifs.scan import MotifHit
from pairlens.sequences.sequence import Sequence
from pairlens.weighting.survey import Surveyed
from pairlens.weighting.sweep import Curve

HIT_KEYS = ("id", "motif", "name", "start", "end", "strand", "residues")
SURVEY_KEYS = (
    *("motif", "name", "sequences", "pairs", "unaligned", "unaligned_with_weight"),
    *("share", "share_with_weight"),
)
CURVE_KEYS = ("weight", "score", "aligned", "most")

Report = dict[str, Any]


def bonus_report(alignment: Alignment) -> Report:
    pair = pair_of(alignment)
    return {
        "plain_score": round(alignment.score - alignment.bonus, 3),
        "bonus": alignment.bonus,
        "motifs": [
            {
                "motif": each.motif.key,
                "name": each.motif.label,
                "ranges": [pair.a.positions(*each.box[:2]), pair.b.positions(*each.box[2:])],
                "score": pair.unscale(each.score),
                "bonus": pair.unscale(each.bonus),
            }
            for each in rewarded_of(alignment)
        ],
    }


def hit_reports(
    records: Listed[Sequence], motifs: Listed[Motif], hits: Iterable[MotifHit]
) -> list[Report]:
    reports = []
    for place, number, start, stop, strand in hits:
        record, motif = records[place], motifs[number]
        values = (
            record.id,
            motif.key,
            motif.label,
            *record.positions(start, (stop - 1) % len(record) + 1),
            strand,
            record.between(start, stop),
        )
        crossing = {"crosses_origin": stop > len(record)} if record.circular else {}
        reports.append(dict(zip(HIT_KEYS, values, strict=True)) | crossing)
    return reports


def survey_reports(surveyed: Iterable[Surveyed]) -> list[Report]:
    reports = []
    for each in surveyed:
        missed = each.unaligned, each.unaligned_with_weight
        shares = (round(count / each.pairs, 6) for count in missed)
        values = each.motif.key, each.motif.label, each.sequences, each.pairs, *missed, *shares
        reports.append(dict(zip(SURVEY_KEYS, values, strict=True)))
    return reports


def curve_reports(curve: Curve) -> list[Report]:
    points = zip(curve.weights, curve.scores, curve.aligned, strict=True)
    return [dict(zip(CURVE_KEYS, (*point, curve.most), strict=True)) for point in points]

"""A stability map as plain data and as rows."""

import math
from typing import Any

from pairlens.alignment.columns import gapped_rows
from pairlens.formats.delimited import Rows, report_rows
from pairlens.scoring.decimals import to_number
from pairlens.scoring.encoding import EncodedPair
from pairlens.stability.regions import Region, StabilityMap
from pairlens.stability.standing import Assessment

_REGION_KEYS = "area", "pair_score", "gaps", "gap_columns"


def stability_report(pair: EncodedPair, seen: Assessment) -> dict[str, Any]:
    found, standing, best = seen.map, seen.standing, seen.best
    return {
        "bounds": list(found.bounds),
        "runs": found.runs,
        "regions": [
            _region_report(each) | {"rows": list(gapped_rows(pair, each.starts, each.steps))}
            for each in found.regions
        ],
        "region": standing and found.regions.index(standing.region),
        "distance": standing and standing.distance,
        "share": standing and standing.share,
        "survival": [None if math.isnan(x) else round(x, 6) for x in seen.survival.tolist()],
        "best_costs": best
        and {
            "shortfall": best.shortfall,
            "nearest": list(best.nearest),
            "corners": [list(corner.costs) for corner in best.corners],
        },
    }


def _region_report(region: Region) -> dict[str, Any]:
    values = region.area, to_number(region.plane.pairs), region.gaps, region.gap_columns
    corners = [list(corner.costs) for corner in region.corners]
    return dict(zip(_REGION_KEYS, values, strict=True)) | {"corners": corners}


def region_rows(found: StabilityMap) -> Rows:
    reports = (
        report | {"corners": "; ".join(f"{x:.6g} {y:.6g}" for x, y in report["corners"])}
        for report in map(_region_report, found.regions)
    )
    return report_rows((*_REGION_KEYS, "corners"), reports)

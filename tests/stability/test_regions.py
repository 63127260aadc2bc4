import math
import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from pairlens import Sequence
from pairlens.alignment.columns import gapped_rows
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.states import TiePolicy
from pairlens.editing.gap_layout import GapLayout
from pairlens.progress import ignore_progress
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.stability.polygons import area_of
from pairlens.stability.regions import map_stability
from pairlens.stability.standing import assess, costs_inside, region_at, standing_at
from tests.oracles import MODES, biopython_aligner, paired_residues, random_case, rescore


def mapped(seed, mode, lengths=(8, 40, 90)):
    case = random_case(seed, lengths)
    pair = prepare_pair(Sequence(case.a), Sequence(case.b), case.scoring)
    return case, pair, map_stability(pair, Mode(mode), (20, 5), TiePolicy.FIRST, 1, ignore_progress)


def random_costs(rng):
    opening = round(rng.choice([rng.uniform(0, 20), rng.uniform(0, 3)]), 3)
    return opening, round(rng.uniform(0, min(opening, 5)), 3)


def at(case, costs):
    return replace(case, gap_open=costs[0], gap_extend=costs[1])


def optimum(case, mode):
    return biopython_aligner(case, mode).score(case.a, case.b)


def rows_of(pair, region):
    return gapped_rows(pair, region.starts, region.steps)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("seed", range(6))
def test_the_regions_tile_the_map_and_each_alignment_is_optimal_in_its_own(seed, mode):
    (case, pair, found), rng = mapped(seed, mode), random.Random(seed)
    assert sum(area_of(each.corners) for each in found.regions) == Fraction(175, 2)
    assert all(each.area > 0 for each in found.regions) and found.runs <= 10 * len(found.regions)
    places = [(region_at(found, costs), costs) for costs in (random_costs(rng) for _ in range(40))]
    places += [(each, corner.costs) for each in found.regions for corner in each.corners]
    for region, costs in places:
        moved = at(case, costs)
        assert rescore(moved, rows_of(pair, region), mode) == pytest.approx(optimum(moved, mode))


def test_the_nearest_border_and_costs_that_adopt_a_region():
    (_, _, found), rng = mapped(1, "global", [90]), random.Random(1)
    for costs in (random_costs(rng) for _ in range(25)):
        standing = standing_at(found, costs)

        def regions_at(radius, costs=costs):
            turns = np.linspace(0, 2 * math.pi, 300)
            ring = zip(
                costs[0] + radius * np.cos(turns), costs[1] + radius * np.sin(turns), strict=True
            )
            return {region_at(found, each) for each in ring} - {None}

        assert regions_at(max(standing.distance - 0.002, 0)) <= {standing.region}
        assert len(regions_at(standing.distance * 1.05 + 0.01) | {standing.region}) > 1
        inside = standing_at(found, costs_inside(found, standing.region, costs))
        assert inside.region is standing.region and inside.distance > 0


@pytest.mark.parametrize("mode", MODES)
def test_survival_and_the_costs_that_suit_an_alignment(mode):
    (case, pair, found), rng = mapped(2, mode, [40]), random.Random(2)
    table, best = solve(pair, Mode(mode))
    for rows in (
        GapLayout.of_alignment(best).rows(pair.a, pair.b),
        (case.a[:9] + "---" + case.a[9:], "-" + case.b),
    ):
        gap_layout = (
            GapLayout.of_alignment(best) if "---" not in rows[0][9:12] else GapLayout.of_rows(rows)
        )
        displayed = DisplayedAlignment.of_layout(table, gap_layout, TiePolicy.FIRST)
        seen = assess(found, pair, displayed.columns, displayed.scored_columns, by_hand=True)

        def shortfall(costs, displayed=displayed):
            return optimum(at(case, costs), mode) - rescore(
                at(case, costs), displayed.alignment.rows, mode
            )

        assert shortfall(seen.best.nearest) == pytest.approx(seen.best.shortfall, abs=1e-9)
        assert min(shortfall(random_costs(rng)) for _ in range(60)) >= seen.best.shortfall - 1e-9
        made = {
            each: set(paired_residues(each.starts, rows_of(pair, each))) for each in found.regions
        }
        for column, cell in enumerate(paired_residues((0, 0), displayed.columns.rows)):
            if cell and column in displayed.scored_columns and displayed.columns.steps[column] == 0:
                share = sum(each.area for each in found.regions if cell in made[each]) / 87.5
                assert seen.survival[column] == pytest.approx(share, abs=1e-9)

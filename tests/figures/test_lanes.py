import random
from itertools import combinations

import pytest

from pairlens.figures.lanes import FeatureBand, FeatureLanes, feature_bands, shapes
from pairlens.formats.reading.sequences import parse_sequences
from tests.samples import GENBANK


def test_features_follow_a_range_a_strand_and_the_origin():
    (record,) = parse_sequences(GENBANK, "test", "x").records

    def placed(sequence):
        return [(b.label, b.spans, b.direction) for b in feature_bands(sequence, None)]

    assert placed(record) == [
        ("abc", (range(3, 12), range(18, 30)), -1),
        ("over the origin", (range(54, 60),), 0),
        ("over the origin", (range(6),), 1),
    ]
    assert placed(record.part(2, 25).reverse_complement()) == [
        ("abc", (range(7), range(13, 22)), 1),
        ("over the origin", (range(19, 23),), -1),
    ]


@pytest.mark.parametrize("seed", range(10))
def test_neither_bands_nor_labels_meet_in_a_lane(seed):
    draw = random.Random(seed)
    spans = [range(k := draw.randrange(300), k + draw.randint(1, 40)) for _ in range(40)]
    lanes = FeatureLanes(
        [FeatureBand("x", "y" * draw.randint(1, 30), "", (span,)) for span in spans], 40
    )
    seen = lanes.within(50, 250)
    assert len(seen) == sum(span.start < 250 and span.stop > 50 for span in spans)
    taken = []
    for shape in shapes(seen, lambda r: (r.start, r.stop), (50, 250), 2, len):
        ends = [x for x, _ in shape.outlines[0]]
        ends += [shape.label_middle + side * len(shape.label) / 2 for side in (-1, 1)]
        taken.append((shape.band.lane, min(ends), max(ends)))
        assert 50 <= min(ends) < max(ends) <= 250
    crowded = list(
        shapes(FeatureLanes(lanes.bands, 2).bands, lambda r: (r.start, r.stop), (50, 250), 2, len)
    )
    labels = [
        (s.band.lane, *(s.label_middle + k * len(s.label) / 2 for k in (-1, 1)))
        for s in crowded
        if s.label
    ]
    assert all(x[0] != y[0] or x[2] <= y[1] or y[2] <= x[1] for x, y in combinations(labels, 2))
    assert all(x[0] != y[0] or x[2] <= y[1] or y[2] <= x[1] for x, y in combinations(taken, 2))

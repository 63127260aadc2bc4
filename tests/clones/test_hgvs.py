"""The names of changes, applied again to the CDS and compared with Biopython's translation."""

import re
from random import Random

import pytest
from Bio.Seq import Seq
from Bio.SeqUtils import seq1

import pairlens
from pairlens.sequences.features import Feature
from tests.clones.simulated import dna, gene, mutated, turned


def differences(coding, changed, strand=1):
    """The CDS has two exons, and the second holds all but 60 of its bases."""
    before, intron, after = (dna(Random(k), 90) for k in range(3))
    reference, clone = (before + x[:60] + intron + x[60:] + after for x in (coding, changed))
    spans = (90, 150), (240, 180 + len(coding))
    if strand < 0:
        reference, size = turned(reference), len(reference)
        spans = tuple((size - stop, size - start) for start, stop in spans)
    record = pairlens.Sequence(reference, features=(Feature("CDS", spans, strand, "g"),))
    return pairlens.differences(record, clone).differences


def with_change(name, bases):
    first, last, rest = re.fullmatch(r"c\.(\d+)(?:_(\d+))?(.*)", name).groups()
    start, stop = int(first) - 1, int(last or first)
    if rest.startswith("ins"):
        return bases[: start + 1] + rest[3:] + bases[start + 1 :]
    new = bases[start:stop] * 2 if rest == "dup" else re.sub(r".>|delins|del", "", rest)
    return bases[:start] + new + bases[stop:]


@pytest.mark.parametrize("seed", range(120))
def test_the_name_of_a_change_gives_the_changed_gene(seed):
    random = Random(seed)
    coding = gene(random, 100)
    changed = mutated(random, coding, [random.randrange(100, 250)])
    (found,) = differences(coding, changed, strand=random.choice([1, -1]))
    assert with_change(found.coding, coding) == changed
    old, new = (str(Seq(x[: len(x) // 3 * 3]).translate()) for x in (coding, changed))
    assert (found.effect == "frameshift") == bool(len(changed) % 3)
    assert (found.effect == "silent") == (old == new)
    residue, position = re.match(r"p\.\((\D{3})(\d+)", found.protein).groups()
    assert old[int(position) - 1] == seq1(residue)
    if named := re.fullmatch(r"p\.\(\D{3}\d+([A-Z]..)(?:fsTer(\d+|\?))?\)", found.protein):
        index = int(position) - 1
        assert old[:index] == new[:index] and new[index] == seq1(named[1])
        assert "*" not in new or named[2] in (None, str(new.index("*") - index + 1))


CODING = "ATG" + gene(Random(5), 30)[3:-3] + "CAGAAAAAATGGCTG" + gene(Random(6), 30)[3:]


@pytest.mark.parametrize(
    ("new", "coding", "protein", "effect"),
    [
        ("CAAAAAAAATGGCTG", "c.90G>A", "p.(Gln30=)", "silent"),
        ("TAGAAAAAATGGCTG", "c.88C>T", "p.(Gln30Ter)", "stop"),
        ("CAGAAATGGCTG", "c.94_96del", "p.(Lys32del)", "in-frame indel"),
        ("CAGAAAAAAAAATGGCTG", "c.94_96dup", "p.(Lys32dup)", "in-frame indel"),
        ("CAGAAAAAACGTCTG", "c.97_99delinsCGT", "p.(Trp33Arg)", "missense"),
    ],
)
@pytest.mark.parametrize("strand", [1, -1])
def test_names_follow_the_rules_of_hgvs(new, coding, protein, effect, strand):
    (found,) = differences(CODING, CODING.replace("CAGAAAAAATGGCTG", new), strand)
    assert (found.coding, found.protein, found.effect, found.feature) == (
        coding,
        protein,
        effect,
        "g",
    )

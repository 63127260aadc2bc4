"""Reads against their reference: simulated ones with known changes, and real traces."""

import json
from random import Random

import pytest
from Bio import SeqIO

import pairlens
from pairlens.clones import check
from pairlens.formats.reading.reads import parse_reads
from tests.clones.simulated import abi, applied, dna, mutated, other_base, scf, turned
from tests.shared_data import shared_path

pytestmark = pytest.mark.filterwarnings("ignore::pairlens.Notice")
REFERENCE = dna(Random(0), 700)


@pytest.fixture
def files(tmp_path):
    def write(**contents):
        for name, content in contents.items():
            (tmp_path / f"{name}.ab1").write_bytes(content)
        return [tmp_path / f"{name}.ab1" for name in contents]

    return write


def with_base(bases, index):
    return bases[:index] + other_base(Random(1), bases[index]) + bases[index + 1 :]


@pytest.mark.parametrize("seed", range(30))
def test_the_differences_applied_to_the_reference_give_the_clone(seed):
    random = Random(seed)
    reference = dna(random, 1500)
    clone = mutated(random, reference, random.sample(range(60, 1440, 60), 6))
    reads = [clone[start : start + 700] for start in range(0, 1200, 300)]
    found = pairlens.differences(reference, [random.choice([x, turned(x)]) for x in reads])
    assert applied([x for x in found.differences if x.confident], reference) == clone
    assert not found.uncovered


@pytest.mark.parametrize("seed", range(15))
def test_a_whole_plasmid_may_start_anywhere_on_either_strand(seed):
    random = Random(seed)
    reference = dna(random, 1500)
    clone = mutated(random, reference, [20, 400, 1470])
    start = random.randrange(500, 1400)
    read = clone[start:] + clone[:start]
    found = pairlens.differences(reference, turned(read) if seed % 2 else read, circular=True)
    assert applied(found.differences, reference) == clone
    assert "in all 1,500 bases" in found.verdict


@pytest.mark.parametrize("index", [0, 1, 2, 697, 698, 699])
def test_bases_that_are_clipped_count_as_not_compared(index):
    found = pairlens.differences(REFERENCE, with_base(REFERENCE, index))
    is_listed = [each.start for each in found.differences] == [index]
    assert is_listed or any(start <= index < stop for start, stop in found.uncovered)
    assert is_listed or "that the reads cover" in found.verdict


def test_poor_ends_are_trimmed_and_vector_is_clipped(files):
    random = Random(2)
    bases = dna(random, 30) + REFERENCE[400:] + dna(random, 100)
    found = pairlens.differences(REFERENCE, files(a=abi([bases], qualities=[5] * 40 + [50] * 390)))
    assert (found.reads[0].span, found.reads[0].trim) == ((410, 700), (40, 330))
    assert (found.differences, found.notices, found.uncovered) == ((), (), ((0, 410),))


def test_a_poor_call_is_doubtful_and_a_better_read_overrules_it(files):
    poor = abi([with_base(REFERENCE, 300)], qualities=[50] * 300 + [12] + [50] * 399)
    paths = files(poor=poor, good=abi([turned(REFERENCE)]), sure=abi([with_base(REFERENCE, 300)]))
    (alone,) = pairlens.differences(REFERENCE, paths[:1]).differences
    assert (alone.position, alone.quality, alone.confident) == (301, 12, False)
    assert not pairlens.differences(REFERENCE, paths[:2]).differences
    (disputed,) = pairlens.differences(REFERENCE, paths[1:]).differences
    assert (disputed.confident, disputed.reads, disputed.contradicting) == (
        False,
        ("sure",),
        ("good",),
    )


def test_a_double_peak_is_mixed_with_its_share(files):
    trace = abi([REFERENCE, with_base(REFERENCE, 300)], (0.65, 0.35))
    (found,) = pairlens.differences(REFERENCE, files(a=trace)).differences
    assert (found.position, found.mixed, round(found.share, 2)) == (301, True, 0.35)


def test_a_letter_for_two_bases_is_mixed():
    index = REFERENCE.index("A", 300)
    read = REFERENCE[:index] + "R" + REFERENCE[index + 1 :]
    (found,) = pairlens.differences(REFERENCE, read).differences
    assert (found.start, found.alternative, found.share) == (index, "G", 0.5)


@pytest.mark.parametrize("strand", [str, turned])
@pytest.mark.parametrize(("gone", "added"), [(1, ""), (7, ""), (25, ""), (0, "T"), (0, "GATTC")])
def test_a_trace_that_turns_mixed_is_one_heterozygous_indel(files, strand, gone, added):
    allele = REFERENCE[:330] + added + REFERENCE[330 + gone :]
    trace = abi([strand(REFERENCE), strand(allele)], (0.55, 0.45))
    (found,) = pairlens.differences(REFERENCE, files(a=trace)).differences
    assert found.mixed and applied([found], REFERENCE) == allele


def test_bad_reads_are_named_and_leave_the_others_alone(files):
    good = abi([with_base(REFERENCE, 300)])
    failed, unrelated = abi([REFERENCE], qualities=[5, 25, *[5] * 698]), abi([dna(Random(3), 600)])
    paths = files(cut=good[:2000], failed=failed, unrelated=unrelated, good=good)
    found = pairlens.differences(REFERENCE, paths)
    causes = ["cut off or damaged", "It failed", "does not match"]
    assert all(cause in read.problem for cause, read in zip(causes, found.reads, strict=False))
    assert [(each.position, each.reads) for each in found.differences] == [(301, ("good",))]
    assert found.verdict.endswith("Reads set aside: 3.")
    assert "nothing was compared" in pairlens.differences(REFERENCE, paths[1:3]).verdict
    with pytest.raises(pairlens.PairlensError, match=r"cut\.ab1 is an ABI file that is cut off"):
        pairlens.differences(REFERENCE, paths[:1])


@pytest.mark.parametrize("whole", [abi([REFERENCE]), scf(REFERENCE, 3)], ids=["ABI", "SCF"])
def test_no_damage_to_a_trace_is_a_crash(files, whole):
    random = Random(4)
    for _ in range(60):
        damaged = bytearray(whole)
        for _ in range(4):
            damaged[random.choice([random.randrange(6, 48), -random.randrange(1, 240)])] = (
                random.randrange(256)
            )
        found = pairlens.differences(REFERENCE, files(damaged=bytes(damaged), whole=whole))
        assert found.reads[1].span == (0, 700)


@pytest.mark.parametrize("version", [2, 3])
def test_both_layouts_of_scf_hold_the_same_trace_as_abi(version):
    (ours,), (other,) = (
        parse_reads(x, "a", "a") for x in (scf(REFERENCE, version), abi([REFERENCE]))
    )
    assert (ours.bases, set(ours.qualities)) == (REFERENCE, {40})
    assert (ours.trace.channels == other.trace.channels).all()
    assert (ours.trace.peaks == other.trace.peaks).all()


def test_the_qualities_of_fastq_are_used(tmp_path):
    text = f"@r\r\n{with_base(REFERENCE, 300)}\r\n+\r\n{'I' * 300}+{'I' * 399}\r\n"
    (path := tmp_path / "clone.fastq").write_text(text)
    (found,) = pairlens.differences(REFERENCE, path).differences
    assert (found.quality, found.reads) == (10, ("clone",))


def test_what_cannot_be_checked_is_refused(monkeypatch):
    with pytest.raises(pairlens.PairlensError, match="must be DNA or RNA"):
        pairlens.differences("MKVLEEQFP", REFERENCE)
    monkeypatch.setattr(check, "MAX_CELLS", 1000)
    with pytest.raises(pairlens.PairlensError, match="Take a part of the reference"):
        pairlens.differences(REFERENCE, REFERENCE)


def real(name, pattern="*.ab1"):
    folder = shared_path(f"data/sanger/{name}")
    expected = json.loads((folder / "expected.json").read_text())
    reference = pairlens.read(folder / expected["reference"]["file"])[0]
    return pairlens.differences(reference, sorted(folder.glob(pattern))), expected


@pytest.mark.parametrize("name", ["tp53-fwd-rev", "pcas9-plasmid", "pearl-tiling"])
def test_real_reads_lie_where_biopython_puts_them(name):
    found, expected = real(name)
    assert found.reference.circular == expected["reference"]["circular"]
    for read in found.reads:
        right = expected["biopython"]["reads"][f"{read.name}.ab1"]
        assert read.failed == (read.name in ("sanger_03", "sanger_12"))
        if not read.failed:
            (first, last), (start, stop) = right["reference_range"], read.span
            assert "+-"[read.is_reverse] == right["strand"]
            assert first <= start + 1 < stop <= last and stop - start > 0.7 * (last - first)
    sure = [
        (x.position, x.coding, x.protein, len(x.reads)) for x in found.differences if x.confident
    ]
    assert sure == [(357, "c.215C>G", "p.(Pro72Arg)", 2)] * name.startswith("tp53")
    assert not any(each.mixed for each in found.differences)


def test_real_double_peaks_have_the_shares_that_editr_finds():
    found, expected = real("editr-mixed-bases", "*wt.ab1")
    sites = [site for site in expected["origin_says"]["sites"] if site["fraction_G"] > 0.2]
    assert [(x.position, x.alternative, x.share, x.confident) for x in found.differences] == [
        (site["ctrl_index"], "G", pytest.approx(site["fraction_G"], abs=0.02), True)
        for site in sites
    ]


def test_a_real_heterozygous_deletion_is_the_one_that_its_sibling_has_twice():
    (mixed,), (pure,) = (
        [x for x in real("sangerseqr-het-indel", pattern)[0].differences if len(x.reference) > 1]
        for pattern in ("*.ab1", "*.scf")
    )
    assert (len(mixed.reference), mixed.mixed, mixed.confident) == (10, True, True)
    assert (pure.change, pure.mixed) == (mixed.change, False)


def test_a_real_trace_is_read_as_biopython_reads_it():
    path = shared_path("data/sanger/tp53-fwd-rev/A_forward.ab1")
    (ours,), theirs = parse_reads(path.read_bytes(), "a", "a"), SeqIO.read(path, "abi")
    assert (ours.bases, list(ours.qualities)) == (
        theirs.seq,
        theirs.letter_annotations["phred_quality"],
    )
    assert tuple(ours.trace.channels[2]) == theirs.annotations["abif_raw"]["DATA9"]


def test_a_read_may_be_a_sequence():
    read = pairlens.Sequence(with_base(REFERENCE, 300), "clone")
    assert [x.reads for x in pairlens.differences(REFERENCE, read).differences] == [("clone",)]

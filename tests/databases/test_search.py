import gzip
import random
from functools import partial
from itertools import product

import numpy as np
import pytest
from Bio.Align import PairwiseAligner, substitution_matrices
from Bio.Seq import Seq

import pairlens
from pairlens import Motif, PairlensError, Sequence
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.alignment.presets import PRESETS
from pairlens.batches.letters import encode
from pairlens.batches.scorer import Joined
from pairlens.databases import chunks
from pairlens.databases.heuristics import Blast, Fasta
from pairlens.databases.length_distribution import fit_to_database, fit_to_shuffles
from pairlens.databases.masking import masked
from pairlens.databases.ranking import rank_by_family
from pairlens.databases.request import SearchSettings
from pairlens.databases.search import search
from pairlens.editing.hand_score import score_steps
from pairlens.formats.reading.databases import open_database
from pairlens.motifs.motif import Weighting
from pairlens.progress import ignore_progress
from pairlens.scoring.matrix import RESIDUES
from pairlens.significance.shuffles import Shuffling
from tests.samples import mutated, random_protein

BLASTP = PRESETS["blastp"]
BLOSUM = substitution_matrices.load("BLOSUM62")
ALIGNER = PairwiseAligner(
    mode="local", substitution_matrix=BLOSUM, open_gap_score=-12, extend_gap_score=-1
)


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_RESIDUES", 9000)


def database_of(texts):
    return partial(chunks.chunks_of, [Sequence(text, f"r{k}") for k, text in enumerate(texts)])


def hits(query, texts, settings=BLASTP, **options):
    request = SearchSettings(settings, **options)
    return search([Sequence(query, "q")], database_of(texts), request, 2, ignore_progress).found[0]


def proteins(count, seed=1):
    rng = random.Random(seed)
    query, texts = (
        random_protein(rng, 90),
        [random_protein(rng, rng.randint(20, 250)) for _ in range(count)],
    )
    texts[7], texts[count - 3] = mutated(rng, query, 0.4), texts[0] + mutated(rng, query, 0.15)
    return query, texts


def test_scores_and_order_are_biopythons_over_many_chunks():
    query, texts = proteins(300)
    found = hits(query, texts, top=40, shuffling=Shuffling(50), max_z_scores=2)
    ranked = sorted((-ALIGNER.score(query, text), k) for k, text in enumerate(texts))[:40]
    assert [(hit.target.record.id, hit.score, hit.alignment.score) for hit in found.hits] == [
        (f"r{k}", -s, -s) for s, k in ranked
    ]
    assert (
        found.distribution.is_from_shuffles
        and found.hits[1].e_value < 1e-9 < 0.01 < found.hits[2].e_value
    )
    assert (
        found.hits[1].z == pairlens.zscore(query, texts[7], shuffles=50).z
        and found.hits[2].z is None
    )


def test_e_values_count_what_chance_gives_though_a_fifth_are_homologues():
    rng, (query, texts) = random.Random(2), proteins(4000)
    texts += [mutated(rng, query, rng.uniform(0.1, 0.6)) for _ in range(1000)]
    found = hits(query, texts, top=5000, aligns=False)
    by_chance = (
        np.array([h.e_value for h in found.hits if int(h.target.record.id[1:]) < 4000]) / 5000
    )
    lengths = np.array(
        [len(h.target.record) for h in found.hits if int(h.target.record.id[1:]) < 4000]
    )
    assert not found.distribution.is_from_shuffles
    for chosen in (lengths < 70, lengths > 180):
        assert 0.025 < (by_chance[chosen] < 0.05).mean() < 0.07
    assert hits(query, texts[4000:]).distribution.is_from_shuffles


def test_the_law_is_recovered_from_a_sample_with_outliers():
    rng = np.random.default_rng(1)
    lengths = np.exp(rng.uniform(4, 7, 20_000))
    scores = rng.gumbel(10 + 4 * np.log(lengths), 3.5).round()
    start = fit_to_shuffles(scores[:300] + 2, lengths[:300], 1)
    scores[::4] += 200
    distribution = fit_to_database(start, scores, lengths)
    assert distribution.scale == pytest.approx(3.5, 0.03)
    assert distribution.reduced(
        10 + 4 * np.log([70.0, 900]), np.array([70.0, 900])
    ) == pytest.approx([0, 0], abs=0.06)


@pytest.mark.parametrize("method", ["exact", "blast", "fasta"])
@pytest.mark.parametrize("shift", range(3))
@pytest.mark.parametrize("reverse", [False, True])
def test_strands_and_frames(method, shift, reverse):
    rng = random.Random(shift)
    gene = "".join(rng.choices(["GCT", "TGG", "AAA", "CAT", "GAA", "TTC", "ATG", "CGT"], k=40))
    texts = ["".join(rng.choices("ACGT", k=k)) for k in (1, 2, 300, 50, 301)]
    holder = texts[3][: 20 + shift] + gene + "TAA" + texts[3]
    texts.insert(3, str(Seq(holder).reverse_complement()) if reverse else holder)
    place = (
        [len(holder) - 20 - shift, len(holder) - 139 - shift]
        if reverse
        else [21 + shift, 140 + shift]
    )
    protein = str(Seq(gene).translate())
    best = hits(protein, texts, method=method).hits[0]
    assert (best.target.record.id, best.score, best.spans) == (
        "r3",
        ALIGNER.score(protein, protein),
        ([1, 40], place),
    )
    best = hits(texts[3], [random_protein(rng, 60), protein], method=method).hits[0]
    assert (best.target.record.id, best.spans) == ("r1", (place, [1, 40]))
    best = hits(gene, texts, PRESETS["blastn"], method=method).hits[0]
    assert (best.score, best.spans) == (240, ([120, 1] if reverse else [1, 120], sorted(place)))


def test_masking_hides_repeats_and_only_them():
    assert (
        masked(Sequence("MKVLHEWDCRTYFIGN" + "S" * 14 + "PHWMDKCEYRVTFILG"), nucleotides=False)
        .residues.strip("MKVLHEWDCRTYFIG")
        .count("S")
        == 0
    )
    rng = random.Random(4)
    flank = "".join(rng.choices("ACGT", k=200))
    hidden = masked(Sequence(flank + "CAG" * 12 + flank), nucleotides=True).residues
    assert hidden[:190] == flank[:190] and hidden[200:236] == "N" * 36
    query, texts = "Q" * 40 + "MKVLHEWDCRTYFIGNPHW", ["Q" * 50, "MKVLHEWDCRTYFIGNPHW"]
    assert [
        hits(query, texts, masks=masks).hits[0].target.record.id for masks in (False, True)
    ] == ["r0", "r1"]


def slow_blast(a, b):
    def extension(pairs):
        score = best = 0
        for x, y in pairs:
            best = max(best, score := score + BLOSUM[x, y])
            if score < best - 16:
                break
        return best

    for i, j in product(range(len(a) - 2), range(len(b) - 2)):
        seed = sum(BLOSUM[x, y] for x, y in zip(a[i : i + 3], b[j : j + 3], strict=True))
        if seed >= 11 or a[i : i + 3] == b[j : j + 3]:
            yield (
                seed
                + extension(zip(a[i + 3 :], b[j + 3 :], strict=False))
                + extension(zip(a[:i][::-1], b[:j][::-1], strict=False))
            )


@pytest.mark.parametrize("seed", range(8))
def test_the_heuristics_against_plain_statements_of_them(seed):
    rng, scoring = random.Random(seed), BLASTP.scoring()
    a = random_protein(rng, 70)
    b = random_protein(rng, rng.randint(0, 50)) + mutated(rng, a, seed / 12)
    pair, target = prepare_pair(Sequence(a), Sequence(b), scoring), encode(b)
    blast, fasta = (
        made(encode(a), scoring, RESIDUES, nucleotides=False) for made in (Blast, Fasta)
    )
    assert blast.path(target).score == 1000 * max(slow_blast(a, b))
    for path in (blast.path(target), fasta.path(target)):
        assert 1000 * score_steps(pair, Mode.LOCAL, path.start, path.steps).score == path.score
    (init1, initn), regions = (each.squeeze() for each in fasta.regions(Joined.of_one(target)))
    assert all(
        1000 * sum(BLOSUM[a[i + k], b[j + k]] for k in range(n)) == s
        for i, j, n, s in regions.reshape(-1, 4)
    )
    assert init1 <= initn and init1 <= fasta.path(target).score == 1000 * ALIGNER.score(a, b)


def test_fasta_joins_regions_that_its_band_cannot():
    rng = random.Random(1)
    first, second = random_protein(rng, 40), random_protein(rng, 30)
    (hit,) = hits(first + second, [first + "P" * 60 + second], method="fasta").hits
    parts = [ALIGNER.score(each, each) for each in (first, second)]
    assert hit.initial == (parts[0], sum(parts) - 20) and hit.score < ALIGNER.score(
        first + second, first + "P" * 60 + second
    )


def test_motif_weights_lift_a_record_from_anywhere():
    query, texts = proteins(200)
    query, texts[50] = query + "CAAAC", "PPPCSSSCPPP"
    weighting = Weighting((Motif("C-x(3)-C"), Motif("W(9)")), 40)
    found = hits(query, texts, top=200, weighting=weighting)
    direct = [
        pairlens.align(
            query, x, BLASTP.scoring(), "local", motifs="C-x(3)-C", motif_weight=40
        ).score
        for x in texts
    ]
    assert [hit.score for hit in found.hits] == sorted(direct, reverse=True)
    lifted = next(
        hit
        for hit in hits(query, texts, top=30, weighting=weighting).hits
        if hit.target.record.id == "r50"
    )
    assert lifted.plain == (21, 1 + sum(ALIGNER.score(query, text) > 21 for text in texts))


@pytest.mark.parametrize(("by_best", "shuffles"), list(product([False, True], [None, 20])))
def test_ranking_against_a_family(by_best, shuffles):
    query, texts = proteins(12)
    family, request = (
        [query, texts[7]],
        SearchSettings(BLASTP, top=5, shuffling=shuffles and Shuffling(shuffles)),
    )
    (found,) = rank_by_family(
        list(map(Sequence, family)),
        database_of(texts),
        request,
        2,
        ignore_progress,
        by_best=by_best,
    ).found
    similarity = (
        (lambda a, b: pairlens.zscore(a, b, shuffles=shuffles).z) if shuffles else ALIGNER.score
    )
    expected = sorted(
        ((max if by_best else np.mean)([similarity(m, text) for m in family]) for text in texts),
        reverse=True,
    )
    assert [hit.score for hit in found.hits] == pytest.approx(expected[:5], abs=1e-3)


@pytest.mark.parametrize(
    "dress",
    [
        str.encode,
        lambda x: gzip.compress(x.replace("\n", "\r\n").encode("utf-8-sig")),
        lambda x: x.encode("utf-16"),
    ],
)
def test_a_bad_record_is_named_and_skipped(tmp_path, dress):
    query, texts = proteins(200)
    records = [f">r{k} é\n{text[:9].lower()}\n{text[9:]}*\n" for k, text in enumerate(texts)]
    records[3:5] = ">bad\nMKV?LL%\n", ">empty\n", ">spaced\n1 MKV LLW\n"
    (path := tmp_path / "bank").write_bytes(dress("".join(records)))
    outcome = search(
        [Sequence(query)], open_database(path), SearchSettings(BLASTP), 1, ignore_progress
    )
    (found,), reasons = outcome.found, outcome.skipped.reasons
    assert (
        (found.records, outcome.skipped.count) == (199, 2)
        and "bad" in reasons[0]
        and "empty" in reasons[1]
    )
    assert (found.hits[1].target.record.residues, found.hits[1].target.record.description) == (
        texts[7],
        "é",
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no sequence|empty"),
        (b">a\n??\n>b\n", "no record"),
        (gzip.compress(b">a\n" + b"MKV\n" * 10**5)[:-20], "cut off"),
    ],
    ids=range(3),
)
def test_a_bank_that_cannot_be_read(tmp_path, content, cause):
    (path := tmp_path / "bank").write_bytes(content)
    with pytest.raises(PairlensError, match=cause):
        search([Sequence("MKVW")], open_database(path), SearchSettings(BLASTP), 1, ignore_progress)

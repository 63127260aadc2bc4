"""Position-specific scores as a scoring model, against the enumeration of all alignments."""

import random
import re
from dataclasses import replace

import numpy as np
import pytest

import pairlens
from pairlens import Scoring, Sequence
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.presets import PRESETS
from pairlens.errors import LimitError, ModelError
from pairlens.formats.storage.projects import Project, format_project, parse_project
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.pair_analysis import PairAnalysis
from tests.benchmarks.reference_pairs import recovered, reference_rows, ungapped
from tests.language_models import real_model
from tests.oracles import all_alignments, paired_residues
from tests.samples import GLOBINS, descendants
from tests.shared_data import shared_path


def global_score(scores, rows):
    pairs = [pair for pair in paired_residues((0, 0), rows) if pair]
    gaps = [len(gap) for row in rows for gap in re.findall("-+", row)]
    return sum(scores[i - 1, j - 1] for i, j in pairs) - sum(2 + length for length in gaps)


@pytest.mark.parametrize("seed", range(12))
def test_the_optimum_its_ties_and_its_margins(seed):
    scores = np.random.default_rng(seed).integers(-3, 4, (4, 5))
    plain = prepare_pair(Sequence("WWWW"), Sequence("WWWWW"), Scoring(None, 3, 1))
    table, best = solve(plain.with_position_scores(scores + 0.2, "a test"), Mode.GLOBAL)
    scored = {
        rows: global_score(scores, rows) for rows in map(tuple, all_alignments("WWWW", "WWWWW"))
    }
    assert best.score == scored[best.rows] == max(scored.values())
    analysis = PairAnalysis(best, table=table)
    assert analysis.ties.get(lambda _: None).count.exact == [*scored.values()].count(best.score)
    margins = analysis.margins.get(lambda _: None).of(best)
    for pair, margin in zip(paired_residues((0, 0), best.rows), margins, strict=True):
        without = (x for rows, x in scored.items() if pair not in paired_residues((0, 0), rows))
        assert margin == (pair and best.score - max(without))


def test_a_model_scores_pins_and_hand_made_alignments(tiny_model):
    a, b = pairlens.read(GLOBINS)[:2]
    best = pairlens.align(a, b, embeddings=tiny_model)
    pinned = pairlens.align(a, b, embeddings=tiny_model, pins=[(20, 30)])
    assert (21, 31) in paired_residues((0, 0), pinned.rows) and pinned.score < best.score
    given = pairlens.score_alignment(pinned.rows, embeddings=tiny_model)
    assert (given.score, given.optimal_score) == (pinned.score, best.score)
    assert best.similarity == pairlens.score_alignment(best.rows).alignment.similarity
    compared = pairlens.compare(a, b, embeddings=tiny_model, decode="posterior")
    assert "ESM-2 from the folder tiny" in compared.methods() and "Lin et al" in compared.methods()
    assert np.median([x for x in compared.alignment.probabilities if x is not None]) > 0.8
    assert len(compared.local_matches(2)) == 2


def test_what_is_not_defined_is_refused_with_the_reason(tiny_model):
    settings = replace(PRESETS["needle"], embeddings=str(tiny_model))
    for call in (pairlens.zscore, pairlens.stability_map):
        with pytest.raises(ModelError, match="not defined with the scores of ESM-2"):
            call(GLOBINS, None, settings)
    with pytest.raises(ModelError, match="Motif weights are not defined"):
        pairlens.align(GLOBINS, embeddings=tiny_model, motifs=["H-G-K"])
    with pytest.raises(ModelError, match="not available with logarithmic"):
        pairlens.align(GLOBINS, None, Scoring(gap_model="logarithmic"), embeddings=tiny_model)
    with pytest.raises(ModelError, match="profiles cannot use a language model"):
        pairlens.msa(GLOBINS, method="profiles", embeddings=tiny_model)
    with pytest.raises(LimitError, match="limit with a language model is 6,000"):
        pairlens.align("WHK" * 2001, "WHK", embeddings=tiny_model)


@pytest.mark.parametrize("count", [5, 60])
def test_sets_are_aligned_realigned_and_added_to_with_a_model(count, tiny_model):
    *proteins, last = descendants(count, 50, random.Random(1), 0.3)
    found, plain = pairlens.msa(proteins, embeddings=tiny_model), pairlens.msa(proteins)
    kept, pairs = recovered(*(dict(zip(x.ids, x.rows, strict=True)) for x in (plain, found)))
    assert kept > 0.8 * pairs and found.settings.embeddings == str(tiny_model)
    grown = pairlens.realign(pairlens.add_to_alignment(found, [last]), columns=(10, 30))
    assert [row.replace("-", "") for row in grown.rows] == [*proteins, last]
    assert 0.3 < pairlens.confidence(grown).mean != pairlens.confidence(grown.rows).mean
    assert pairlens.placements(grown, "seq2").count >= 1


def test_a_project_that_names_a_missing_model_opens_and_downloads_nothing(hub):
    inputs = ProjectInputs().adding(tuple(pairlens.read(GLOBINS)))
    inputs = replace(inputs, settings=replace(inputs.settings, embeddings="esm2-35m"))
    opened = parse_project(format_project(Project(inputs)), "saved")
    assert opened.inputs == inputs and pairlens.read(opened) == list(inputs.records)
    with pytest.raises(ModelError, match="has not been downloaded"):
        pairlens.align(opened)
    assert not hub.was_asked


def test_the_real_model_aligns_distant_families_better():
    shares, model = [], real_model("esm2-35m")
    for path in sorted(shared_path("data/benchmarks/sabre").iterdir())[1::2]:
        if sum(map(len, records := ungapped(reference := reference_rows(path)))) < 700:
            both = pairlens.msa(records), pairlens.msa(records, embeddings=model)
            rows = (dict(zip(x.ids, x.rows, strict=True)) for x in both)
            shares.append([np.divide(*recovered(reference, each)) for each in rows])
    plain, embedded = np.mean(shares, axis=0)
    assert embedded > plain + 0.1

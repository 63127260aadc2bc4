import json
import random
from collections import Counter
from functools import reduce
from itertools import product as all_words

import numpy as np
import pytest

import pairlens
from pairlens import PairlensError, Scoring, Sequence
from pairlens.automata.chance import RandomSource, score_distribution
from pairlens.automata.maxplus import ZERO, product, star
from pairlens.automata.maxplus import product as product_of
from pairlens.automata.rules import AutomatonKind
from pairlens.automata.run import AutomatonRun
from pairlens.automata.transfer import Transfer
from pairlens.progress import ignore_progress
from pairlens.scoring.matrix import match_matrix
from tests.shared_data import shared_path

MODES = {
    AutomatonKind.GLOBAL: "global",
    AutomatonKind.BEST_OCCURRENCE: "fit",
    AutomatonKind.LOCAL: "local",
}


def reference(key):
    return json.loads(shared_path("reference/worked-examples.json").read_text())[key]


def machine_of(case, alphabet):
    scoring = Scoring(match_matrix(case["match"], case["mismatch"]), case["gap"], case["gap"])
    goal, target = AutomatonKind(case["kind"].replace("_", "-")), case.get("target", "")
    return AutomatonRun.of(
        Sequence(case["query"]), alphabet, scoring, goal, target, ignore_progress
    )


def test_the_star_is_the_sum_of_the_powers():
    matrix = -np.random.default_rng(1).integers(0, 9, (6, 6)).astype(float)
    matrix[matrix < -5] = ZERO
    total = power = np.where(np.eye(6), 0, ZERO)
    for _ in range(6):
        power = product(power, matrix)
        total = np.maximum(total, power)
    assert np.array_equal(star(matrix), total)
    with pytest.raises(PairlensError, match="circuit"):
        star(matrix + 5)


@pytest.mark.parametrize("gaps", [(2, 2), (3, 1), (2.5, 0.5), (4, 0)])
@pytest.mark.parametrize("goal", list(AutomatonKind))
def test_products_and_walks_give_the_aligners_scores(goal, gaps):
    rng = random.Random(str((goal, gaps)))
    for _ in range(12):
        word, target = ("".join(rng.choices("ACG", k=rng.randint(1, n))) for n in (4, 12))
        scoring = Scoring(
            match_matrix(rng.choice([2 * (goal is AutomatonKind.LOCAL), 2]), rng.choice([-1, -7])),
            *gaps,
        )
        if goal in MODES:
            expected = pairlens.align(word, target, scoring, MODES[goal]).score
        else:
            suffixes = (target[k:] for k in range(len(target)))
            scores = [pairlens.align(word, each, scoring, "global").score for each in suffixes]
            expected = max(*scores, -gaps[0] - (len(word) - 1) * gaps[1])
        automaton_run = AutomatonRun.of(
            Sequence(word), "ACG", scoring, goal, target, ignore_progress
        )
        transfer = Transfer.of(automaton_run.automaton.rules)
        matrices = (transfer.matrices["ACG".index(letter)] for letter in target)
        by_products = reduce(product_of, matrices, transfer.start)[transfer.rules.answer]
        assert automaton_run.score == automaton_run.number(by_products) == expected, (word, target)


def test_the_tables_of_the_thesis():
    for case in reference("automata"):
        automaton_run = machine_of(case, case["alphabet"])
        found = {
            "states": len(automaton_run.automaton),
            "depth": automaton_run.depth,
            "score": automaton_run.score,
        }
        found["transition_weights"] = automaton_run.weights
        found["final_state_score"] = automaton_run.automaton.final(automaton_run.walk[-1])
        if "semigroup" in case:
            found["semigroup"] = Transfer.of(automaton_run.automaton.rules).semigroup_size(
                ignore_progress
            )
        assert case | {key: found[key] for key in found if key in case} == case


def test_the_reference_distributions():
    for case in reference("score_distributions"):
        letters = case["letter_probabilities"]
        automaton = machine_of(case, "".join(letters)).automaton
        source = RandomSource.of(np.array(list(letters.values())))
        distribution = score_distribution(automaton, source, case["target_length"], ignore_progress)
        assert distribution == pytest.approx({x["score"]: x["value"] for x in case["distribution"]})


@pytest.mark.parametrize("goal", MODES)
def test_the_law_under_a_markov_chain_is_that_of_all_targets(goal):
    scoring, first, chain = Scoring(match_matrix(2, -1), 3, 1), [0.3, 0.7], [[0.9, 0.1], [0.4, 0.6]]
    expected = Counter()
    for letters in all_words((0, 1), repeat=6):
        score = pairlens.align("ACA", "".join("AC"[x] for x in letters), scoring, MODES[goal]).score
        expected[score] += first[letters[0]] * np.array(chain)[letters[:-1], letters[1:]].prod()
    automaton = AutomatonRun.of(Sequence("ACA"), "AC", scoring, goal, "", ignore_progress).automaton
    source = RandomSource.of(np.array(first), np.array(chain))
    assert score_distribution(automaton, source, 6, ignore_progress) == pytest.approx(
        dict(expected)
    )


def test_building_stops_at_its_limit():
    given = (
        Sequence("AAAA"),
        "ACGT",
        Scoring(match_matrix(10, -9), 10, 10),
        AutomatonKind.GLOBAL,
        "",
    )
    assert len(AutomatonRun.of(*given, ignore_progress, 15).automaton) == 15
    with pytest.raises(PairlensError, match="over 14 states"):
        AutomatonRun.of(*given, ignore_progress, 14)

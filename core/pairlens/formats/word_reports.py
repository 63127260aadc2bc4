"""The hits of a word as rows, and an automaton in Graphviz's DOT."""

from itertools import pairwise
from typing import Any

from pairlens.automata.machine import Machine
from pairlens.errors import LimitError
from pairlens.formats.spreadsheets import Rows
from pairlens.words.finding import WordHits

MOST_IN_DOT = 10_000
_KEYS = "id", "start", "end", "errors", "strand", "residues", "p_value", "expected"


def word_reports(found: WordHits) -> list[dict[str, Any]]:
    rows = (
        (x.id, x.start + 1, x.stop, x.errors, x.strand, x.residues, x.p_value, x.expected)
        for x in found.hits
    )
    return [dict(zip(_KEYS, row, strict=True)) for row in rows]


def word_rows(found: WordHits) -> Rows:
    yield list(_KEYS)
    for report in word_reports(found):
        *first, p_value, expected = report.values()
        yield [*first, *("" if x is None else float(f"{x:.4g}") for x in (p_value, expected))]


def format_dot(machine: Machine) -> str:
    automaton, walked = machine.automaton, set(pairwise(machine.walk))
    if len(automaton) > MOST_IN_DOT:
        raise LimitError(f"DOT is for up to {MOST_IN_DOT:,} states, not {len(automaton):,}.")
    lines = ["digraph automaton {", "  rankdir=LR;"]
    for state, word in enumerate(automaton.first_words(machine.alphabet)):
        score = machine.number(automaton.final(state))
        lines.append(f'  {state} [label="{word or "start"}\\n{score}"];')
    for (state, following), label in machine.arrows().items():
        look = ", color=darkorange, penwidth=2" * ((state, following) in walked)
        lines.append(f'  {state} -> {following} [label="{label}"{look}];')
    return "\n".join([*lines, "}\n"])

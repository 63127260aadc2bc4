"""Writes an automaton in Graphviz's DOT language."""

from itertools import pairwise

from pairlens.automata.run import AutomatonRun
from pairlens.errors import LimitError

MAX_IN_DOT = 10_000


def format_dot(automaton_run: AutomatonRun) -> str:
    automaton, walked = automaton_run.automaton, set(pairwise(automaton_run.walk))
    if len(automaton) > MAX_IN_DOT:
        raise LimitError(f"DOT is for up to {MAX_IN_DOT:,} states, not {len(automaton):,}.")
    lines = ["digraph automaton {", "  rankdir=LR;"]
    for state, word in enumerate(automaton.first_words(automaton_run.alphabet)):
        score = automaton_run.number(automaton.final(state))
        lines.append(f'  {state} [label="{word or "start"}\\n{score}"];')
    for (state, following), label in automaton_run.arrows().items():
        look = ", color=darkorange, penwidth=2" if (state, following) in walked else ""
        lines.append(f'  {state} -> {following} [label="{label}"{look}];')
    return "\n".join([*lines, "}\n"])

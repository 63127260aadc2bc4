"""Writes an automaton in Graphviz's DOT language."""

from itertools import pairwise

from pairlens.automata.run import Machine
from pairlens.errors import LimitError

MOST_IN_DOT = 10_000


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

"""Places the nodes of a tree beside rows that are in its order."""

from collections.abc import Iterator
from collections.abc import Sequence as Listed

from pairlens.phylogeny.phylogeny import Phylogeny

_LEAST_SUPPORT_SHOWN = 0.5

Point = tuple[float, float]
"""How far across the tree, from 0 at the root to 1, and how far down, in lines."""


class TreeLayout:
    """The place of each node. The middle of the first row is at line 0."""

    def __init__(self, phylogeny: Phylogeny, order: Listed[int]) -> None:
        self.phylogeny, tree = phylogeny, phylogeny.tree
        self.lines: dict[int, float] = {row: line for line, row in enumerate(order)}
        """The height of each node in lines. A node whose rows are all hidden has none."""
        self._spans: dict[int, tuple[float, float]] = {}
        for node in range(len(tree.names), tree.root + 1):
            if below := [self.lines[child] for child in tree.children[node] if child in self.lines]:
                self._spans[node] = min(below), max(below)
                self.lines[node] = (min(below) + max(below)) / 2
        self.depth = max(tree.depths) or 1

    def across(self, node: int) -> float:
        return self.phylogeny.tree.depths[node] / self.depth

    def branches(self, first: float, last: float) -> Iterator[tuple[Point, Point]]:
        """Yield the two ends of each stroke between two lines."""
        for node, (top, bottom) in self._spans.items():
            if top <= last and bottom >= first:
                yield (self.across(node), max(top, first)), (self.across(node), min(bottom, last))
        for node, line in self._nodes(first, last):
            yield (self.across(self.phylogeny.tree.parents[node]), line), (self.across(node), line)

    def supports(self, first: float, last: float) -> Iterator[tuple[str, Point]]:
        """Yield the bootstrap values between two lines, those of the largest clades first."""
        support = self.phylogeny.support
        for node, line in sorted(self._nodes(first, last), reverse=True):
            if support.get(node, 0) >= _LEAST_SUPPORT_SHOWN:
                yield f"{100 * support[node]:.0f}", (self.across(node), line)

    def _nodes(self, first: float, last: float) -> list[tuple[int, float]]:
        root = self.phylogeny.tree.root
        return [(k, line) for k, line in self.lines.items() if first <= line <= last and k != root]

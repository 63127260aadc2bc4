"""A tree with branch lengths, and its other rootings. Nothing recurses: a tree may be deep."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

from pairlens.errors import SequenceError

_NEEDS_NO_QUOTES = re.compile(r"[^\s()\[\]{}':;,\"=\\]+")


@dataclass(frozen=True, eq=False)
class Tree:
    """A tree with branch lengths. Its nodes are numbers: the leaves come first, and each other node
    comes after its children, so the root is last."""

    names: tuple[str, ...]
    children: tuple[tuple[int, ...], ...]
    lengths: tuple[float, ...]
    """The length of the branch above each node. Neighbour joining can make one negative."""

    @property
    def root(self) -> int:
        return len(self.children) - 1

    @cached_property
    def parents(self) -> dict[int, int]:
        return {child: node for node, below in enumerate(self.children) for child in below}

    @cached_property
    def sizes(self) -> list[int]:
        """How many leaves each node has."""
        sizes: list[int] = []
        for below in self.children:
            sizes.append(sum(sizes[child] for child in below) or 1)
        return sizes

    @cached_property
    def depths(self) -> list[float]:
        """The distance of each node from the root, with negative branches counted as 0."""
        depths = [0.0] * len(self.children)
        for node in reversed(range(self.root)):
            depths[node] = depths[self.parents[node]] + max(self.lengths[node], 0)
        return depths

    def drawn_children(self, node: int) -> list[int]:
        """Return a node's children from top to bottom: the smaller clade is drawn first."""
        return sorted(self.children[node], key=lambda child: (self.sizes[child], child))

    def leaves_of(self, node: int) -> list[int]:
        """Return the leaves below a node, from top to bottom as they are drawn."""
        leaves, waiting = [], [node]
        while waiting:
            if below := self.drawn_children(node := waiting.pop()):
                waiting += reversed(below)
            else:
                leaves.append(node)
        return leaves

    @cached_property
    def splits(self) -> dict[int, int]:
        """For each node whose branch has two or more leaves on both sides, the leaves on the side
        without leaf 0, as the bits of a number. Rooting does not change these numbers."""
        count = len(self.names)
        below = [1 << leaf for leaf in range(count)]
        for children in self.children[count:]:
            below.append(sum(below[child] for child in children))
        return {
            node: below[self.root] - leaves if leaves & 1 else leaves
            for node, leaves in enumerate(below)
            if 1 < self.sizes[node] < count - 1
        }

    @property
    def newick(self) -> str:
        return self.labelled_newick({})

    def labelled_newick(self, labels: Mapping[int, str]) -> str:
        """Return the tree in Newick format, with labels on some inner nodes. Underscores stay bare:
        few programs read them as spaces, and more trip over quotes."""
        texts: dict[int, str] = {}
        for node in range(self.root + 1):
            if below := self.drawn_children(node):
                parts = (f"{texts.pop(x)}:{round(self.lengths[x], 10) + 0:.10g}" for x in below)
                texts[node] = f"({','.join(parts)}){labels.get(node, '')}"
            else:
                name = re.sub(r"[\x00-\x1f]", " ", self.names[node])
                quoted = "'" + name.replace("'", "''") + "'"
                texts[node] = name if _NEEDS_NO_QUOTES.fullmatch(name) else quoted
        return texts[self.root] + ";"

    @cached_property
    def order(self) -> list[int]:
        """All the leaves, from top to bottom as they are drawn."""
        return self.leaves_of(self.root)

    def rooted_above(self, node: int, share: float = 0.5) -> "Tree":
        """Return the tree with its root on the branch above a node, this share of the way up."""
        links: dict[int, dict[int, float]] = {each: {} for each in range(self.root + 2)}

        def link(one: int, other: int, length: float) -> None:
            links[one][other] = links[other][one] = length

        for child, parent in self.parents.items():
            link(child, parent, self.lengths[child])
        upper, new_root = self.parents[node], self.root + 1
        if len(fork := self.children[self.root]) == 2:  # the old root was no node of its own
            link(fork[0], fork[1], sum(links[each].pop(self.root) for each in fork))
            upper = sum(fork) - node if node in fork else upper
        length = links[node].pop(upper)
        del links[upper][node]
        link(new_root, node, share * length)
        link(new_root, upper, (1 - share) * length)
        return self._hung_from(new_root, links)

    def _hung_from(self, root: int, links: dict[int, dict[int, float]]) -> "Tree":
        walk, lengths = [root], {root: 0.0}
        for node in walk:
            for child, length in links[node].items():
                del links[child][node]
                lengths[child] = length
                walk.append(child)
        nodes = [*range(len(self.names)), *(x for x in reversed(walk) if x >= len(self.names))]
        numbers = {node: number for number, node in enumerate(nodes)}
        children = tuple(tuple(numbers[child] for child in links[node]) for node in nodes)
        return Tree(self.names, children, tuple(lengths[node] for node in nodes))

    def rooted_at_midpoint(self) -> "Tree":
        """Return the tree with its root halfway between the two leaves that are farthest apart."""
        leaves = range(len(self.names))
        turned = self.rooted_above(max(leaves, key=self.depths.__getitem__), 0)
        node = max(leaves, key=turned.depths.__getitem__)
        middle = turned.depths[node] / 2
        while turned.depths[turned.parents[node]] > middle:
            node = turned.parents[node]
        length = turned.lengths[node]
        return turned.rooted_above(
            node, (turned.depths[node] - middle) / length if length > 0 else 0
        )

    def rooted_on(self, outgroup: Collection[str]) -> "Tree":
        """Return the tree with its root above the smallest clade that holds these leaves."""
        if unknown := sorted(set(outgroup).difference(self.names)):
            raise SequenceError(f"The tree has no leaf called {unknown[0]}.")
        inside = [int(name in outgroup) for name in self.names]
        if all(inside) or not any(inside):
            raise SequenceError("An outgroup must hold some of the leaves, but not all.")
        tree, wanted = self, sum(inside)
        for _ in range(2):  # an outgroup that straddles the root is a clade from the other side
            held = list(inside)
            for below in tree.children[len(inside) :]:
                held.append(sum(held[child] for child in below))
            if (node := held.index(wanted)) != tree.root:
                break
            tree = self.rooted_above(inside.index(0))
        return tree.rooted_above(node)

    @cached_property
    def weights(self) -> list[float]:
        """The weight of each leaf. It shares every branch above it with the other leaves under that
        branch (Thompson, Higgins and Gibson, 1994)."""
        shares = [0.0] * len(self.children)
        for node in reversed(range(self.root)):
            shares[node] = (
                shares[self.parents[node]] + max(self.lengths[node], 0) / self.sizes[node]
            )
        least = max(shares) / 1000 or 1
        return [max(share, least) for share in shares[: len(self.names)]]


@dataclass(frozen=True, slots=True, eq=False)
class Support:
    """The result of a bootstrap, which holds for every rooting of its tree."""

    replicates: int
    seed: int
    counts: Mapping[int, int]
    """How many replicates have each of the tree's `splits`."""

    def describe(self) -> str:
        return f"Support from {self.replicates:,} bootstrap replicates, with seed {self.seed}."

    def of_nodes(self, tree: Tree) -> dict[int, float]:
        return {node: self.counts.get(x, 0) / self.replicates for node, x in tree.splits.items()}

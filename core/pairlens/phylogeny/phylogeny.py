"""A tree as it is shown, together with the distances that it was built from."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from pairlens.phylogeny.distances import DistanceMatrix
from pairlens.phylogeny.tree import Support, Tree
from pairlens.phylogeny.tree_building import TreeMethod
from pairlens.sequences.maps import Map

if TYPE_CHECKING:
    import Bio.Phylo.BaseTree


@dataclass(frozen=True, slots=True, eq=False)
class Phylogeny:
    """What `tree` returns: the tree, how it was built and rooted, and its distances."""

    distances: DistanceMatrix
    tree_method: TreeMethod
    tree: Tree
    rooting: str
    """Where the root was put, in words. It is empty if the tree is as it was built."""
    maps: tuple[Map, ...] = ()
    """The leaves, if they are minisatellite maps."""
    bootstrap: Support | None = None

    @classmethod
    def of(
        cls,
        distances: DistanceMatrix,
        tree_method: TreeMethod,
        tree: Tree,
        maps: tuple[Map, ...],
        outgroup: tuple[str, ...],
        *,
        midpoint: bool,
    ) -> "Phylogeny":
        """Root a tree on the outgroup if there is one, or else at its midpoint if asked to."""
        if outgroup:
            named = outgroup[0] if len(outgroup) == 1 else f"an outgroup of {len(outgroup):,}"
            return cls(distances, tree_method, tree.rooted_on(outgroup), f"on {named}", maps)
        if midpoint:
            return cls(distances, tree_method, tree.rooted_at_midpoint(), "at its midpoint", maps)
        return cls(distances, tree_method, tree, "", maps)

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the leaves, in the order of the input."""
        return self.tree.names

    @property
    def newick(self) -> str:
        """The tree in Newick format. Support values label the inner nodes, in per cent."""
        labels = {node: f"{100 * share:.4g}" for node, share in self.support.items()}
        return self.tree.labelled_newick(labels)

    @property
    def support(self) -> dict[int, float]:
        """For the inner nodes of `tree`, the share of the bootstrap's replicates that have the
        branch above the node. It is empty without a bootstrap."""
        return self.bootstrap.of_nodes(self.tree) if self.bootstrap else {}

    @property
    def is_rooted(self) -> bool:
        return bool(self.rooting) or self.tree_method is TreeMethod.UPGMA

    @property
    def notices(self) -> tuple[str, ...]:
        return self.distances.notices

    def describe(self) -> str:
        root = f", rooted {self.rooting}" if self.rooting else ""
        if not self.is_rooted:
            root = ", unrooted"
        count = f"{len(self.names):,} {'maps' if self.maps else 'sequences'}"
        text = f"{self.tree_method.label} tree of {count}{root}. {self.distances.measure}"
        return f"{text} {self.bootstrap.describe()}" if self.bootstrap else text

    def to_biopython(self) -> "Bio.Phylo.BaseTree.Tree":
        """Return a `Bio.Phylo` tree, with its clades in the order of `newick`. Their
        `confidence` is the support, in per cent."""
        from Bio.Phylo import BaseTree

        tree, clades = self.tree, list[BaseTree.Clade]()
        support = self.support
        for node in range(tree.root + 1):
            clades.append(
                BaseTree.Clade(
                    branch_length=None if node == tree.root else tree.lengths[node],
                    name=None if tree.children[node] else tree.names[node],
                    confidence=100 * support[node] if node in support else None,
                    clades=[clades[child] for child in tree.drawn_children(node)],
                )
            )
        return BaseTree.Tree(clades[tree.root], rooted=self.is_rooted)

    def __repr__(self) -> str:
        return f"<Phylogeny of {len(self.names):,} leaves, by {self.tree_method.label}>"

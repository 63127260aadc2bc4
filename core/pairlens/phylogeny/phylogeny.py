"""A set's distances and its tree, rooted as it is shown."""

from dataclasses import dataclass

from pairlens.phylogeny.distances import DistanceMatrix
from pairlens.phylogeny.tree import Tree
from pairlens.phylogeny.tree_building import TreeMethod
from pairlens.sequences.maps import Map


@dataclass(frozen=True, slots=True, eq=False)
class Phylogeny:
    distances: DistanceMatrix
    tree_method: TreeMethod
    tree: Tree
    rooting: str
    """In words. Empty if the tree is as it was built."""
    maps: tuple[Map, ...] = ()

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
        if outgroup:
            named = outgroup[0] if len(outgroup) == 1 else f"an outgroup of {len(outgroup):,}"
            return cls(distances, tree_method, tree.rooted_on(outgroup), f"on {named}", maps)
        if midpoint:
            return cls(distances, tree_method, tree.rooted_at_midpoint(), "at its midpoint", maps)
        return cls(distances, tree_method, tree, "", maps)

    def describe(self) -> str:
        root = f"rooted {self.rooting}" if self.rooting else "unrooted"
        root = "" if self.tree_method is TreeMethod.UPGMA and not self.rooting else f", {root}"
        count = f"{len(self.tree.names):,} {'maps' if self.maps else 'sequences'}"
        return f"{self.tree_method.label} tree of {count}{root}. {self.distances.measure}"

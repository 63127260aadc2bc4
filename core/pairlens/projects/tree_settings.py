"""The choices that decide the tree and the multiple alignment of the open sequences."""

from collections.abc import Sequence as Listed
from dataclasses import dataclass, replace

from pairlens.multiple.multiple_alignment import MsaMethod
from pairlens.multiple.placing import Placer
from pairlens.phylogeny.tree_building import TreeMethod


@dataclass(frozen=True, slots=True)
class TreeSettings:
    """The methods, the members and the root. A project may name a method that does not exist."""

    tree_method: str = "bionj"
    msa_method: str = "auto"
    corrected: bool = False
    members: tuple[int, ...] | None = None
    """The places of the members among the records. None means all that are of A's type."""
    outgroup: tuple[str, ...] = ()
    """The names that the tree is rooted on. With none, an unrooted tree gets its midpoint."""

    def with_known_methods(self) -> "TreeSettings":
        """Return these settings with the default in place of any method that does not exist."""
        settings, default = self, TreeSettings()
        if settings.tree_method not in list(TreeMethod):
            settings = replace(settings, tree_method=default.tree_method)
        if settings.msa_method not in list(MsaMethod):
            settings = replace(settings, msa_method=default.msa_method)
        return settings

    @property
    def placer(self) -> Placer:
        """How rows are added and realigned under these settings."""
        return Placer(MsaMethod(self.with_known_methods().msa_method))

    def among(self, kept: Listed[int]) -> "TreeSettings":
        """Return the settings for the records that are left, given their old places in order. If
        fewer than two members are left, all the records become members."""
        if self.members is None:
            return self
        chosen = set(self.members)
        members = tuple(place for place, old in enumerate(kept) if old in chosen)
        return replace(self, members=members if len(members) > 1 else None)

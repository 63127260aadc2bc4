"""All that is on show of maps and of a family. Like a `Scene`, but it needs no aligned pair."""

from dataclasses import dataclass

from pairlens.minisatellites.comparison import MapAlignment
from pairlens.multiple.multiple_alignment import Multiple
from pairlens.phylogeny.phylogeny import Kinship
from pairlens.projects.view import View


@dataclass(frozen=True, slots=True, eq=False)
class Exhibit:
    maps: MapAlignment | None = None
    kinship: Kinship | None = None
    multiple: Multiple | None = None
    view: View = View()

    @property
    def names(self) -> list[str]:
        paired = [each.id for each in self.maps.maps] if self.maps else []
        members = self.multiple.family.members.names if self.multiple else ()
        return [*paired, *(self.kinship.tree.names if self.kinship else members)]

    @property
    def has_nucleotides(self) -> bool:
        return bool(self.multiple and self.multiple.family.pair.nucleotides)

    @property
    def wholes(self) -> dict[str, tuple[int, int]]:
        columns = 1, self.multiple.length if self.multiple else 1
        return {"columns": columns, "crop_a": (1, 1), "crop_b": (1, 1)}

    @property
    def row_order(self) -> list[int]:
        """Of the multiple alignment: the tree's, so that relatives are neighbours."""
        return self.kinship.tree.order if self.kinship else list(range(len(self.names)))

"""A methods paragraph for an alignment of maps, a multiple alignment or a tree."""

from pairlens.minisatellites.comparison import MapAlignment
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.phylogeny.tree_building import TreeMethod
from pairlens.version import __version__

_JOININGS = {
    TreeMethod.BIONJ: "BioNJ (Gascuel, 1997)",
    TreeMethod.NJ: "neighbour joining (Saitou and Nei, 1987)",
    TreeMethod.UPGMA: "UPGMA (Sokal and Michener, 1958)",
}
_STRATEGIES = {
    MsaMethod.PROFILES: "progressively, by weighted profiles along a neighbour-joining tree (after "
    "Thompson, Higgins and Gibson, 1994), and then refined across the branches of that tree",
    MsaMethod.CONSENSUS: "progressively, by consensus along a UPGMA tree (Higgins and Sharp, 1988)",
    MsaMethod.EXACT: "exactly, for the best sum of the three pairwise scores",
}


def set_methods_paragraph(
    *,
    maps: MapAlignment | None = None,
    alignment: MultipleAlignment | None = None,
    phylogeny: Phylogeny | None = None,
) -> str:
    sentences = [f"The analysis was made with Pairlens {__version__}."]
    if maps:
        sentences.append(
            "Minisatellite maps were aligned exactly under amplifications, contractions, mutations "
            "and indels (after Bérard and Rivals), a lone unit costing the lesser of an indel and "
            f"a mutation with a contraction. {maps.describe()}"
        )
    if found := alignment:
        how = _STRATEGIES[found.msa_method] if found.msa_method else "beforehand"
        sentences.append(
            f"The {len(found.rows):,} sequences were aligned {how}. "
            f"Scoring: {found.family.describe()}. The alignment has {found.length:,} columns and a "
            f"sum-of-pairs score of {found.score:,}."
        )
    if phylogeny:
        measure = phylogeny.distances.measure.rstrip(".")
        measure = measure.partition(". ")[0] if alignment else measure.replace(". ", ": ", 1)
        root = f" and rooted {phylogeny.rooting}" if phylogeny.rooting else ""
        sentences.append(
            f"A tree of the {len(phylogeny.tree.names):,} was built by "
            f"{_JOININGS[phylogeny.tree_method]}{root}. Its distances came from an optimal "
            f"alignment of each pair ({measure[0].lower()}{measure[1:]})."
        )
    return " ".join(sentences) + "\n"

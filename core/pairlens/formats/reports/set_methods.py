"""A paragraph that says how maps or a family were compared, to paste into a paper."""

from pairlens.multiple.multiple_alignment import Strategy
from pairlens.phylogeny.tree_building import Joining
from pairlens.projects.exhibit import Exhibit
from pairlens.version import __version__

_JOININGS = {
    Joining.BIONJ: "BioNJ (Gascuel, 1997)",
    Joining.NJ: "neighbour joining (Saitou and Nei, 1987)",
    Joining.UPGMA: "UPGMA (Sokal and Michener, 1958)",
}
_STRATEGIES = {
    Strategy.PROFILES: "progressively, by weighted profiles along a neighbour-joining tree (after "
    "Thompson, Higgins and Gibson, 1994), and then refined across the branches of that tree",
    Strategy.CONSENSUS: "progressively, by consensus along a UPGMA tree (Higgins and Sharp, 1988)",
    Strategy.EXACT: "exactly, for the best sum of the three pairwise scores",
}


def family_paragraph(exhibit: Exhibit) -> str:
    sentences = [f"The analysis was made with Pairlens {__version__}."]
    if maps := exhibit.maps:
        sentences.append(
            "Minisatellite maps were aligned exactly under amplifications, contractions, mutations "
            "and indels (after Bérard and Rivals), a lone unit costing the lesser of an indel and "
            f"a mutation with a contraction. {maps.describe()}"
        )
    if found := exhibit.multiple:
        sentences.append(
            f"The {len(found.rows):,} sequences were aligned {_STRATEGIES[found.strategy]}. "
            f"Scoring: {found.family.describe()}. The alignment has {found.length:,} columns and a "
            f"sum-of-pairs score of {found.score:,}."
        )
    if kinship := exhibit.kinship:
        measure = kinship.distances.measure.rstrip(".")
        measure = measure.partition(". ")[0] if exhibit.multiple else measure.replace(". ", ": ", 1)
        root = f" and rooted {kinship.rooting}" * bool(kinship.rooting)
        sentences.append(
            f"A tree of the {len(kinship.tree.names):,} was built by {_JOININGS[kinship.joining]}"
            f"{root}. Its distances came from an optimal alignment of each pair "
            f"({measure[0].lower()}{measure[1:]})."
        )
    return " ".join(sentences) + "\n"

"""A methods paragraph for an alignment of maps, a multiple alignment or a tree."""

from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import some_of
from pairlens.language_model.catalogue import CITATION, title_of
from pairlens.minisatellites.comparison import MapAlignment
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.phylogeny.tree_building import TreeMethod
from pairlens.projects.edits import Version
from pairlens.version import __version__

_JOININGS = {
    TreeMethod.BIONJ: "BioNJ (Gascuel, 1997)",
    TreeMethod.NJ: "neighbour joining (Saitou and Nei, 1987)",
    TreeMethod.UPGMA: "UPGMA (Sokal and Michener, 1958)",
}
_CONSISTENCY = (
    "from posterior probabilities that were made consistent (after Do et al., 2005), progressively "
    "and then with refinement"
)
_STRATEGIES = {
    MsaMethod.AUTO: "within the clades of a sampled guide tree by posterior decoding of profiles, "
    f"and among those clades {_CONSISTENCY}",
    MsaMethod.CONSISTENCY: _CONSISTENCY,
    MsaMethod.PROFILES: "progressively, by weighted profiles along a neighbour-joining tree (after "
    "Thompson, Higgins and Gibson, 1994), and then refined across the branches of that tree",
    MsaMethod.CONSENSUS: "progressively, by consensus along a UPGMA tree (Higgins and Sharp, 1988)",
    MsaMethod.EXACT: "exactly, for the best sum of the three pairwise scores",
}


def origin_of(alignment: MultipleAlignment) -> str:
    """Return how an alignment was computed, in words that follow "aligned"."""
    if alignment.msa_method is None:
        return "beforehand"
    origin = f"{_STRATEGIES[alignment.msa_method]} ({alignment.describe_scoring()})"
    if model := alignment.settings.embeddings:
        return f"{origin}, with scores from the embeddings of {title_of(model)} ({CITATION})"
    return origin


def origin_of_trimmed(version: Version, kept: int, least: float | None = None) -> str:
    """Return the origin of a copy that keeps so many of a version's columns: those with the `least`
    confidence, or else those that the user chose."""
    removed = f"{version.gap_layout.width - kept:,} of its {version.gap_layout.width:,} columns"
    how = "by hand" if least is None else f"for a confidence below {100 * least:g} %"
    edited = "edited and " * version.is_edited
    return f"{version.origin or 'beforehand'}; the alignment was {edited}trimmed of {removed} {how}"


def set_methods_paragraph(
    *,
    maps: MapAlignment | None = None,
    alignment: MultipleAlignment | None = None,
    version: Version | None = None,
    phylogeny: Phylogeny | None = None,
) -> str:
    """`version` is the project's version of `alignment`, which knows where it came from."""
    sentences = [f"The analysis was made with Pairlens {__version__}."]
    if maps:
        sentences.append(
            "Minisatellite maps were aligned exactly under amplifications, contractions, mutations "
            "and indels (after Bérard and Rivals), a lone unit costing the lesser of an indel and "
            f"a mutation with a contraction. {maps.describe()}"
        )
    if alignment:
        origin = (version.origin if version else "") or origin_of(alignment)
        edited = ", and the alignment was then edited" if version and version.is_edited else ""
        sentences.append(
            f"The {len(alignment.rows):,} sequences were aligned {origin}{edited}. It has "
            f"{alignment.length:,} columns and a sum-of-pairs score of {alignment.score:,} "
            f"({alignment.describe_scoring()})."
        )
        if turned := [each.id for each in alignment.records if each.reverse]:
            sentences.append(f"The reverse complement was taken of {some_of(turned, 20)}.")
    if phylogeny:
        sentences.append(_describe_tree(phylogeny))
    return " ".join(sentences) + "\n"


def _describe_tree(phylogeny: Phylogeny) -> str:
    root = f" and rooted {phylogeny.rooting}" if phylogeny.rooting else ""
    measure, _, source = phylogeny.distances.measure.rstrip(".").partition(". ")
    basis = phylogeny.distances.basis
    if basis is not None and isinstance(basis.scoring, GapLayout):
        source = f"{source[0].lower()}{source[1:]}"
    else:
        source = f"from an optimal alignment of each pair ({source})"
    text = (
        f"A tree of the {len(phylogeny.tree.names):,} was built by "
        f"{_JOININGS[phylogeny.tree_method]}{root}. Its distances ({measure}) came {source}."
    )
    if (support := phylogeny.bootstrap) is None:
        return text
    return (
        f"{text} Its branches were tested with {support.replicates:,} bootstrap replicates "
        f"(Felsenstein, 1985; seed {support.seed})."
    )

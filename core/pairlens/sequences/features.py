"""Sequence features: annotated ranges of a record, such as genes and domains."""

from dataclasses import dataclass, replace

Span = tuple[int, int]

_SPELLED_OUT = {
    "ACT_SITE": "active site",
    "BINDING": "binding site",
    "CARBOHYD": "glycosylation",
    "COILED": "coiled coil",
    "COMPBIAS": "biased composition",
    "CROSSLNK": "cross-link",
    "DISULFID": "disulfide bond",
    "DNA_BIND": "DNA binding",
    "HELIX_310": "3-10 helix",
    "HELIX_PI": "pi helix",
    "INIT_MET": "initiator Met",
    "LIPID": "lipidation",
    "METAL": "metal binding",
    "MOD_RES": "modified residue",
    "PROPEP": "propeptide",
    "SIGNAL": "signal peptide",
    "TOPO_DOM": "topological domain",
    "TRANSMEM": "transmembrane",
    "UNMODELLED": "missing from the model",
    "ZN_FING": "zinc finger",
    "misc_feature": "other",
    "rep_origin": "origin",
    "sig_peptide": "signal peptide",
}


def name_of_kind(kind: str) -> str:
    """Return a feature key in plain words. Swiss-Prot's capitals are lowered; CDS and LTR stay."""
    is_word = kind.isupper() and kind.isalpha() and len(kind) > 3
    return _SPELLED_OUT.get(kind, kind.lower() if is_word else kind.replace("_", " "))


@dataclass(frozen=True, slots=True)
class Feature:
    """An annotated part of a record.

    Its spans are 0-based and half-open positions in the record, in the order in which they are
    read.
    """

    kind: str
    """The record's own key, such as CDS or DOMAIN."""
    spans: tuple[Span, ...]
    strand: int = 0
    """1 on the record's strand, -1 on the other, and 0 where it has no direction."""
    name: str = ""
    note: str = ""

    @property
    def label(self) -> str:
        return self.name or name_of_kind(self.kind)

    @property
    def location(self) -> str:
        """The spans as text, 1-based and inclusive."""
        parts = (
            f"{start + 1}" if stop - start == 1 else f"{start + 1}-{stop}"
            for start, stop in self.spans
        )
        return ", ".join(parts)

    def cut_at(self, place: int) -> "Feature":
        """Return the same feature, with any span that runs over this place as two."""
        order, spans = -1 if self.strand < 0 else 1, list[Span]()
        for start, stop in self.spans:
            spans += (
                [(start, place), (place, stop)][::order]
                if start < place < stop
                else [(start, stop)]
            )
        return replace(self, spans=tuple(spans))

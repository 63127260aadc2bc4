"""The layouts of the window."""

from enum import Flag, auto

from pairlens_workbench.model.document import Document


class Layout(Flag):
    """An arrangement of the window. Panels and tool bar items name those in which they apply."""

    PAIR = auto()
    """The plots of A against B, above their two rows."""
    ALIGNMENT = auto()
    """All the rows of a multiple alignment, with no plot."""
    READS = auto()
    """The reads of a clone under their reference, each with its trace."""
    SCORED = PAIR | ALIGNMENT
    """Those in which the user's scoring applies."""
    ANY = PAIR | ALIGNMENT | READS

    @classmethod
    def of(cls, document: Document) -> "Layout":
        if document.shows_reads:
            return cls.READS
        return cls.ALIGNMENT if document.shows_all_rows else cls.PAIR

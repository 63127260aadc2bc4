"""Which ends of the sequences an alignment must cover."""

from enum import StrEnum

from pairlens.errors import ScoringError, member_named


class Mode(StrEnum):
    """The alignment mode: global, semiglobal, fit or local."""

    GLOBAL = "global"
    """Both sequences are aligned whole, and every gap is charged."""
    SEMIGLOBAL = "semiglobal"
    """Both sequences are aligned whole, and end gaps are free."""
    FIT = "fit"
    """All of A is aligned inside B, and the overhangs of B are free."""
    LOCAL = "local"
    """The best-scoring pair of subsequences is aligned."""

    @classmethod
    def named(cls, name: str) -> "Mode":
        return member_named(cls, name, "mode", ScoringError)

    @property
    def frees_ends_of_a(self) -> bool:
        """Whether A's first and last residues may stay unpaired at no cost."""
        return self in (Mode.SEMIGLOBAL, Mode.LOCAL)

    @property
    def frees_ends_of_b(self) -> bool:
        return self is not Mode.GLOBAL

"""What a record says about stretches of its sequence."""

from dataclasses import dataclass

Span = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Feature:
    """Its spans count in the record, 0-based and half-open, in the order in which they are read."""

    kind: str
    """The record's own key, such as CDS or DOMAIN."""
    spans: tuple[Span, ...]
    strand: int = 0
    """1 on the record's strand, -1 on the other, and 0 where it has no direction."""
    name: str = ""
    note: str = ""

    @property
    def label(self) -> str:
        return self.name or self.kind

    @property
    def location(self) -> str:
        """As a person reads it: 1-based and inclusive."""
        parts = (
            f"{start + 1}" if stop - start == 1 else f"{start + 1}-{stop}"
            for start, stop in self.spans
        )
        return ", ".join(parts)

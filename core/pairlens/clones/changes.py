"""A change of a reference, and where it may stand in a repeat."""

from typing import NamedTuple


class Change(NamedTuple):
    """The bases from `start`, which is 0-based, and those that take their place."""

    start: int
    reference: str
    alternative: str

    @property
    def stop(self) -> int:
        return self.start + len(self.reference)

    @property
    def is_indel(self) -> bool:
        return not (self.reference and self.alternative)

    def leftmost(self, bases: str, limit: int = 0) -> "Change":
        """Return an insertion or a deletion as far left as gives the same sequence."""
        start, own = self.start, self.reference or self.alternative
        while self.is_indel and start > limit and bases[start - 1] == own[-1]:
            start, own = start - 1, own[-1] + own[:-1]
        return self._moved(start, own)

    def rightmost(self, bases: str) -> "Change":
        start, own, size = self.start, self.reference or self.alternative, len(self.reference)
        while self.is_indel and bases[start + size : start + size + 1] == own[0]:
            start, own = start + 1, own[1:] + own[0]
        return self._moved(start, own)

    def _moved(self, start: int, own: str) -> "Change":
        if not self.is_indel:
            return self
        return Change(start, own, "") if self.reference else Change(start, "", own)

    def applied_to(self, bases: str) -> str:
        return bases[: self.start] + self.alternative + bases[self.stop :]

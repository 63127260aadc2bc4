"""Gathers the rows of an alignment that is printed as named parts, block after block."""

from collections import Counter, defaultdict

from pairlens.formats.reading.parsers.letters import row_letters
from pairlens.formats.reading.parsers.origin import Origin, Purpose, shortened


class RowParts:
    """The parts of each row so far. Names that were cut short may repeat within a block."""

    def __init__(self, origin: Origin) -> None:
        self._origin = origin
        self._parts: dict[tuple[str, int], list[str]] = defaultdict(list)
        self._in_block: Counter[str] = Counter()
        self._last_lines: dict[tuple[str, int], int] = {}

    def __bool__(self) -> bool:
        return bool(self._parts)

    def end_block(self) -> None:
        self._in_block.clear()

    def add(self, name: str, part: str, line: int) -> None:
        key = name, self._in_block[name]
        self._in_block[name] += 1
        self._parts[key].append(row_letters(part, line, self._origin))
        self._last_lines[key] = line

    def take(self, *, equal: bool = True) -> list[tuple[str, str]]:
        """Return the names and rows, and start afresh.

        Short rows are refused, unless an alignment is being opened: then the user may pad them.
        """
        rows = {key: "".join(parts) for key, parts in self._parts.items()}
        width = max(map(len, rows.values()), default=0)
        for key, row in rows.items():
            if equal and len(row) < width and self._origin.purpose is not Purpose.ALIGNMENT:
                self._origin.refuse(
                    self._last_lines[key],
                    f"{shortened(key[0])} ends after {len(row):,} of {width:,} columns: "
                    "the alignment is cut off or damaged",
                )
        self._parts.clear()
        self.end_block()
        return [(name, row) for (name, _), row in rows.items()]

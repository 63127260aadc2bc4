"""How a project was being looked at. A change here is no change to the work."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class View:
    plot: str = "table"
    side_panel: str = "ties"
    layer: int = 0
    within: float | None = None
    cameras: tuple[tuple[float, float, float], ...] = ()
    """For the table and the dot plot: the row and column in the middle, and a cell's width."""
    dot_window: int | None = None
    dot_threshold: float | None = None
    other_strand_dots: bool = True
    path_on_dots: bool = True
    colours: str | None = None
    confidence: bool = True
    local_matches: int = 6
    policy: int = 1
    optimum: str = "1"
    """A decimal string, since it may have thousands of digits."""
    seed: int | None = None
    """That drew the optimum, if it was drawn at random."""
    compared_with: int | None = None
    selection: tuple[int, int] | None = None
    """Columns, 1-based and inclusive."""
    row: str = "A"

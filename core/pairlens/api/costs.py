"""Aligns a pair under other costs: over a whole range of gap costs, or as an edit distance."""

from dataclasses import dataclass

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import TiePolicy
from pairlens.api.arguments import ScoringArgument, SequenceArgument
from pairlens.api.given import GivenArgument, as_given_pair
from pairlens.api.pairs import PairArgument, PairProblem, as_pair
from pairlens.derivation.distances import EditDistances, Probabilities, find_distances
from pairlens.errors import ScoringError
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.projects.pair_analysis import PairAnalysis, PairFigureData
from pairlens.projects.view import ViewState
from pairlens.sequences.kinds import Kind
from pairlens.stability.regions import Region, default_bounds, map_stability
from pairlens.stability.standing import Assessment, assess


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Stability:
    """The regions of gap costs in which one alignment stays optimal, and where one alignment
    stands among them."""

    data: PairFigureData
    assessment: Assessment

    @property
    def alignment(self) -> Alignment:
        return self.data.displayed.alignment

    @property
    def regions(self) -> tuple[Region, ...]:
        """The regions, largest first."""
        return self.assessment.map.regions

    @property
    def survival(self) -> list[float]:
        """For each column, the share of the map in which its pair is made. It is NaN at a gap."""
        return list(map(float, self.assessment.survival))

    def describe(self) -> str:
        return self.assessment.describe()

    def __repr__(self) -> str:
        return f"<Stability with {len(self.regions):,} regions>"


def stability_map(
    a: "PairArgument | GivenArgument",
    b: "SequenceArgument | None" = None,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    max_open: float | None = None,
    max_extend: float | None = None,
    as_given: bool = False,
    policy: int = 1,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Stability:
    """Split the gap costs, up to `max_open` and `max_extend`, into the regions of each optimum.

    With `as_given`, `a` is an alignment, and the result says which costs suit it best. The same
    holds for the hand-made version that a project has on show.
    """
    if as_given and b is not None:
        raise ScoringError("An alignment that is taken as given comes alone, with no sequence B.")
    given = as_pair(as_given_pair(a) if as_given else a, b, kind)  # type: ignore[arg-type]
    order = TiePolicy.numbered(policy)
    problem = PairProblem.of(given, scoring, mode, motifs={}, progress=progress)
    pair = problem.candidates[0]
    default_open, default_extend = default_bounds(pair)
    bounds = (
        default_open if max_open is None else max_open,
        default_extend if max_extend is None else max_extend,
    )
    mapped = map_stability(pair, problem.mode, bounds, order, threads, part_of(progress, 0, 0.95))
    table, optimum = problem.solve(order, threads, part_of(progress, 0.95, 1))
    analysis = PairAnalysis(optimum, threads, table=table, policy=order, mapped=mapped)
    data = PairFigureData.of(analysis, ViewState(policy=int(order)))
    data = data.as_saved(given.edits, part_of(progress, 1, 1))
    shown, by_hand = data.displayed, data.displayed.gap_layout is not None
    return Stability(
        data, assess(mapped, pair, shown.columns, shown.scored_columns, by_hand=by_hand)
    )


def edit_distance(
    a: PairArgument,
    b: "SequenceArgument | None" = None,
    *,
    probabilities: tuple[float, ...] = (0.8, 0.1, 0.1),
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> EditDistances:
    """Return the edit distance, a longest common subsequence and the likeliest alignment.

    `probabilities` are those of a match, a substitution and an indel.

    >>> found = edit_distance("ATTACG", "ATATCG")
    >>> found.distance, len(found.common)
    (2, 5)
    """
    if len(probabilities) != 3:
        raise ScoringError("Give three probabilities: of a match, a substitution and an indel.")
    given = as_pair(a, b, kind)
    return find_distances(given.a, given.b, Probabilities(*probabilities), threads, progress)

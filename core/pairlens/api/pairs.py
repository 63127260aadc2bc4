"""Turns the arguments of a function of two sequences into the pairs that are to be aligned."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS, Settings
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import Cell, TiePolicy
from pairlens.api.arguments import (
    ModelArgument,
    ScoringArgument,
    SequenceArgument,
    as_scoring,
    as_sequence,
    as_settings,
    with_model,
)
from pairlens.api.paths import names_file
from pairlens.api.weights import MotifArguments, as_weighting
from pairlens.editing.constraints import Constraints
from pairlens.errors import EditError, ModelError, SequenceError, member_named
from pairlens.motifs.motif import Weighting
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import EncodedPair
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence, are_nucleotides
from pairlens.threads import thread_count

if TYPE_CHECKING:
    from pairlens.api.sets import SetArgument
    from pairlens.formats.storage.projects import Project
    from pairlens.posterior.pair_posterior import PairPosterior
    from pairlens.projects.edits import AlignmentEdits


class Strand(StrEnum):
    """The strand of B that is aligned. `BEST` is whichever scores higher."""

    FORWARD = "forward"
    REVERSE = "reverse"
    BEST = "best"


class Decoding(StrEnum):
    """Which alignment of a pair is wanted."""

    OPTIMUM = "optimum"
    """The one with the best score."""
    POSTERIOR = "posterior"
    """The one with the most pairs that are expected to be right."""

    @classmethod
    def named(cls, name: str, *, constrained: bool) -> "Decoding":
        decoding = member_named(cls, name, "decoding", ModelError)
        if constrained and decoding is cls.POSTERIOR:
            raise ModelError(
                "Pinned and forbidden pairs go with the best score, not with posterior decoding."
            )
        return decoding


@dataclass(frozen=True, slots=True)
class PairInput:
    """Two sequences, and what came with them."""

    a: Sequence
    b: Sequence
    project: "Project | None" = None
    """The project that supplies the default scoring, motifs and view."""
    edits: "AlignmentEdits | None" = None
    """The hand-made versions and the pins of the pair."""

    @classmethod
    def of_project(cls, project: "Project", edits: "AlignmentEdits | None" = None) -> "PairInput":
        """Return a project's pair, with its own edits unless others are given."""
        inputs = project.inputs
        if not inputs.has_pair:
            raise SequenceError("The project was saved before both A and B were chosen.")
        return cls(inputs.sequence(0), inputs.sequence(1), project, edits or inputs.edits)


PairArgument: TypeAlias = "SequenceArgument | SetArgument | PairInput"
"""Sequence A. If there is no B: a project, or a file or a list whose first two are the pair."""


def as_pair(
    a: PairArgument, b: "SequenceArgument | None", kind: Kind | str | None = None
) -> PairInput:
    if b is not None:
        return PairInput(as_sequence(a, "A", kind), as_sequence(b, "B", kind))  # type: ignore[arg-type]
    pair = a if isinstance(a, PairInput) else _first_two(a)
    return replace(pair, a=as_sequence(pair.a, "A", kind), b=as_sequence(pair.b, "B", kind))


def _first_two(given: "SetArgument") -> PairInput:
    from pairlens.api.reading import as_project  # aligning strings need not load the parsers
    from pairlens.api.sets import as_sequences

    if project := as_project(given):
        return PairInput.of_project(project)
    if isinstance(given, str) and given.isalpha() and not names_file(Path(given)):
        raise SequenceError("Sequence B is missing. Give it as a string, a path or a Sequence.")
    records = as_sequences(given)
    if len(records) < 2:
        raise SequenceError(f"Two sequences are needed, and there is only {records[0].id}.")
    return PairInput(records[0], records[1])


@dataclass(frozen=True, slots=True)
class PairProblem:
    """A pair that is ready to be aligned: checked, and encoded with its scoring."""

    given: PairInput
    candidates: list[EncodedPair]
    """The pair, once for each strand of B, and each rotation, that is to be tried."""
    mode: Mode
    weighting: Weighting | None

    @classmethod
    def of(
        cls,
        given: PairInput,
        scoring: ScoringArgument,
        mode: Mode | str | None,
        *,
        motifs: MotifArguments,
        progress: Progress,
        strand: Strand | str = Strand.FORWARD,
        default: Settings = PRESETS[DEFAULT_PRESET],
        embeddings: ModelArgument = None,
        circular: bool = False,
        threads: int | None = None,
    ) -> "PairProblem":
        """`default` is the scoring to use if neither the caller nor a project gives one."""
        a, b, saved = given.a, given.b, given.project.inputs if given.project else None
        settings = as_settings(scoring, mode, saved.settings if saved else default)
        scoring, mode = as_scoring(
            scoring if isinstance(scoring, Scoring) else settings, mode, settings
        )
        nucleotides, saved_motifs = are_nucleotides(a, b), saved.motifs if saved else None
        model = with_model(settings, embeddings, (a, b), progress).embeddings
        if model and saved_motifs:  # as in the window, where the weights are greyed out
            saved_motifs = saved_motifs.without_weights()
        weighting = as_weighting(motifs, saved_motifs, scoring, nucleotides=nucleotides)
        strand = member_named(Strand, strand, "strand", SequenceError)
        strands = [] if strand is Strand.REVERSE else [b]
        if strand is not Strand.FORWARD:
            strands.append(b.reverse_complement())
        pulse = part_of(progress, 0, 0)
        pairs = [(a, each) for each in strands]
        if circular:
            pairs = [x for pair in pairs for x in _rotated(pair, scoring, mode, threads, pulse)]
        candidates = [prepare_pair(*x, scoring, weighting, pulse, embeddings=model) for x in pairs]
        return cls(given, candidates, mode, weighting)

    def solve(
        self, policy: TiePolicy, threads: int | None, progress: Progress
    ) -> tuple[ScoreTable, Alignment]:
        """Return the DP matrix and the optimum of the candidate that scores highest."""
        solutions = (
            solve(pair, self.mode, policy, threads, share) for pair, share in self._each(progress)
        )
        return max(solutions, key=lambda solution: solution[1].score)

    def posterior(self, threads: int | None, progress: Progress) -> "PairPosterior":
        """Return the probabilities of the candidate that scores highest."""
        from pairlens.posterior.pair_posterior import check_posterior, pair_posterior

        check_posterior(pair := self.candidates[0])
        if len(self.candidates) > 1:
            pair = self.solve(TiePolicy.FIRST, threads, part_of(progress, 0, 0.02))[0].pair
        return pair_posterior(pair, self.mode, part_of(progress, 0.02, 1))

    def solve_constrained(
        self,
        pins: list[Cell],
        forbidden: list[Cell],
        policy: TiePolicy,
        threads: int | None,
        progress: Progress,
    ) -> tuple[Alignment, Constraints]:
        """Return the best alignment that honours the pins, and those as cells of its DP matrix."""
        from pairlens.editing.realign import Realigner

        found = []
        for pair, share in self._each(progress):
            constraints = Constraints(self._cells(pins, pair), self._cells(forbidden, pair))
            realigner = Realigner(pair, self.mode, constraints, policy, threads, share)
            found.append((realigner.everything(), constraints))
        return max(found, key=lambda each: each[0].score)

    def _each(self, progress: Progress) -> list[tuple[EncodedPair, Progress]]:
        count = len(self.candidates)
        return [
            (pair, part_of(progress, place / count, (place + 1) / count))
            for place, pair in enumerate(self.candidates)
        ]

    def _cells(self, indices: list[Cell], pair: EncodedPair) -> tuple[Cell, ...]:
        """An index refers to B as it was given, so it follows its residue to the other strand."""
        a, b = self.given.a.position, self.given.b.position
        cells = ((pair.a.index_of(a(i)) + 1, pair.b.index_of(b(j)) + 1) for i, j in indices)
        return tuple(sorted(set(cells)))


def _rotated(
    pair: tuple[Sequence, Sequence],
    scoring: Scoring,
    mode: Mode,
    threads: int | None,
    progress: Progress,
) -> list[tuple[Sequence, Sequence]]:
    """Rotate those that are marked circular, or else either one. A range is never a circle."""
    from pairlens.circles.rotation import circular_sides, rotations

    prepare_pair(*pair, scoring)  # refuses what cannot be aligned, under its own name
    if not circular_sides(pair):
        a, b = (replace(each, circular=len(each) == each.record_length) for each in pair)
        pair = a, b
    if not (sides := circular_sides(pair)):
        raise SequenceError("Only a whole record can be a circle, and both of these are ranges.")
    return rotations(pair, sides, scoring, mode, thread_count(threads), progress)


def as_index_pairs(given: Iterable[tuple[int, int]], pair: PairInput) -> list[Cell]:
    """Check that each item is the index of a residue of A and that of a residue of B."""
    checked = []
    for each in given if isinstance(given, Iterable) else [given]:
        is_pair = isinstance(each, tuple | list) and len(each) == 2
        if not is_pair or not all(isinstance(index, Integral) for index in each):
            raise EditError(f"Pins are pairs of indices, as in [(11, 14)]; not {each!r}.")
        for index, sequence in zip(each, (pair.a, pair.b), strict=True):
            if not 0 <= index < len(sequence):
                raise EditError(
                    f"The index {index} lies outside {sequence.id}, whose indices are 0 to "
                    f"{len(sequence) - 1}."
                )
        checked.append((int(each[0]), int(each[1])))
    return checked

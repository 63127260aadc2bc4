"""Aligns two sequences, or scores one against many."""

from collections.abc import Iterable
from os import PathLike
from typing import Any

from numpy.typing import NDArray

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import PRESETS
from pairlens.alignment.states import TiePolicy
from pairlens.api.arguments import (
    ModelArgument,
    ScoringArgument,
    SequenceArgument,
    as_kind,
    as_scoring,
    as_sequence,
    is_biopython_sequence,
)
from pairlens.api.pairs import Decoding, PairArgument, PairProblem, Strand, as_index_pairs, as_pair
from pairlens.api.weights import MotifArguments, MotifsArgument, WeightArgument
from pairlens.batches.many import score_each
from pairlens.errors import SequenceError
from pairlens.progress import Progress, ignore_progress
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence
from pairlens.threads import thread_count


def align(
    a: PairArgument,
    b: "SequenceArgument | None" = None,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    kind: Kind | str | None = None,
    decode: Decoding | str = Decoding.OPTIMUM,
    embeddings: ModelArgument = None,
    policy: int = 1,
    strand: Strand | str = Strand.FORWARD,
    circular: bool = False,
    pins: Iterable[tuple[int, int]] = (),
    forbid: Iterable[tuple[int, int]] = (),
    motifs: MotifsArgument = None,
    motif_weight: WeightArgument = None,
    motif_bonus: WeightArgument = None,
    trim_motifs: bool = False,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Alignment:
    """Return an optimal alignment (Gotoh, 1982). The defaults are those of EMBOSS needle.

    `mode` is global, semiglobal, fit or local. `kind` (protein, dna or rna) overrides the guess
    from the letters. `policy`, 1 to 6, chooses among equally good alignments. `strand` is that of
    B: forward, reverse or best. The alignment pairs the residues in `pins`, and none of those in
    `forbid`; both list pairs of 0-based indices into A and B. With `circular`, one of the two is
    rotated to where it scores best. It keeps its record's positions.

    With `decode="posterior"` the alignment is instead the one with the most pairs that are expected
    to be right, and it has `probabilities`. `embeddings` lets a protein language model score the
    pairs: "esm2-35m" or "esm2-8m", which is downloaded once, or a folder that holds one.

    Pairing two occurrences of one of the `motifs` multiplies their score by `motif_weight`, 2 by
    default, or else adds `motif_bonus` (Comet, 1998). "auto" takes each motif's suggested one.

    `threads` defaults to all processors and never changes the result. `progress` is called with
    the share done; raise from it to stop.

    >>> from pairlens import Scoring
    >>> alignment = align("HEAGAWGHEE", "PAWHEAE", Scoring("BLOSUM50", 8, 8), mode="local")
    >>> alignment.score, alignment.rows
    (28, ('AWGHE', 'AW-HE'))
    """
    given, order = as_pair(a, b, kind), TiePolicy.numbered(policy)
    pinned, forbidden = as_index_pairs(pins, given), as_index_pairs(forbid, given)
    weights = MotifArguments(
        motifs=motifs, motif_weight=motif_weight, motif_bonus=motif_bonus, trim_motifs=trim_motifs
    )
    decoding = Decoding.named(decode, constrained=bool(pinned or forbidden))
    problem = PairProblem.of(
        given,
        scoring,
        mode,
        strand=strand,
        motifs=weights,
        embeddings=embeddings,
        circular=circular,
        threads=threads,
        progress=progress,
    )
    if decoding is Decoding.POSTERIOR:
        return problem.posterior(threads, progress).most_accurate()
    if pinned or forbidden:
        return problem.solve_constrained(pinned, forbidden, order, threads, progress)[0]
    return problem.solve(order, threads, progress)[1]


def score_many(
    query: SequenceArgument,
    targets: "Iterable[SequenceArgument] | PathLike[str]",
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> NDArray[Any]:
    """Return the score that `align` gives the query, as A, with each target, as B.

    The default mode is local. The array is of integers if the costs and the matrix entries in use
    are whole, and otherwise of floats. The targets count as nucleotides or as proteins all
    together.

    >>> from pairlens import Scoring
    >>> score_many("HEAGAWGHEE", ["PAWHEAE", "WW"], Scoring("BLOSUM50", 8, 8)).tolist()
    [28, 15]
    """
    if isinstance(targets, PathLike):
        from pairlens.api.reading import read  # scoring strings need not load the parsers

        targets = read(targets)
    is_single = isinstance(targets, str | Sequence) or is_biopython_sequence(targets)
    if is_single or not isinstance(targets, Iterable):
        raise SequenceError("The targets must be a list of sequences, even if there is only one.")
    # Strings stay as they are: making a Sequence of one takes longer than aligning it.
    listed = [
        each if type(each) is str else as_sequence(each, f"target {number}", kind)
        for number, each in enumerate(targets, 1)
    ]
    scoring, mode = as_scoring(scoring, mode, PRESETS["water"])
    return score_each(
        as_sequence(query, "query", kind),
        listed,
        scoring,
        mode,
        kind=as_kind(kind),
        threads=thread_count(threads),
        progress=progress,
    )

"""Looks up, changes and derives substitution matrices."""

from collections.abc import Iterable
from enum import StrEnum
from os import PathLike

from pairlens.api.arguments import as_kind
from pairlens.api.paths import PathArgument, as_path, names_file
from pairlens.api.sets import AlignmentArgument, as_rows
from pairlens.derivation.dna import dna_matrix
from pairlens.derivation.odds import ROUNDINGS, LogOddsUnits
from pairlens.derivation.trusted import DEFAULT_IDENTITIES, dayhoff_matrix, henikoff_matrix
from pairlens.errors import ScoringError, member_named
from pairlens.formats.reading.matrices import read_matrix
from pairlens.formats.reading.trusted_alignments import trusted_rows
from pairlens.formats.storage.user_scorings import read_user_scorings
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.matrix import Matrix, is_standard_name, standard_matrix
from pairlens.scoring.matrix_edits import scaled, shifted, with_gap_row
from pairlens.sequences.kinds import Kind


class Derivation(StrEnum):
    """The ways to derive a matrix."""

    HENIKOFF = "henikoff"
    DAYHOFF = "dayhoff"
    DNA = "dna"


def substitution_matrix(
    source: Matrix | PathArgument,
    *,
    times: float | None = None,
    add: float | None = None,
    raise_diagonal: float | None = None,
    gap_row: float | None = None,
) -> Matrix:
    """Return a standard matrix, one that the user saved, or the one in a file.

    The scores are multiplied by `times`. Then `add` is added to all of them, and `raise_diagonal`
    to those of identical letters. `gap_row` adds a row and a column for gaps of that cost.

    >>> substitution_matrix("BLOSUM62", add=1).score("W", "W")
    12
    """
    matrix = source if isinstance(source, Matrix) else _find(source)
    if times is not None:
        matrix = scaled(matrix, times)
    if add is not None:
        matrix = shifted(matrix, add)
    if raise_diagonal is not None:
        matrix = shifted(matrix, raise_diagonal, diagonal_only=True)
    return matrix if gap_row is None else with_gap_row(matrix, gap_row)


def _find(source: PathArgument) -> Matrix:
    """A file wins over a standard matrix of the same name, as it does in EMBOSS."""
    path = as_path(source)
    if not isinstance(source, str) or names_file(path):
        return read_matrix(path)
    if not is_standard_name(source):
        saved = read_user_scorings().matrices
        ignoring_case = {name.lower(): each for name, each in saved.items()}
        if own := saved.get(source) or ignoring_case.get(source.lower()):
            return own
    if len(path.parts) > 1:
        return read_matrix(path)
    try:
        return standard_matrix(source)
    except ScoringError as error:
        raise ScoringError(f"{error} Nor is there a file of that name.") from None


def derive_matrix(
    method: Derivation | str,
    alignments: Iterable[AlignmentArgument] | PathArgument = (),
    *,
    identity: float | None = None,
    pam: int = 250,
    pseudocount: float = 1,
    gc: float = 50,
    bias: float = 1,
    scale: float = 2,
    rounding: str = ROUNDINGS[0],
    kind: Kind | str | None = None,
    progress: Progress = ignore_progress,
) -> Matrix:
    """Derive a matrix of log-odds, with `scale` units for each bit.

    "henikoff" and "dayhoff" count the pairs in a list of trusted alignments. The first clusters
    rows at `identity` per cent (62). The second takes the pairs of at least that identity (85),
    and extrapolates to the distance `pam`. "dna" needs no alignments: it models DNA of that
    identity (75) and `gc` content, in which a transition is `bias` times as fast as a transversion.

    >>> derive_matrix("dna", identity=90).score("A", "A")
    4
    """
    method = member_named(Derivation, method, "method", ScoringError)
    units = LogOddsUnits(scale, rounding)
    units.check()
    identity = DEFAULT_IDENTITIES[method] if identity is None else identity
    listed = [alignments] if isinstance(alignments, str | PathLike) else alignments
    if not isinstance(listed, Iterable):
        raise ScoringError("The alignments must be in a list, even if there is only one.")
    if method is Derivation.DNA:
        if list(listed):
            raise ScoringError("dna takes no files: it needs only an identity, gc and a bias.")
        return dna_matrix(identity, gc, bias, units)
    rows, nucleotides = trusted_rows([as_rows(each) for each in listed], as_kind(kind))
    if method is Derivation.HENIKOFF:
        return henikoff_matrix(
            rows, identity, pseudocount, units, progress, nucleotides=nucleotides
        )
    return dayhoff_matrix(
        rows, pam, identity, pseudocount, units, progress, nucleotides=nucleotides
    )

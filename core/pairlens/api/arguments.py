"""Turns what a caller may pass as a sequence, or as a set of sequences, into `Sequence`s."""

import sys
import warnings
from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from pairlens.errors import SequenceError
from pairlens.formats.reading.sequences import read_sequences
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence

if TYPE_CHECKING:
    from Bio.Seq import Seq
    from Bio.SeqRecord import SeqRecord

PathArgument: TypeAlias = str | PathLike[str]
SequenceArgument: TypeAlias = "Sequence | str | PathLike[str] | SeqRecord | Seq"
"""One sequence. A string is its letters, and a path stands for the first record of that file."""
SetArgument: TypeAlias = "Iterable[SequenceArgument] | str | PathLike[str]"
"""Several sequences. A string or a path that stands alone names a file of them."""


def as_sequence(given: SequenceArgument, name: str, kind: Kind | str | None = None) -> Sequence:
    """Return the argument as a `Sequence`. Bare letters are called `name`, and `kind` overrides
    the guess of the molecule."""
    if isinstance(given, Sequence):
        sequence = given
    elif isinstance(given, str):
        sequence = Sequence(given, name)
    elif isinstance(given, PathLike):
        sequence = _read(Path(given))[0]
    else:
        sequence = _from_biopython(given, name)
    return sequence if kind is None else replace(sequence, stated_kind=Kind.named(kind))


def as_sequences(given: SetArgument, kind: Kind | str | None = None) -> list[Sequence]:
    """Return the argument as a list of `Sequence`s. Bare letters are called seq1, seq2 and so
    on, by their place."""
    if isinstance(given, str | PathLike):
        given = _read(Path(given))
    elif not isinstance(given, Iterable):
        raise SequenceError(f"Expected a file or a list of sequences, not {given!r}.")
    return [as_sequence(each, f"seq{number}", kind) for number, each in enumerate(given, 1)]


def _read(path: Path) -> tuple[Sequence, ...]:
    reading = read_sequences(path)
    for notice in reading.notices:
        warnings.warn(notice, stacklevel=4)
    return reading.records


def _from_biopython(given: object, name: str) -> Sequence:
    if "Bio.Seq" in sys.modules:  # otherwise the caller cannot have one of its objects
        from Bio.Seq import MutableSeq, Seq
        from Bio.SeqRecord import SeqRecord

        if isinstance(given, SeqRecord):
            return Sequence(str(given.seq), given.id or name, description=given.description)
        if isinstance(given, Seq | MutableSeq):
            return Sequence(str(given), name)
    raise SequenceError(
        f"Sequence {name} must be a string, a path, a Sequence or a Biopython record, "
        f"not a {type(given).__name__}."
    )

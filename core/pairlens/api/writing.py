"""Writes alignments, trees, distances, matrices and sequences in the formats of other programs."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path
from typing import IO, TypeAlias

from pairlens.alignment.alignment import Alignment
from pairlens.api.notices import warn
from pairlens.api.paths import PathArgument, as_path
from pairlens.api.sets import SetArgument, as_sequences
from pairlens.errors import FormatError
from pairlens.formats.storage.guard import FileUse, check_files
from pairlens.formats.text import write_file
from pairlens.formats.writing.alignments import WRITERS, Written
from pairlens.formats.writing.fasta import format_fasta
from pairlens.formats.writing.maps import format_maps
from pairlens.formats.writing.matrices import MATRIX_FORMS, format_matrix
from pairlens.formats.writing.trees import DISTANCE_FORMS
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.phylogeny.distances import DistanceMatrix
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.scoring.matrix import Matrix
from pairlens.sequences.maps import Map, refuse_maps
from pairlens.sequences.sequence import Sequence

Writable: TypeAlias = (
    "Alignment | MultipleAlignment | Phylogeny | DistanceMatrix | Matrix | SetArgument"
)
NEWICK_SUFFIXES = ".nwk", ".newick", ".tre", ".tree"


@dataclass(frozen=True, slots=True)
class _Format:
    """One format of one value."""

    suffixes: tuple[str, ...]
    write: Callable[[], Written]


def write(value: Writable, file: PathArgument | IO[str], format: str | None = None) -> None:
    """Write an alignment, a tree, distances, a matrix or sequences to a path or an open text file.

    The format is by default the one that the file's name ends in. An existing file is replaced,
    unless it is a project. Names that the format cannot hold are changed, with a `Notice`.
    """
    if not isinstance(file, str | PathLike) and hasattr(file, "write"):
        text, notices = _chosen(_formats_of(value), format, None).write()
        file.write(text)
    else:
        path = as_path(file)
        reads = [FileUse(as_path(value), "the input")] if isinstance(value, str | PathLike) else []
        check_files(reads, [FileUse(path, "the output")])
        text, notices = _chosen(_formats_of(value), format, path).write()
        write_file(path, text)
    warn(notices)


def format_value(value: Writable, format: str) -> Written:
    """Return the text that `write` would write, and its notices."""
    return _chosen(_formats_of(value), format, None).write()


def _chosen(formats: dict[str, _Format], name: str | None, path: Path | None) -> _Format:
    choices = ", ".join(formats)
    if name is not None:
        if str(name).lower() not in formats:
            raise FormatError(f"The format is one of {choices}; not {name!r}.")
        return formats[str(name).lower()]
    for each in formats.values():
        if len(formats) == 1 or (path and path.suffix.lower() in each.suffixes):
            return each
    cause = f"The name {path.name} does not tell the format" if path else "No format was given"
    raise FormatError(f"{cause}. Choose one of {choices}.")


def _formats_of(value: Writable) -> dict[str, _Format]:
    if isinstance(value, Alignment | MultipleAlignment):
        return {
            name: _Format(writer.suffixes, partial(writer.write, value))
            for name, writer in WRITERS.items()
            if writer.holds_many or isinstance(value, Alignment)
        }
    if isinstance(value, Phylogeny):
        return {"newick": _Format(NEWICK_SUFFIXES, lambda: Written(value.newick + "\n", ()))}
    if isinstance(value, DistanceMatrix):
        return {
            name: _Format(suffixes, partial(spell, value))
            for name, (_, suffixes, spell) in DISTANCE_FORMS.items()
        }
    if isinstance(value, Matrix):
        return {
            name: _Format(suffixes, partial(_matrix, value, name))
            for name, (_, suffixes) in MATRIX_FORMS.items()
        }
    return {"fasta": _Format((), partial(_fasta, as_sequences(value)))}


def _matrix(matrix: Matrix, form: str) -> Written:
    text, notices = format_matrix(matrix, form)
    return Written(text, tuple(notices))


def _fasta(records: list[Sequence]) -> Written:
    maps = [each for each in records if isinstance(each, Map)]
    if len(maps) == len(records):
        return Written(format_maps(maps), ())
    refuse_maps(*records)
    return Written(format_fasta((f"{x.id} {x.description}", x.residues) for x in records), ())

"""Adds structures and the user's marks to the rows of a figure, and exports a project's."""

from collections.abc import Iterable
from collections.abc import Sequence as Listed
from dataclasses import replace
from os import PathLike
from typing import IO, TypeAlias

from pairlens.api.paths import PathArgument, as_path, names_file
from pairlens.api.reading import FileArgument, as_project, content_of, find_record, read
from pairlens.errors import FormatError
from pairlens.figures.data import RowsData, annotated_rows
from pairlens.formats.reading.annotations import AnnotationReading, parse_annotations
from pairlens.formats.storage.guard import FileUse, check_files
from pairlens.formats.storage.projects import Project
from pairlens.formats.text import write_file
from pairlens.formats.writing.gff3 import format_gff3
from pairlens.multiple.chains import attach_chain
from pairlens.progress import Progress
from pairlens.sequences.annotation import Annotation, joined
from pairlens.sequences.sequence import Sequence

StructureArgument: TypeAlias = Sequence | str | PathLike[str]
"""A chain, or a file of chains. A string may name one of them, as `FILE:CHAIN`."""


def read_annotations(file: FileArgument, records: Listed[Sequence]) -> AnnotationReading:
    content = content_of(file)
    return parse_annotations(content.data, content.source, records)


def write_annotations(project: Project | PathArgument, file: PathArgument | IO[str]) -> None:
    """Write a project's marks and attached structures as GFF3, to a path or an open file."""
    text = format_annotations(project)
    if not isinstance(file, str | PathLike) and hasattr(file, "write"):
        file.write(text)
    else:
        check_files([], [FileUse(path := as_path(file), "the annotations")])
        write_file(path, text)


def format_annotations(given: object) -> str:
    if (project := as_project(given)) is None:
        raise FormatError("Only a project holds marks that can be written as GFF3.")
    return format_gff3(project.inputs.records, dict(project.inputs.annotations))


def with_annotations(
    data: RowsData,
    files: "FileArgument | Iterable[FileArgument]",
    structures: StructureArgument | Iterable[StructureArgument],
    reference: str | None,
    progress: Progress,
) -> tuple[RowsData, list[str]]:
    """Return the data with what these files and structures add, and what to say of them."""
    rows, annotations, notices = annotated_rows(data), data.annotations, list[str]()
    is_one = isinstance(files, str | PathLike) or hasattr(files, "read")
    for file in [files] if is_one else files:  # type: ignore[union-attr]
        reading = read_annotations(file, rows.sequences)  # type: ignore[arg-type]
        annotations = joined(annotations, reading.annotations)
        notices += reading.notices
    shown = {row: rows.sequences[row] for row in rows.order}
    preferred = next((row for row, each in shown.items() if each.id == reference), rows.reference)
    for each in [structures] if isinstance(structures, Sequence | str | PathLike) else structures:
        attached = attach_chain(_chains(each), shown, preferred, progress)
        annotations = joined(annotations, {attached.row: Annotation(structure=attached.features)})
        notices.append(attached.describe())
    return replace(data, annotations=annotations), notices


def _chains(given: StructureArgument) -> list[Sequence]:
    if isinstance(given, Sequence):
        return [given]
    if isinstance(given, str) and not names_file(as_path(given)):
        file, _, chain = given.rpartition(":")
        if file and names_file(as_path(file)):
            return [find_record(read(file), chain, file)]
    return read(given)

"""Reads sequences, alignments and projects, in any format that the window reads."""

import re
from collections.abc import Sequence as Listed
from dataclasses import dataclass
from io import BytesIO
from os import PathLike
from typing import IO, TypeAlias

from pairlens.api.notices import warn
from pairlens.api.paths import as_path
from pairlens.errors import FormatError, SequenceError
from pairlens.formats.reading.alignments import AlignedRecords, parse_alignment
from pairlens.formats.reading.maps import looks_like_maps, parse_maps
from pairlens.formats.reading.parsers.origin import Purpose
from pairlens.formats.reading.sequences import name_from, parse_sequences
from pairlens.formats.storage import projects
from pairlens.formats.storage.projects import Project
from pairlens.formats.text import read_file, read_stream
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.progress import Progress, ignore_progress
from pairlens.projects.edits import AlignmentEdits
from pairlens.sequences.sequence import Sequence

_IDS_LISTED = 8


@dataclass(frozen=True, slots=True)
class FileContent:
    """What has been read from a file or a stream. A pipe can be read only once."""

    data: bytes | str
    source: str
    """What messages call the file."""
    name: str
    """The name of a record that has none."""


FileArgument: TypeAlias = str | PathLike[str] | IO[str] | IO[bytes] | FileContent
"""The path of a file, or an open one."""


def content_of(file: FileArgument) -> FileContent:
    if isinstance(file, FileContent):
        return file
    if not isinstance(file, str | PathLike) and hasattr(file, "read"):
        data = file.read()
        if isinstance(data, bytes):
            data = read_stream(BytesIO(data), "The stream")
        return FileContent(data, "The stream", "sequence")
    path = as_path(file)
    return FileContent(read_file(path), path.name, name_from(path))


def as_project(given: object) -> Project | None:
    """Return the project that an argument is or names, or None if it is something else."""
    if isinstance(given, str | PathLike) and projects.is_project(as_path(given)):
        return read_project(given)
    return given if isinstance(given, Project) else None


def read_project(file: str | PathLike[str]) -> Project:
    """Read a `.pairlens` file. The functions that take its path take the result as well."""
    return projects.read_project(as_path(file))


def read(file: FileArgument | Project, *, progress: Progress = ignore_progress) -> list[Sequence]:
    """Return the sequences of a file or a project. The format is recognised from the content.

    The gaps of an alignment are removed; `read_alignment` keeps them. What was changed or left
    out is reported as `Notice` warnings.
    """
    if project := as_project(file):
        if not project.inputs.records:
            raise FormatError("The project holds no sequence.")
        return list(project.inputs.records)
    assert not isinstance(file, Project)
    content = content_of(file)
    if looks_like_maps(content.data):
        reading = parse_maps(content.data, content.source, content.name)
    else:
        reading = parse_sequences(content.data, content.source, content.name, progress)
    warn(reading.notices)
    return list(reading.records)


def read_alignment(
    file: FileArgument | Project, *, progress: Progress = ignore_progress
) -> MultipleAlignment:
    """Return the alignment in a file, with its rows, gaps and annotation as the file has them.

    A row called `name/8-82` is numbered from 8. The score and the conservation are those of the
    needle preset. A project gives its open alignment under its own scoring, with all its rows in
    their original order.
    """
    if project := as_project(file):
        return project.inputs.multiple_alignment(open_edits(project))
    assert not isinstance(file, Project)
    return read_rows(file, Purpose.ALIGNMENT, progress).as_alignment()


def open_edits(project: Project) -> AlignmentEdits:
    """Return the multiple alignment that was last open in a project, or else its pair's."""
    inputs = project.inputs
    if inputs.alignment is not None:
        return inputs.alignment
    if inputs.edits is not None and inputs.edits.version is not None:
        return inputs.edits
    if not inputs.alignments:
        raise FormatError("The project holds no multiple alignment, and shows no hand-made one.")
    return inputs.alignments[-1 if inputs.open_alignment is None else inputs.open_alignment]


def read_rows(
    file: FileArgument, purpose: Purpose = Purpose.ROWS, progress: Progress = ignore_progress
) -> AlignedRecords:
    """Return the gapped rows of a file, without checking that they are equally long."""
    content = content_of(file)
    aligned = parse_alignment(content.data, content.source, purpose, progress)
    warn(aligned.notices)
    return aligned


def find_record(records: Listed[Sequence], wanted: str, source: str) -> Sequence:
    """Return the record with this ID. Failing that, case is ignored, and a part of an ID such as
    sp|P69905|HBA_HUMAN will do, or the name of a chain."""
    found = [record for record in records if record.id == wanted] or [
        record
        for record in records
        if wanted.lower() in (record.id.lower(), *record.id.lower().split("|"))
    ]
    found = found or [record for record in records if wanted.lower() in _other_names(record)]
    found = found or [x for x in records if x.numbering and x.id.endswith(f"_{wanted}")]
    if not found:
        ids = ", ".join(record.id for record in records[:_IDS_LISTED])
        more = " and more" if len(records) > _IDS_LISTED else ""
        raise SequenceError(f"{source} has no record {wanted!r}. It has {ids}{more}.")
    if len(found) > 1:
        warn([f"{source} has {len(found)} records called {wanted}: the first is used."])
    return found[0]


def _other_names(record: Sequence) -> tuple[str, str]:
    """Return the accession without its version, and the Swiss-Prot entry name."""
    return re.sub(r"\.\d+$", "", record.id.lower()), record.description.lower().partition(" ")[0]

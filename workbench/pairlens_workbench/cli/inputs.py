"""Sequence arguments: FILE, FILE:ID, asis:LETTERS, uniprot:ID, ncbi:ID, or - for standard input."""

import re
import sys
from pathlib import Path

from pairlens.alignment.presets import Settings
from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import FormatError, SequenceError
from pairlens.formats.reading.alignments import parse_alignment, read_alignment
from pairlens.formats.reading.maps import looks_like_maps
from pairlens.formats.reading.sequences import Reading, parse_sequences, read_sequences
from pairlens.formats.storage.projects import Project, is_project, read_project
from pairlens.formats.text import read_file, read_stream
from pairlens.motifs.motif import Weighting
from pairlens.projects.edits import AlignmentEdits
from pairlens.projects.inputs import ProjectInputs
from pairlens.remote.accessions import Service, fetch, split_accessions
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.maps import refuse_maps
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.cli.options import names_file
from pairlens_workbench.cli.output import notify, terminal_progress

_IDS_LISTED = 8


class SequenceArguments:
    """Reads each file once, however many arguments name it, and guards it from `output`."""

    def __init__(self, output: Path | None) -> None:
        self._output = output
        self.project: Project | None = None
        """The one that gave the pair, if one did."""
        self._readings: dict[str, Reading] = {}
        self._piped: bytes | None = None

    def content(self, file: str) -> bytes:
        if file != "-":
            guard_input(file, self._output)
            return read_file(Path(file))
        if self._piped is None:
            self._piped = read_stream(sys.stdin.buffer, "Standard input")
        return self._piped

    def open_project(self, file: str) -> ProjectInputs:
        guard_input(file, self._output)
        self.project = read_project(Path(file))
        return self.project.inputs

    @property
    def saved_settings(self) -> Settings | None:
        return None if self.project is None else self.project.inputs.settings

    @property
    def saved_motifs(self) -> Weighting | None:
        return None if self.project is None else self.project.inputs.motifs

    def saved_weights(self, scoring: Scoring) -> Weighting | None:
        return None if scoring.beyond_affine else self.saved_motifs

    def records(self, argument: str, literal_name: str = "asis") -> tuple[Sequence, ...]:
        if argument.startswith("asis:"):
            letters = argument.removeprefix("asis:")
            return (Sequence("".join(letters.split()), literal_name),)
        file, wanted = split_argument(argument)
        service, _, accession = argument.partition(":")
        if accession and service.lower() in list(Service) and not names_file(Path(file)):
            return _fetched(accession, Service(service.lower()))
        records = self._read(file).records
        records = records if wanted is None else (find_record(records, wanted, file),)
        refuse_maps(*records)
        return records

    def pair(self, first: str, second: str | None) -> tuple[Sequence, Sequence]:
        if second is not None and not first == second == "-":
            return self.records(first, "A")[0], self.records(second, "B")[0]
        if is_project(Path(first)):
            refuse_maps(*(pair := saved_pair(self.open_project(first), first)))
            return pair
        records = self.records(first, "A")
        if len(records) < 2:
            raise SequenceError(f"Two sequences are needed, and {first} gives only one.")
        return records[0], records[1]

    def _read(self, file: str) -> Reading:
        if file not in self._readings:
            if is_project(path := Path(file)):
                reading = Reading(read_project(path).inputs.records, ())
                if not reading.records:
                    raise FormatError(f"{file} holds no sequence.")
            elif looks_like_maps(content := self.content(file)):
                raise FormatError(f"{file} holds minisatellite maps, for minisat, maps and tree.")
            elif file == "-":
                reading = parse_sequences(content, "Standard input", "stdin")
            else:
                reading = read_sequences(path, content=content)
            guard_input(file, self._output)
            notify(reading.notices)
            self._readings[file] = reading
        return self._readings[file]


def _fetched(typed: str, service: Service) -> tuple[Sequence, ...]:
    with terminal_progress("Fetching") as progress:
        readings = [fetch(each, service, progress).reading for each in split_accessions(typed)]
    notify(notice for reading in readings for notice in reading.notices)
    return tuple(record for reading in readings for record in reading.records)


def read_rows(
    file: str, row_a: str | None, row_b: str | None, output: Path | None
) -> tuple[Sequence, Sequence, GapLayout]:
    """Two rows of an alignment: those named, and otherwise the first."""
    guard_input(file, output)
    source = "Standard input"
    aligned = (
        parse_alignment(read_stream(sys.stdin.buffer, source), source)
        if file == "-"
        else read_alignment(Path(file))
    )
    notify(aligned.notices)
    records = aligned.records
    named = [name and find_record(records, name, file) for name in (row_a, row_b)]
    places = [next((k for k, each in enumerate(records) if each is one), None) for one in named]
    unnamed = (place for place in range(len(records)) if place not in places)
    first, second = (next(unnamed) if place is None else place for place in places)
    if len(records) > 2 and None in places:
        notify([f"Of {len(records)} rows, {records[first].id} and {records[second].id} are used."])
    return records[first], records[second], aligned.gap_layout(first, second)


def find_version(edits: AlignmentEdits | None, name: str | None, file: str) -> int:
    """The place of the one so named; by default of the one on show, or else the last."""
    if edits is None or not edits.versions:
        raise FormatError(f"{file} has no hand-made alignment of its pair.")
    names = [each.name for each in edits.versions]
    if name is None:
        return len(names) - 1 if edits.current is None else edits.current
    if name not in names:
        raise FormatError(f"{file} has no version {name!r}. It has {', '.join(map(repr, names))}.")
    return names.index(name)


def guard_input(file: str, output: Path | None) -> None:
    if output and output.is_file() and names_file(Path(file)) and output.samefile(file):
        raise FormatError(f"--output would overwrite {file}, which is an input.")


def parse_cell(text: str, a: Sequence, b: Sequence) -> tuple[int, int]:
    """From I:J, which are positions in the records."""
    if not (found := re.fullmatch(r"(\d{1,18}):(\d{1,18})", text.strip())):
        raise SequenceError(f"A pair of residues is written I:J, such as 12:15; not {text!r}.")
    i, j = (
        each.index_of(int(number)) + 1 for each, number in zip((a, b), found.groups(), strict=True)
    )
    for sequence, place in ((a, i), (b, j)):
        if not 1 <= place <= len(sequence):
            first, last = sorted((sequence.position(0), sequence.position(len(sequence) - 1)))
            raise SequenceError(
                f"{text} lies outside {sequence.id}, which runs from {first} to {last}."
            )
    return i, j


def take_range(sequence: Sequence, span: str | None) -> Sequence:
    if span is None:
        return sequence
    first, last = parse_span(span, (1, len(sequence)))
    return sequence.part(first - 1, last)


def parse_span(text: str, whole: tuple[int, int]) -> tuple[int, int]:
    found = re.fullmatch(r"(\d{0,18})(?::|-|\.\.)(\d{0,18})", text.strip())
    if not found:
        raise SequenceError(f"A range is written START:END, such as 10:50; not {text!r}.")
    return int(found[1] or whole[0]), int(found[2] or whole[1])


def saved_pair(inputs: ProjectInputs, file: str) -> tuple[Sequence, Sequence]:
    if not inputs.has_pair:
        raise SequenceError(f"{file} was saved before both A and B were chosen.")
    return inputs.sequence(0), inputs.sequence(1)


def split_argument(argument: str) -> tuple[str, str | None]:
    """Both a path and an ID may hold colons, so the longest part that names a file is the file."""
    if names_file(Path(argument)):
        return argument, None
    for colon in reversed([found.start() for found in re.finditer(":", argument)]):
        file = argument[:colon]
        if file == "-" or names_file(Path(file)):
            return file, argument[colon + 1 :]
    if argument.isalpha() and not Path(argument).is_dir():
        raise FormatError(f"There is no file {argument}. For letters, write asis:{argument}.")
    return argument, None


def find_record(records: tuple[Sequence, ...], wanted: str, file: str) -> Sequence:
    """An exact ID first; then one in any case, or a part of one such as sp|P69905|HBA_HUMAN."""
    found = [record for record in records if record.id == wanted] or [
        record
        for record in records
        if wanted.lower() in (record.id.lower(), *record.id.lower().split("|"))
    ]
    found = found or [record for record in records if wanted.lower() in _other_names(record)]
    if not found:
        ids = ", ".join(record.id for record in records[:_IDS_LISTED])
        more = " and more" if len(records) > _IDS_LISTED else ""
        raise SequenceError(f"{file} has no record {wanted!r}. It has {ids}{more}.")
    if len(found) > 1:
        notify([f"{file} has {len(found)} records called {wanted}: the first is used."])
    return found[0]


def _other_names(record: Sequence) -> tuple[str, str]:
    """An accession without its version, and a Swiss-Prot entry name."""
    return re.sub(r"\.\d+$", "", record.id.lower()), record.description.lower().partition(" ")[0]

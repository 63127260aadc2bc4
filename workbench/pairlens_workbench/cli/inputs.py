"""Sequence arguments: FILE, FILE:ID, asis:LETTERS, uniprot:ID, ncbi:ID, or - for standard input."""

import re
import sys
import warnings
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pairlens
from pairlens import Project, Sequence
from pairlens.api.pairs import PairInput
from pairlens.api.paths import names_file
from pairlens.api.reading import FileContent, as_project, content_of, find_record
from pairlens.errors import FormatError, PairlensError, SequenceError
from pairlens.formats.reading.maps import looks_like_maps
from pairlens.formats.storage.projects import is_project
from pairlens.formats.text import read_stream
from pairlens.projects.view import ViewState
from pairlens.remote.accessions import Service
from pairlens.sequences.maps import refuse_maps
from pairlens_workbench.cli.output import notify, terminal_progress


class SequenceArguments:
    """Reads a command's arguments. Each file is read once, however many arguments name it."""

    def __init__(self) -> None:
        self._records: dict[str, list[Sequence]] = {}
        self._piped: FileContent | None = None

    def content(self, file: str) -> FileContent:
        if file != "-":
            return content_of(file)
        if self._piped is None:
            data = read_stream(sys.stdin.buffer, "Standard input")
            self._piped = FileContent(data, "Standard input", "stdin")
        return self._piped

    def project_or_content(self, file: str) -> Project | FileContent:
        return as_project(file) or self.content(file)

    def records(self, argument: str, literal_name: str = "asis") -> list[Sequence]:
        """Return all the sequences that an argument names. `literal_name` names bare letters."""
        if argument.startswith("asis:"):
            letters = argument.removeprefix("asis:")
            return [Sequence("".join(letters.split()), literal_name)]
        file, wanted = split_argument(argument)
        service, _, accession = argument.partition(":")
        if accession and service.lower() in list(Service) and not names_file(Path(file)):
            with terminal_progress("Fetching") as progress:
                fetched = pairlens.fetch(accession, service, progress=progress)
            notify(fetched.notices)
            return list(fetched)
        records = self._read(file)
        if wanted is not None:
            records = [find_record(records, wanted, file)]
        refuse_maps(*records)
        return records

    def pair(self, first: str, second: str | None) -> PairInput:
        """Return the pair that two arguments name, or that a single file or project holds."""
        if second is not None and not first == second == "-":
            return PairInput(self.records(first, "A")[0], self.records(second, "B")[0])
        if project := as_project(first):
            pair = PairInput.of_project(project)
            refuse_maps(pair.a, pair.b)
            return pair
        records = self.records(first, "A")
        if len(records) < 2:
            raise SequenceError(f"Two sequences are needed, and {first} gives only one.")
        return PairInput(records[0], records[1])

    def gapped(self, argument: str) -> "pairlens.MultipleAlignment | None":
        """Return the alignment in a whole file, if it is one and has gaps."""
        is_file = argument == "-" or (names_file(Path(argument)) and not is_project(Path(argument)))
        if not is_file:
            return None
        with warnings.catch_warnings(action="ignore"), suppress(PairlensError):
            found = pairlens.read_alignment(self.content(argument))
            return found if any("-" in row for row in found.rows) else None
        return None

    def database(self, argument: str) -> Path | list[Sequence]:
        """Return a whole file as its path, so that the library can stream it."""
        path = Path(argument)
        return path if names_file(path) and not is_project(path) else self.records(argument)

    def _read(self, file: str) -> list[Sequence]:
        if file not in self._records:
            source = self.project_or_content(file)
            if isinstance(source, FileContent) and looks_like_maps(source.data):
                raise FormatError(f"{file} holds minisatellite maps, for minisat, maps and tree.")
            self._records[file] = pairlens.read(source)
        return self._records[file]


def with_view(pair: PairInput, view: ViewState) -> PairInput:
    """Return the pair as if its project, if it has one, had been saved with this view."""
    return replace(pair, project=replace(pair.project, view=view)) if pair.project else pair


def take_range(sequence: Sequence, span: str | None) -> Sequence:
    if span is None:
        return sequence
    first, last = parse_span(span, (1, len(sequence)))
    return sequence.part(first - 1, last + len(sequence) * (sequence.circular and last < first))


def parse_span(text: str, whole: tuple[int, int]) -> tuple[int, int]:
    """Parse START:END. An end that is left out is that of `whole`."""
    found = re.fullmatch(r"(\d{0,18})(?::|-|\.\.)(\d{0,18})", text.strip())
    if not found:
        raise SequenceError(f"A range is written START:END, such as 10:50; not {text!r}.")
    return int(found[1] or whole[0]), int(found[2] or whole[1])


def split_argument(argument: str) -> tuple[str, str | None]:
    """Split FILE:ID. Both may hold colons, so the longest part that names a file is the file."""
    if names_file(Path(argument)):
        return argument, None
    for colon in reversed([found.start() for found in re.finditer(":", argument)]):
        file = argument[:colon]
        if file == "-" or names_file(Path(file)):
            return file, argument[colon + 1 :]
    if argument.isalpha() and not Path(argument).is_dir():
        raise FormatError(f"There is no file {argument}. For letters, write asis:{argument}.")
    return argument, None

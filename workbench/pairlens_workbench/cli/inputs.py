"""Sequence arguments: FILE, FILE:ID, asis:LETTERS, or - for standard input."""

import re
import sys
from pathlib import Path

from pairlens.alignment.presets import Settings
from pairlens.errors import FormatError, SequenceError
from pairlens.formats.project_files import is_project, read_project
from pairlens.formats.sequence_files import Reading, parse_sequences, read_sequences
from pairlens.formats.text import read_stream
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.cli.options import names_file
from pairlens_workbench.cli.output import notify

_IDS_LISTED = 8


class SequenceArguments:
    """Reads each file once, however many arguments name it, and guards it from `output`."""

    def __init__(self, output: Path | None) -> None:
        self._output = output
        self.saved_settings: Settings | None = None
        """Those of the project that gave the pair, if one did."""
        self._readings: dict[str, Reading] = {}

    def records(self, argument: str, literal_name: str = "asis") -> tuple[Sequence, ...]:
        if argument.startswith("asis:"):
            letters = argument.removeprefix("asis:")
            return (Sequence("".join(letters.split()), literal_name),)
        file, wanted = _split(argument)
        records = self._read(file).records
        return records if wanted is None else (find_record(records, wanted, file),)

    def pair(self, first: str, second: str | None) -> tuple[Sequence, Sequence]:
        if second is not None and not first == second == "-":
            return self.records(first, "A")[0], self.records(second, "B")[0]
        if is_project(Path(first)):
            guard_input(first, self._output)
            inputs = read_project(Path(first)).inputs
            if not inputs.has_pair:
                raise SequenceError(f"{first} was saved before both A and B were chosen.")
            self.saved_settings = inputs.settings
            return inputs.sequence(0), inputs.sequence(1)
        records = self.records(first, "A")
        if len(records) < 2:
            raise SequenceError(f"Two sequences are needed, and {first} gives only one.")
        return records[0], records[1]

    def _read(self, file: str) -> Reading:
        if file not in self._readings:
            if file == "-":
                source = "Standard input"
                reading = parse_sequences(read_stream(sys.stdin.buffer, source), source, "stdin")
            elif is_project(Path(file)):
                reading = Reading(read_project(Path(file)).inputs.records, ())
                if not reading.records:
                    raise FormatError(f"{file} holds no sequence.")
            else:
                reading = read_sequences(Path(file))
            guard_input(file, self._output)
            notify(reading.notices)
            self._readings[file] = reading
        return self._readings[file]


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
    found = re.fullmatch(r"(\d{0,18})(?::|-|\.\.)(\d{0,18})", span.strip())
    if not found:
        raise SequenceError(f"A range is written START:END, such as 10:50; not {span!r}.")
    return sequence.part(int(found[1] or 1) - 1, int(found[2] or len(sequence)))


def _split(argument: str) -> tuple[str, str | None]:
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
    if not found:
        ids = ", ".join(record.id for record in records[:_IDS_LISTED])
        more = " and more" if len(records) > _IDS_LISTED else ""
        raise SequenceError(f"{file} has no record {wanted!r}. It has {ids}{more}.")
    if len(found) > 1:
        notify([f"{file} has {len(found)} records called {wanted}: the first is used."])
    return found[0]

"""The `score` command."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.alignment.presets import Settings
from pairlens.alignment.table import Table
from pairlens.editing.draft import Draft
from pairlens.editing.hand_score import score_draft
from pairlens.errors import FormatError
from pairlens.formats.alignment_files import parse_alignment, read_alignment
from pairlens.formats.emboss import format_emboss
from pairlens.formats.project_files import is_project, read_project
from pairlens.formats.reports import alignment_report
from pairlens.formats.text import read_stream
from pairlens.sequences.sequence import Sequence
from pairlens.threads import thread_count
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import find_record, guard_input
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress

RowOption = Annotated[
    str | None, typer.Option(metavar="ID", help="Which row. By default, the next.")
]


def score(
    file: Annotated[str, typer.Argument(help="An alignment, a project, or - for standard input.")],
    row_a: RowOption = None,
    row_b: RowOption = None,
    version: Annotated[
        str | None, typer.Option(metavar="NAME", help="Of a project. By default, the one on show.")
    ] = None,
    preset: options.PresetOption = None,
    mode: options.ModeOption = None,
    matrix: options.MatrixOption = None,
    match: options.MatchOption = None,
    mismatch: options.MismatchOption = None,
    gap_open: options.GapOpenOption = None,
    gap_extend: options.GapExtendOption = None,
    kind: options.KindOption = None,
    form: options.FormatOption = options.Format.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Score two rows of an alignment as they are, and compare that with the optimum."""
    check_destination(output)
    guard_input(file, output)
    from_project = is_project(Path(file))
    if version is not None and not from_project:
        raise FormatError(f"--version is for projects, and {file} is not one.")
    a, b, draft, saved = (
        _version(Path(file), version) if from_project else _rows(file, row_a, row_b)
    )
    settings = options.override_preset(
        preset, saved, mode, matrix, match, mismatch, gap_open, gap_extend
    )
    a, b = (replace(each, stated_kind=kind or each.stated_kind) for each in (a, b))
    pair = prepare_pair(a, b, settings.scoring())
    if settings.mode is Mode.LOCAL and not from_project:  # as given: every column counts
        draft = replace(draft, core=(0, len(draft.rows(a, b)[0])))
    alignment = score_draft(pair, settings.mode, draft).alignment
    with terminal_progress("Aligning") as progress:
        table = Table(pair, settings.mode, thread_count(threads), progress, score_only=True)
    optimal = pair.unscale(table.score)
    notify(alignment.notices)
    if form is options.Format.JSON:
        emit(alignment_report(alignment) | {"optimal_score": optimal}, output)
    else:
        emit(
            f"{format_emboss(alignment)}\nScore: {alignment.score}\nOptimal score: {optimal}\n",
            output,
        )


def _rows(
    file: str, row_a: str | None, row_b: str | None
) -> tuple[Sequence, Sequence, Draft, None]:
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
    return records[first], records[second], aligned.draft(first, second), None


def _version(path: Path, name: str | None) -> tuple[Sequence, Sequence, Draft, Settings]:
    inputs = read_project(path).inputs
    if (sheet := inputs.worksheet) is None or not sheet.versions:
        raise FormatError(f"{path} has no hand-made alignment of its pair.")
    version = sheet.version or sheet.versions[-1]
    if name is not None:
        found = [each for each in sheet.versions if each.name == name]
        if not found:
            names = ", ".join(repr(each.name) for each in sheet.versions)
            raise FormatError(f"{path} has no version {name!r}. It has {names}.")
        version = found[0]
    return inputs.sequence(0), inputs.sequence(1), version.draft, inputs.settings

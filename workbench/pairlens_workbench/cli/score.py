"""The `score` command."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import fill_table, prepare_pair
from pairlens.editing.constraints import Constraints
from pairlens.editing.hand_score import score_layout
from pairlens.errors import FormatError
from pairlens.formats.reports.methods import methods_paragraph
from pairlens.formats.storage.projects import is_project, read_project
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.view import ViewState
from pairlens.sequences.sequence import are_nucleotides
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import find_version, guard_input, read_rows
from pairlens_workbench.cli.motif_options import MotifOptions
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress
from pairlens_workbench.cli.results import AlignmentFormatOption, Result, format_alone
from pairlens_workbench.cli.scenes import optimal_scene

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
    *,
    scoring: options.ScoringOptions,
    weights: MotifOptions,
    form: AlignmentFormatOption = "text",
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
    saved, motifs, constraints = None, None, Constraints()
    if from_project:
        inputs = read_project(Path(file)).inputs
        place = find_version(edits := inputs.edits, version, file)
        assert edits is not None
        a, b, gap_layout = inputs.sequence(0), inputs.sequence(1), edits.versions[place].gap_layout
        saved, motifs, constraints = inputs.settings, inputs.motifs, edits.constraints
    else:
        a, b, gap_layout = read_rows(file, row_a, row_b, output)
    settings = scoring.settings(saved)
    a, b = scoring.typed(a), scoring.typed(b)
    weighting = weights.weighting(
        motifs, settings.scoring(), output, nucleotides=are_nucleotides(a, b)
    )
    pair = prepare_pair(a, b, settings.scoring(), weighting)
    if settings.mode is Mode.LOCAL and not from_project:
        gap_layout = gap_layout.counting_all(a, b)
    alignment = score_layout(pair, settings.mode, gap_layout).alignment
    with terminal_progress("Aligning") as progress:
        if form == "methods":
            scene = optimal_scene([pair], settings.mode, ViewState(), threads, progress)
            displayed = DisplayedAlignment.of_layout(
                scene.analysis.table.get(progress), gap_layout, scene.displayed.policy
            )
            result: Result = methods_paragraph(
                replace(scene, displayed=displayed, constraints=constraints), progress
            )
        else:
            result = format_alone(alignment, form)
        if form in ("text", "json"):
            table = fill_table(pair, settings.mode, threads, progress, score_only=True)
            optimal = pair.unscale(table.score)
            result = (
                f"{result}\nScore: {alignment.score}\nOptimal score: {optimal}\n"
                if isinstance(result, str)
                else result | {"optimal_score": optimal}
            )
    notify(alignment.notices)
    emit(result, output)

"""The `msa`, `confidence` and `place` commands."""

import math
from typing import Annotated, Any

import typer
from numpy.typing import NDArray

import pairlens
from pairlens import Confidence, MultipleAlignment, Project
from pairlens.alternatives.counts import digits_of
from pairlens.api.figure_data import rows_data
from pairlens.api.reading import as_project
from pairlens.api.sets import as_sequences
from pairlens.errors import LimitError, ModelError
from pairlens.figures.data import MsaFigureData
from pairlens.formats.reports.alignments import scored_rows_report
from pairlens.formats.writing.alignments import WRITERS
from pairlens.multiple.multiple_alignment import MsaMethod
from pairlens.phylogeny.tree_building import TreeMethod
from pairlens_workbench.cli import options
from pairlens_workbench.cli.figure_options import LookOptions, RowsOptions
from pairlens_workbench.cli.inputs import SequenceArguments, parse_span
from pairlens_workbench.cli.output import emit, emit_value, notify, terminal_progress
from pairlens_workbench.cli.side_figure import FigureOption, SideFigure

_Alignment = Annotated[
    str, typer.Argument(help="An alignment, a project, or - for standard input.")
]
_FORMATS = [name for name, writer in WRITERS.items() if writer.holds_many]
_FormatOption = Annotated[
    str,
    typer.Option("--format", metavar="NAME", help=f"One of text (Clustal), {', '.join(_FORMATS)}."),
]


def msa(
    file: options.SetArgument,
    *,
    method: Annotated[
        MsaMethod | None,
        typer.Option(
            case_sensitive=False,
            help="The default is auto, or a project's method. auto is consistency, made to scale "
            "to large sets. exact is for three short sequences.",
        ),
    ] = None,
    guide: Annotated[
        TreeMethod | None,
        typer.Option(
            case_sensitive=False,
            help="The method of the guide tree. The default is upgma, and nj for profiles.",
        ),
    ] = None,
    add: Annotated[
        str | None,
        typer.Option(
            metavar="MORE", help="FILE is an alignment: add these sequences, and keep its rows."
        ),
    ] = None,
    realign: Annotated[
        str | None,
        typer.Option(metavar="START:END", help="FILE is an alignment: realign only these columns."),
    ] = None,
    adjust_direction: Annotated[
        bool,
        typer.Option(
            "--adjust-direction", help="Turn round the sequences that lie on the other strand."
        ),
    ] = False,
    codons: Annotated[
        bool,
        typer.Option("--codons", help="Align coding sequences through their proteins."),
    ] = False,
    code: options.CodeOption = "1",
    embeddings: options.EmbeddingsOption = None,
    scoring: options.ScoringOptions,
    figure: FigureOption = None,
    look: LookOptions,
    styling: RowsOptions,
    form: _FormatOption = "text",
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Align all the sequences of a file; or add to an alignment, or realign a part of it."""
    form, illustration = _known(form), SideFigure(MsaFigureData, figure, look=look, rows=styling)
    options.announce_download(embeddings)
    if codons:
        if add or realign or guide or adjust_direction:
            raise ModelError("--codons takes no --add, --realign, --guide or --adjust-direction.")
        coding = as_sequences(as_project(file) or SequenceArguments().records(file), scoring.kind)
        with terminal_progress("Aligning") as progress:
            found = pairlens.align_codons(
                coding,
                scoring.over,
                code=code,
                method=method,
                embeddings=embeddings,
                threads=threads,
                progress=progress,
            )
    elif add is None and realign is None:
        members = as_project(file) or SequenceArguments().records(file)
        with terminal_progress("Aligning") as progress:
            found = pairlens.msa(
                members,
                scoring.over,
                method=method,
                guide=guide,
                embeddings=embeddings,
                adjust_direction=adjust_direction,
                kind=scoring.kind,
                threads=threads,
                progress=progress,
            )
    elif guide:
        raise ModelError("--add and --realign choose their own guide tree, and take no --guide.")
    else:
        choices = {"method": method or MsaMethod.AUTO, "embeddings": embeddings, "threads": threads}
        found = _amended(file, add, realign, scoring, choices, adjust_direction=adjust_direction)
    notify(found.notices)
    if form == "json":
        emit(scored_rows_report(found) | {"confidence": _column_confidence(found, threads)}, output)
    else:
        emit_value(found, "clustal" if form == "text" else form, output)
    illustration.write(rows_data(found))


def _amended(
    file: str,
    add: str | None,
    realign: str | None,
    scoring: options.ScoringOptions,
    choices: dict[str, Any],
    *,
    adjust_direction: bool,
) -> MultipleAlignment:
    """Realign the file's columns first, since adding rows would change their numbers."""
    arguments = SequenceArguments()
    source = arguments.project_or_content(file)
    found, added = pairlens.read_alignment(source), [] if add is None else arguments.records(add)
    with terminal_progress("Aligning") as progress:
        keywords = {"scoring": scoring.over, "kind": scoring.kind, "progress": progress, **choices}
        if realign is not None:
            first, last = parse_span(realign, (1, found.length))
            given = source if isinstance(source, Project) else found
            found = pairlens.realign(given, columns=(first - 1, last), **keywords)
        if added:
            found = pairlens.add_to_alignment(
                found, added, adjust_direction=adjust_direction, **keywords
            )
    return found


def _column_confidence(found: MultipleAlignment, threads: int | None) -> list[float | None]:
    """An alignment that is too large to be judged is still worth printing."""
    try:
        with terminal_progress("Judging") as progress:
            return _listed(pairlens.confidence(found, threads=threads, progress=progress).columns)
    except LimitError as error:
        notify([str(error)])
        return [None] * found.length


def confidence(
    file: _Alignment,
    *,
    trim: Annotated[
        float | None,
        typer.Option(
            metavar="SHARE",
            help="Print the alignment without the columns below this confidence, from 0 to 1.",
        ),
    ] = None,
    embeddings: options.EmbeddingsOption = None,
    scoring: options.ScoringOptions,
    form: Annotated[
        str,
        typer.Option(
            "--format", metavar="NAME", help=f"text or json; with --trim, {', '.join(_FORMATS)}."
        ),
    ] = "text",
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Say how sure each column of an alignment is, and where to look; or trim the unsure ones."""
    if (form := _known(form)) not in ("text", "json") and trim is None:
        raise ModelError(f"--format {form} is for the alignment that --trim leaves.")
    source = SequenceArguments().project_or_content(file)
    options.announce_download(embeddings)
    with terminal_progress("Judging") as progress:
        found = pairlens.confidence(
            source,
            scoring.over,
            embeddings=embeddings,
            kind=scoring.kind,
            threads=threads,
            progress=progress,
        )
    notify(found.notices)
    if trim is not None:
        kept = found.trimmed(trim)
        notify([f"{kept.length:,} of {len(found.columns):,} columns are kept.", *kept.notices])
        emit_value(kept, "fasta" if form == "text" else form, output)
    else:
        emit(_report(found) if form == "json" else _as_text(found), output)


def _report(found: Confidence) -> dict[str, Any]:
    return {
        "mean": round(found.mean, 4),
        "confidence": _listed(found.columns),
        "records": [
            {"id": name, "confidence": _listed(values)}
            for name, values in zip(found.alignment.ids, found.residues, strict=True)
        ],
        "least_sure": [
            {"columns": [x.columns.start + 1, x.columns.stop], "confidence": round(x.confidence, 4)}
            for x in found.least_sure()
        ],
    }


def _as_text(found: Confidence) -> str:
    lines = [f"Pairs of residues that are expected to be right: {100 * found.mean:.0f} %"]
    if stretches := found.least_sure():
        lines.append("Least sure columns (msa --realign START:END tries them again):")
    lines += (
        f"  {each.columns.start + 1}:{each.columns.stop}\t{100 * each.confidence:.0f} %"
        for each in stretches
    )
    return "\n".join([*lines, ""])


def place(
    file: _Alignment,
    *,
    row: Annotated[str, typer.Option(metavar="ID", help="The name of the row to place.")],
    optimum: Annotated[
        int, typer.Option(min=1, metavar="K", help="Adopt this one of the placements that tie.")
    ] = 1,
    embeddings: options.EmbeddingsOption = None,
    scoring: options.ScoringOptions,
    form: _FormatOption = "text",
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Print an alignment with one row in its best placement against the profile of the others."""
    form, source = _known(form), SequenceArguments().project_or_content(file)
    options.announce_download(embeddings)
    with terminal_progress("Aligning") as progress:
        found = pairlens.placements(
            source,
            row,
            scoring.over,
            embeddings=embeddings,
            kind=scoring.kind,
            threads=threads,
            progress=progress,
        )
    count = digits_of(found.count)
    if optimum > found.count:
        raise ModelError(f"--optimum takes 1 to {count}, not {optimum}.")
    ties = f", in placement {optimum} of the {count} that tie" if found.count > 1 else ""
    scores = f"scored {found.score} as it lay, and now scores {found.optimal_score}"
    notify([f"Against the profile of the others, {row} {scores}{ties}."])
    emit_value(found[optimum - 1], "clustal" if form == "text" else form, output)


def _listed(values: NDArray[Any]) -> list[float | None]:
    return [None if math.isnan(each) else round(each, 4) for each in values.tolist()]


def _known(form: str) -> str:
    if (form := form.lower()) not in ("text", *_FORMATS):
        raise ModelError(f"--format is one of text, {', '.join(_FORMATS)}; not {form!r}.")
    return form

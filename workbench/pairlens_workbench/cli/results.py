"""The formats in which commands give an alignment."""

from typing import Annotated, Any

import typer

from pairlens.alignment.alignment import Alignment
from pairlens.api.writing import format_value
from pairlens.errors import FormatError
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.alignments import alignment_report, rows_report
from pairlens.formats.reports.lists import alignment_rows, gapped_rows
from pairlens.formats.writing.alignments import WRITERS
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens_workbench.cli.output import notify

Result = str | dict[str, Any]

ALIGNMENT_FORMATS = ("text", *WRITERS, *DELIMITERS, "methods")
ROWS_FORMATS = ("text", *(name for name in WRITERS if WRITERS[name].holds_many), *DELIMITERS)


def _known(form: str) -> str:
    if form.lower() not in ALIGNMENT_FORMATS:
        raise typer.BadParameter(f"{form!r} is not one of {', '.join(ALIGNMENT_FORMATS)}.")
    return form.lower()


AlignmentFormatOption = Annotated[
    str,
    typer.Option(
        "--format", metavar="NAME", callback=_known, help=f"One of {', '.join(ALIGNMENT_FORMATS)}."
    ),
]


SplicedFormatOption = Annotated[
    str,
    typer.Option(
        "--format",
        metavar="NAME",
        callback=lambda value: "gff3" if value.lower() == "gff3" else _known(value),
        help=f"One of {', '.join(ALIGNMENT_FORMATS)}; with --spliced also gff3.",
    ),
]


def format_alone(alignment: Alignment, form: str) -> Result:
    """Return one alignment, with nothing added, in one of `ALIGNMENT_FORMATS`."""
    if form == "json":
        return alignment_report(alignment)
    if form in DELIMITERS:
        return format_rows(alignment_rows([alignment]), DELIMITERS[form])
    written = format_value(alignment, "emboss" if form == "text" else form)
    notify(written.notices)
    return written.text


def format_all_rows(alignment: MultipleAlignment, form: str) -> Result:
    """Return the rows of a multiple alignment, with no score. As text they are aligned FASTA."""
    if form not in ROWS_FORMATS:
        raise FormatError(
            f"The format {form} is for a pair. All the rows can be written as "
            f"{', '.join(ROWS_FORMATS)}."
        )
    if form == "json":
        return rows_report(alignment)
    if form in DELIMITERS:
        return format_rows(gapped_rows(alignment), DELIMITERS[form])
    written = format_value(alignment, "fasta" if form == "text" else form)
    notify(written.notices)
    return written.text

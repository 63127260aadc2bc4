"""The formats in which commands give an alignment."""

from typing import Annotated, Any

import typer

from pairlens.alignment.alignment import Alignment
from pairlens.api.writing import format_value
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.alignments import alignment_report
from pairlens.formats.reports.lists import alignment_rows
from pairlens.formats.writing.alignments import WRITERS
from pairlens_workbench.cli.output import notify

Result = str | dict[str, Any]

ALIGNMENT_FORMATS = ("text", *WRITERS, *DELIMITERS, "methods")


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


def format_alone(alignment: Alignment, form: str) -> Result:
    """Return one alignment, with nothing added, in one of `ALIGNMENT_FORMATS`."""
    if form == "json":
        return alignment_report(alignment)
    if form in DELIMITERS:
        return format_rows(alignment_rows([alignment]), DELIMITERS[form])
    written = format_value(alignment, "emboss" if form == "text" else form)
    notify(written.notices)
    return written.text

"""Rows as CSV or TSV, made safe to open in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import Any

Rows = Iterator[list[str | int | float | None]]
"""The rows of a table. The first row names the columns."""

DELIMITERS = {"csv": ",", "tsv": "\t"}

# Matches a formula at the start of a cell, or after anything else that a spreadsheet may take for a
# delimiter, such as the ';' of much of Europe.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[ \"]*[-+=@\uff0b\uff0d\uff1d\uff20])|^(?=[\t\r])")


def format_rows(rows: Rows, delimiter: str) -> str:
    """Format rows as text.

    A string that a spreadsheet would run as a formula gets an apostrophe.
    """
    writer = csv.writer(stream := io.StringIO(), delimiter=delimiter, lineterminator="\n")
    writer.writerows([_as_text(x) if isinstance(x, str) else x for x in row] for row in rows)
    return stream.getvalue()


def _as_text(cell: str) -> str:
    return _FORMULA.sub(lambda found: f"{found[0]}'", cell)


def report_rows(keys: tuple[str, ...], reports: Iterable[dict[str, Any]]) -> Rows:
    yield list(keys)
    for report in reports:
        yield [report[key] for key in keys]

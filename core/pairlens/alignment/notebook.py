"""Shows gapped rows, two or more, as coloured HTML in a notebook."""

from collections.abc import Sequence
from html import escape
from itertools import groupby

from pairlens.alignment.colours import default_scheme

# A notebook stores its output, so a genome must not end up in it.
MAX_ROWS, MAX_LETTERS, LONGEST_NAME = 50, 12_000, 40
_COLUMNS_PER_LINE = 80


def alignment_html(
    names: Sequence[str], rows: Sequence[str], caption: str, *, nucleotides: bool
) -> str:
    """Return the rows in blocks under a caption. A large alignment is cut short, and says so."""
    colours, length = default_scheme(nucleotides=nucleotides).by_residue, len(rows[0])
    height = min(len(rows), MAX_ROWS)
    width = min(length, MAX_LETTERS // height)
    labels = [_shortened(name) for name in names[:height]]
    margin = max(map(len, labels)) + 2
    blocks = []
    for start in range(0, width, _COLUMNS_PER_LINE):
        stop = min(start + _COLUMNS_PER_LINE, width)
        lines = (
            escape(label.ljust(margin)) + _colour_scheme_key(row[start:stop], colours)
            for label, row in zip(labels, rows[:height], strict=True)
        )
        blocks.append("\n".join(lines))
    if (height, width) != (len(rows), length):
        caption += f" Only the first {height:,} rows and {width:,} columns are shown."
    body = "\n\n".join(blocks)
    return f'<div><p>{escape(caption)}</p><pre style="line-height:1.25">{body}</pre></div>'


def _shortened(name: str) -> str:
    name = " ".join(name.split())
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"


def _colour_scheme_key(letters: str, colours: dict[str, str]) -> str:
    """The letters are black on a colour, so that they can be read in a dark theme too."""
    spans = []
    for colour, run in groupby(letters, colours.get):
        text = escape("".join(run))
        style = f"background:{colour};color:#000"
        spans.append(f'<span style="{style}">{text}</span>' if colour else text)
    return "".join(spans)

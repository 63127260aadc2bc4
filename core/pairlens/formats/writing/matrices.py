"""Writes substitution matrices in the NCBI and EMBOSS layouts, and for spreadsheets."""

from pairlens.formats.reports.alignments import format_grid
from pairlens.scoring.matrix import GAP, Matrix

MATRIX_FORMS = {
    "ncbi": ("NCBI", (".txt", ".mat")),
    "emboss": ("EMBOSS", (".emboss",)),
    "csv": ("CSV", (".csv",)),
    "tsv": ("TSV", (".tsv",)),
}
"""The title and the file suffixes of each format that can be written."""


def format_matrix(matrix: Matrix, form: str) -> tuple[str, list[str]]:
    """Return a matrix as text in one of `MATRIX_FORMS`, and any notices."""
    alphabet, scores, title = matrix.alphabet, matrix.scores, " ".join(matrix.name.split())
    if form in ("csv", "tsv"):
        rows = (
            ["", *alphabet],
            *([x, *map(str, row)] for x, row in zip(alphabet, scores, strict=True)),
        )
        return "".join(("," if form == "csv" else "\t").join(row) + "\n" for row in rows), []
    is_portable = GAP not in alphabet and not (matrix.thousandths % 1000).any()
    notices = [] if is_portable else ["BLAST and EMBOSS read only whole scores, and no gap row."]
    head = f"#\n# {title}\n#\n" if form == "emboss" else f"# {title}\n"
    return head + format_grid(alphabet, alphabet, scores), notices

"""What `align` does for a transcript in its gene, and for circles."""

from collections.abc import Iterator
from contextlib import suppress

import pairlens
from pairlens import Alignment, PairlensError
from pairlens.alignment.alignment import pair_of
from pairlens.api.pairs import PairInput, Strand
from pairlens.errors import LimitError
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.spliced import (
    exon_rows,
    format_exons_gff3,
    format_spliced,
    spliced_report,
)
from pairlens.progress import Progress, part_of
from pairlens.threads import thread_count
from pairlens_workbench.cli.output import notify, terminal_progress
from pairlens_workbench.cli.pairs import PairOptions
from pairlens_workbench.cli.results import Result, format_alone


def exons(pair: PairInput, chosen: PairOptions, form: str, threads: int | None) -> Result:
    if chosen.has_constraints or chosen.strand is Strand.REVERSE:
        raise PairlensError(
            "--spliced tries both strands, and takes no --strand, --pin or --forbid."
        )
    if form in ("methods", "emboss"):
        raise PairlensError(f"The format {form} has no place for the cost of an intron.")
    with terminal_progress("Aligning") as progress:
        ranges = chosen.applied_to(pair, None)
        found = pairlens.align_spliced(ranges, threads=threads, progress=progress)
    notify(found.notices)
    if form in DELIMITERS:
        return format_rows(exon_rows(found), DELIMITERS[form])
    if form == "json":
        return spliced_report(found)
    own = {"text": format_spliced, "gff3": format_exons_gff3}.get(form)
    return own(found) if own else format_alone(found.alignment, form)


def rotation_notices(
    alignment: Alignment, threads: int | None, progress: Progress, *, was_asked: bool
) -> Iterator[str]:
    """Say which sequence was rotated, or else which would score higher if it were."""
    pair = alignment.sequences
    if was_asked:
        for each in pair:
            if each.crosses_origin:
                yield f"{each.id} is rotated to start at {each.position(0):,}."
    elif any(each.circular for each in pair) and pair_of(alignment).embeddings is None:
        from pairlens.circles.rotation import better_rotation, circular_sides

        model = alignment.scoring, alignment.mode, alignment.score, thread_count(threads)
        with suppress(LimitError):  # two turns of a circle may be past the limit
            if better_rotation(pair, circular_sides(pair), *model, part_of(progress, 1, 1)):
                yield "A circular sequence scores higher when it is rotated. Add --circular."

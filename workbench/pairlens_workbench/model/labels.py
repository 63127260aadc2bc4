"""Formats numbers and users' text for labels and tool tips."""

import math
from html import escape

from pairlens.alternatives.counts import Count
from pairlens.projects.edits import SequenceRegion
from pairlens.projects.inputs import ProjectInputs
from pairlens.sequences.maps import Map
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.translation import tr

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def format_count(count: Count) -> str:
    """Write a count in full below 10⁹, and otherwise as a power of ten. An estimate starts with
    "about"."""
    if count.exact is not None and count.exact < 10**9:
        return f"{count.exact:,}"
    digits, exponent = count.scientific()
    power = f"{digits} × 10{str(exponent).translate(_SUPERSCRIPTS)}"
    return power if count.exact is not None else tr("about {0}").format(power)


def format_columns(columns: range) -> str:
    """Name some columns as people count them, such as "columns 3–7"."""
    noun = tr("columns") if len(columns) > 1 else tr("column")
    return f"{noun} {format_span(columns.start + 1, columns.stop)}"


def format_share(share: float) -> str:
    """Return a probability in per cent. Nothing that is estimated is called certain."""
    return f"{min(100 * share, 99):.0f} %" if share >= 0.005 else tr("under 1 %")


def format_total(value: float, *, signed: bool = False) -> str:
    """Write a large score with its thousands grouped, and if asked with a plus sign for a gain."""
    text = f"{value:,.3f}".rstrip("0").rstrip(".").replace("-", "−")
    return f"+{text}" if signed and value > 0 else text


def format_expected(expected: float) -> str:
    """Write an expected number of hits, with two significant digits if it is small."""
    if expected >= 10 or not expected:
        return f"{expected:,.0f}"
    return (
        f"{expected:.2g}"
        if expected >= 0.00095
        else f"{expected:.0e}".replace("e-0", "e-").replace("-", "−")
    )


def format_duration(seconds: float) -> str:
    """Write an estimated time in the unit that suits it, such as "58 minutes"."""
    if seconds <= 1:
        return tr("1 second")
    if seconds < 90:
        return tr("{0} seconds").format(math.ceil(seconds))
    if (minutes := seconds / 60) < 90:
        return tr("{0} minutes").format(round(minutes))
    if (hours := minutes / 60) < 48:
        return tr("{0} hours").format(round(hours))
    return tr("{0:,} days").format(round(hours / 24))


def no_result_hint(inputs: ProjectInputs) -> str:
    """Return what a view of the pair says while no pair is aligned."""
    if inputs.has_pair:
        return tr("This pair has not been aligned yet.")
    if any(inputs.regions):
        return tr("Now open, paste or drop a second sequence, or choose one in the list.")
    return tr("Open, paste or drop two sequences, or choose from File > Examples.")


def format_span(first: int, last: int) -> str:
    return f"{first:,}" if first == last else f"{first:,}–{last:,}"


def format_residue_span(side: str, sequence: Sequence, start: int, stop: int) -> str:
    """Name residues `start` to `stop` (0-based, half-open) by their positions in the record."""
    if stop == start:
        return tr("a gap in {0}").format(side)
    return f"{side} {format_span(sequence.position(start), sequence.position(stop - 1))}"


def kind_label(record: Sequence) -> str:
    return tr("map") if isinstance(record, Map) else record.kind.label


def region_name(record: Sequence, region: SequenceRegion) -> str:
    part = "" if region.span is None else f" {format_span(region.span[0] + 1, region.span[1])}"
    return record.id + part + (tr(" reversed") if region.reverse else "")


def plain_tooltip(text: str) -> str:
    """Return a tool tip that wraps and shows markup literally. Qt would otherwise guess whether the
    text is HTML."""
    return f"<qt>{escape(text).replace(chr(10), '<br>')}</qt>"

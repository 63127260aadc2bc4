"""Numbers and users' text, made ready for labels."""

from html import escape

from PySide6.QtCore import QCoreApplication

from pairlens.alternatives.counts import Count
from pairlens.projects.edits import SequenceRegion
from pairlens.sequences.maps import Map
from pairlens.sequences.sequence import Sequence

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def tr(text: str) -> str:
    """Qt's translation call, for code outside any QObject."""
    return QCoreApplication.translate("Pairlens", text)


def rounded_count(count: Count) -> str:
    """In full while it can be read. "About" is kept for a count that is not known exactly."""
    if count.exact is not None and count.exact < 10**9:
        return f"{count.exact:,}"
    digits, exponent = count.scientific()
    power = f"{digits} × 10{str(exponent).translate(_SUPERSCRIPTS)}"
    return power if count.exact is not None else tr("about {0}").format(power)


def roughly(expected: float) -> str:
    if expected >= 10 or not expected:
        return f"{expected:,.0f}"
    return (
        f"{expected:.2g}"
        if expected >= 0.01
        else f"{expected:.0e}".replace("e-0", "e-").replace("-", "−")
    )


def span(first: int, last: int) -> str:
    return f"{first:,}" if first == last else f"{first:,}–{last:,}"


def residue_span(side: str, sequence: Sequence, start: int, stop: int) -> str:
    """Residues `start` to `stop`, 0-based and half-open, by their positions in the record."""
    if stop == start:
        return tr("a gap in {0}").format(side)
    return f"{side} {span(sequence.position(start), sequence.position(stop - 1))}"


def kind_label(record: Sequence) -> str:
    return tr("map" if isinstance(record, Map) else record.kind.label)


def region_name(record: Sequence, region: SequenceRegion) -> str:
    part = "" if region.span is None else f" {span(region.span[0] + 1, region.span[1])}"
    return record.id + part + tr(" reversed") * region.reverse


def literal_tip(text: str) -> str:
    """A tool tip that wraps, and shows markup as the text it is. Qt would otherwise guess."""
    return f"<qt>{escape(text).replace(chr(10), '<br>')}</qt>"

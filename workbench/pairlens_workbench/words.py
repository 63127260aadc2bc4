"""Numbers and users' text, made ready for labels."""

from html import escape

from pairlens.sequences.sequence import Sequence


def number(value: float) -> str:
    """Up to three decimal places, with a true minus sign."""
    text = f"{value:.3f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text.replace("-", "−")


def literal_tip(text: str) -> str:
    """A tool tip that wraps, and shows markup as the text it is. Qt would otherwise guess."""
    return f"<qt>{escape(text).replace(chr(10), '<br>')}</qt>"


def title_of(sequence: Sequence) -> str:
    return sequence.id + (" (reverse complement)" if sequence.reverse else "")

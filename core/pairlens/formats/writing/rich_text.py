"""Writes lines of coloured text as RTF or HTML, in a font of fixed width."""

import html
import re
from functools import cache
from typing import NamedTuple


class Look(NamedTuple):
    """The look of some text. Colours are #rrggbb, or None for those of the document."""

    ground: str | None = None
    ink: str | None = None
    bold: bool = False
    italic: bool = False
    underlined: bool = False


TextLine = list[tuple[str, Look]]

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SPECIAL_IN_RTF = re.compile(r"[\\{}]|[^ -~]")
_FONT = "Courier New"
_LETTER_WIDTH = 0.6  # font sizes
_TWIPS = 20  # in a point
_A4, _MARGIN = (11906, 16838), 1134  # twips


def format_plain(lines: list[TextLine], size: float) -> str:
    return "".join("".join(_clean(text) for text, _ in line).rstrip() + "\n" for line in lines)


def format_html(lines: list[TextLine], size: float) -> str:
    """Styles are inline, since Word and mail programs drop a style sheet on pasting."""

    def span(text: str, look: Look) -> str:
        escaped = html.escape(_clean(text), quote=False)
        return f'<span style="{css}">{escaped}</span>' if (css := _css(look)) else escaped

    body = "\n".join("".join(span(*each) for each in line) for line in lines)
    font = f"font-family:'{_FONT}',monospace;font-size:{size:g}pt;line-height:1.15"
    return (
        '<!DOCTYPE html>\n<html>\n<head><meta charset="utf-8"><title>Alignment</title></head>\n'
        f'<body>\n<pre style="{font};color:#000000;background-color:#ffffff">\n{body}\n</pre>\n'
        "</body>\n</html>\n"
    )


@cache
def _css(look: Look) -> str:
    rules = {
        "background-color": look.ground,
        "color": look.ink,
        "font-weight": "bold" if look.bold else None,
        "font-style": "italic" if look.italic else None,
        "text-decoration": "underline" if look.underlined else None,
    }
    return ";".join(f"{name}:{value}" for name, value in rules.items() if value)


def format_rtf(lines: list[TextLine], size: float) -> str:
    """The page is A4, or wider if the lines would wrap on that."""
    looks = dict.fromkeys(look for line in lines for _, look in line)
    colours = list(dict.fromkeys(x for look in looks for x in (look.ground, look.ink) if x))
    controls = {look: _controls(look, colours) for look in looks}
    table = "".join(r"\red{}\green{}\blue{};".format(*bytes.fromhex(x[1:])) for x in colours)
    longest = max((sum(len(text) for text, _ in line) for line in lines), default=0)
    width = max(_A4[0], round((longest + 1) * _LETTER_WIDTH * size * _TWIPS) + 2 * _MARGIN)

    def group(text: str, look: Look) -> str:
        escaped = _SPECIAL_IN_RTF.sub(_rtf_escape, _clean(text))
        return f"{{{controls[look]} {escaped}}}" if controls[look] else escaped

    body = "".join("".join(group(*each) for each in line) + "\\par\n" for line in lines)
    return (
        rf"{{\rtf1\ansi\ansicpg1252\deff0\uc1{{\fonttbl{{\f0\fmodern\fprq1 {_FONT};}}}}"
        rf"{{\colortbl;{table}}}"
        rf"\paperw{width}\paperh{_A4[1]}\margl{_MARGIN}\margr{_MARGIN}"
        f"\n\\pard\\plain\\sa0\\sb0\\noproof\\f0\\fs{round(2 * size)} \n{body}}}\n"
    )


def _controls(look: Look, colours: list[str]) -> str:
    """Word takes a background from \\chcbpat, and TextEdit from \\cb."""
    ground, ink = (colours.index(x) + 1 if x else 0 for x in (look.ground, look.ink))
    controls = {
        rf"\chshdng0\chcbpat{ground}\cb{ground}": ground,
        rf"\cf{ink}": ink,
        r"\b": look.bold,
        r"\i": look.italic,
        r"\ul": look.underlined,
    }
    return "".join(control for control, is_on in controls.items() if is_on)


def _rtf_escape(found: re.Match[str]) -> str:
    if found[0] in "\\{}":
        return "\\" + found[0]
    units = found[0].encode("utf-16-be")
    halves = (int.from_bytes(units[k : k + 2], signed=True) for k in range(0, len(units), 2))
    return "".join(f"\\u{half}?" for half in halves)


def _clean(text: str) -> str:
    return _CONTROL.sub(" ", text)


TEXT_WRITERS = {"rtf": format_rtf, "html": format_html}

"""The sequence files of MEGA, interleaved or not, in its old layout and its new one."""

import re
from collections.abc import Iterator

from pairlens.formats.reading.parsers.letters import fill_in_matches
from pairlens.formats.reading.parsers.named_rows import RowParts
from pairlens.formats.reading.parsers.nexus import without_comments
from pairlens.formats.reading.parsers.origin import (
    END_OF_ALIGNMENT,
    Origin,
    RawRecord,
    Record,
    last_line,
    line_at,
    shortened,
)

# The old layout has a title with no '!' or ';', which runs up to the first command or name.
_HEADING = re.compile(r"(?i)\s*#mega.*?(?=!|$)(?:\s*title\b.*(?:\n(?![ \t]*[#!]).*)*)?", re.M)
_PROSE = re.compile(r"(?i)!\s*(?:title|description)\b(?:(?!\n[ \t]*!|;\s*[#!])(?s:.))*;?")
_COMMAND = re.compile(r"!\s*(\w*)([^;]*)(;?)")
_QUOTED_COMMENT = re.compile(r'"[^"]*"')
_SETTING = re.compile(r"(\w+)\s*=\s*(\S+)")
_SYNONYMS = {"matchchar": "identical", "gap": "indel", "ntaxa": "nseqs"}
_GROUPED_NAME = re.compile(r"(.+?)_?\{(.*)\}")


def mega_records(text: str, origin: Origin) -> Iterator[Record]:
    data, settings = _data_and_settings(text, origin)
    if settings.get("datatype", "").lower().startswith("dist"):
        origin.refuse(1, "this MEGA file holds distances, and no sequences")
    count, width = (_stated(settings, key) for key in ("nseqs", "nsites"))
    origin.check_size(count or 1, width or 1)
    signs = {"identical": ".", "indel": "-", "missing": "?"}
    to_standard = str.maketrans(
        {own: sign for key, sign in signs.items() if _is_sign(own := settings.get(key, ""))}
    )
    parts, name = RowParts(origin), None
    for number, line in enumerate(data.split("\n"), 1):
        if not (words := line.split()):
            continue
        if words[0].startswith("#"):
            name = words.pop(0)[1:] or (words.pop(0) if words else origin.name)
        if name is None:
            origin.refuse(number, f"{shortened(line.strip())} comes before the first '#' and name")
        parts.add(name, "".join(words).translate(to_standard), number)
        parts.end_block()
    if not (named := parts.take()):
        origin.refuse(last_line(text), "this MEGA file has no sequences")
    names, rows = zip(*named, strict=True)
    if count not in (None, len(rows)) or (width or 0) > max(map(len, rows)):
        origin.refuse(
            last_line(text),
            f"its {len(rows):,} rows of {max(map(len, rows)):,} columns are not what its Format "
            "announces: the file is cut off or damaged",
        )
    if "." in rows[0]:
        origin.refuse(
            line_at(data, data.find("#")),
            "the first row has the sign for a residue that is as in the first row",
        )
    for name, row in zip(names, fill_in_matches(list(rows), ".", origin), strict=True):
        grouped = _GROUPED_NAME.fullmatch(name)
        yield RawRecord(grouped[1], grouped[2], row) if grouped else RawRecord(name, "", row)
    yield END_OF_ALIGNMENT


def _data_and_settings(text: str, origin: Origin) -> tuple[str, dict[str, str]]:
    """Return the text with only its names and residues left on their lines, and its Format."""

    def blank(found: re.Match[str]) -> str:
        return "\n" * found[0].count("\n")

    # A title or a description may hold brackets and quotes that open no comment.
    text = without_comments(_PROSE.sub(blank, _HEADING.sub(blank, text, 1)), origin)
    settings = {}
    for command in _COMMAND.finditer(text):
        if not command[3] or re.search(r"\n[ \t]*#", command[2]):
            origin.refuse(line_at(text, command.start()), "no ';' ends this command")
        if command[1].lower() == "format":
            for key, value in _SETTING.findall(command[2]):
                settings[_SYNONYMS.get(key.lower(), key.lower())] = value
        else:
            origin.note("its genes, domains and labels of sites were not read")
    return _QUOTED_COMMENT.sub(blank, _COMMAND.sub(blank, text)), settings


def _stated(settings: dict[str, str], key: str) -> int | None:
    return int(settings[key]) if re.fullmatch(r"[0-9]{1,12}", settings.get(key, "")) else None


def _is_sign(value: str) -> bool:
    return len(value) == 1 and not value.isalpha()

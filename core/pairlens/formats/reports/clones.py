"""The check of a clone as plain data, as a table, as text and as VCF."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote

from pairlens.clones.check import CloneCheck
from pairlens.clones.differences import Difference
from pairlens.clones.placing import PlacedRead
from pairlens.formats.delimited import Rows
from pairlens.version import __version__

_KEYS = (
    *("position", "reference", "alternative", "confident", "mixed", "share", "quality"),
    *("feature", "coding", "protein", "effect", "reads", "contradicting"),
)
_VCF_FIELDS = (
    ("READS", ".", "String", "The reads that show it"),
    ("AGAINST", ".", "String", "The reads that show the reference"),
    ("AF", "A", "Float", "For a mixed signal, the share of the alternative"),
    ("FEATURE", "1", "String", "The feature that it lies in"),
    ("HGVSC", "1", "String", "The change of the coding sequence"),
    ("HGVSP", "1", "String", "The predicted change of the protein"),
    ("EFFECT", "1", "String", "The effect on the protein"),
)


def clone_report(check: CloneCheck) -> dict[str, Any]:
    return {
        "reference": check.reference.id,
        "length": len(check.reference),
        "circular": check.reference.circular,
        "verdict": check.verdict,
        "reads": [_read_report(read, len(check.reference)) for read in check.reads],
        "uncovered": [[start + 1, stop] for start, stop in check.uncovered],
        "differences": [_difference_report(each) for each in check.differences],
    }


def _read_report(read: PlacedRead, length: int) -> dict[str, Any]:
    placed = {
        "strand": "-" if read.is_reverse else "+",
        "range": [read.span[0] + 1, (read.span[1] - 1) % length + 1],
        "crosses_origin": read.span[1] > length,
        "trim": [read.trim[0] + 1, read.trim[1]],
        "identity": round(read.identity, 4),
        "clipped": list(read.clipped),
    }
    named = {"file": read.file, "name": read.name, "failed": read.failed}
    return (
        named
        | {"problem": read.problem or None}
        | (dict.fromkeys(placed) if read.failed else placed)
    )


def _difference_report(each: Difference) -> dict[str, Any]:
    report = {key: getattr(each, key) for key in _KEYS}
    return report | {"share": each.share and round(each.share, 2)}


def difference_rows(check: CloneCheck) -> Rows:
    yield list(_KEYS)
    for report in map(_difference_report, check.differences):
        yield [_cell(report[key]) for key in _KEYS]


def _cell(value: Any) -> Any:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return " ".join(value) if isinstance(value, tuple) else value


def format_check(check: CloneCheck) -> str:
    """Return the verdict, the confident differences, the doubtful ones, and the reads."""
    parts = [f"{check.reference.id}: {check.verdict}"]
    for title, is_confident in (("Confident differences", True), ("Doubtful differences", False)):
        if own := [each for each in check.differences if each.confident == is_confident]:
            parts.append(f"{title}\n{_columns([difference_in_words(each) for each in own])}")
    reports = [_read_report(read, len(check.reference)) for read in check.reads]
    parts.append(f"Reads\n{_columns([_read_in_words(report) for report in reports])}")
    if check.uncovered:
        spans = ", ".join(f"{start + 1}-{stop}" for start, stop in check.uncovered)
        parts.append(f"Not covered: {spans}")
    return "\n\n".join(parts) + "\n"


def difference_in_words(each: Difference) -> list[str]:
    def brief(bases: str) -> str:
        return bases if len(bases) <= 12 else f"{len(bases):,} bases"

    if each.change.is_indel:
        sort = "deletion of" if each.reference else "insertion after it of"
        change = f"{sort} {brief(each.reference or each.alternative)}"
    else:
        change = f"{brief(each.reference)}>{brief(each.alternative)}"
    mixed = f"mixed, {100 * each.share:.0f} %" if each.share is not None else ""
    against = f"; not in {', '.join(each.contradicting)}" if each.contradicting else ""
    named = (x or "" for x in (each.feature, each.coding, each.protein, each.effect))
    return [
        str(each.position),
        change,
        mixed,
        *named,
        f"Q{each.quality}",
        f"in {', '.join(each.reads)}{against}",
    ]


def _read_in_words(report: dict[str, Any]) -> list[str]:
    if report["failed"]:
        return [report["name"], "", "", "", f"Set aside. {report['problem']}."]
    place, trim = ("{}-{}".format(*report[key]) for key in ("range", "trim"))
    return [
        report["name"],
        report["strand"],
        place,
        f"calls {trim}",
        f"{100 * report['identity']:.1f} % of its pairs identical",
    ]


def _columns(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join(x.ljust(width) for x, width in zip(row, widths, strict=True) if width)
        for row in rows
    )
    return "\n".join(f"  {line}".rstrip() for line in lines)


def format_vcf(check: CloneCheck) -> str:
    """Return the differences as VCF 4.3, with the doubtful ones filtered."""
    name = re.sub(r"[^\w!#$%&+./:;?@^|~-]", "_", check.reference.id, flags=re.ASCII)
    bases = check.reference.residues.replace("U", "T")
    lines = [
        "##fileformat=VCFv4.3",
        f"##source=Pairlens {__version__}",
        f"##contig=<ID={name},length={len(bases)}>",
        '##FILTER=<ID=doubtful,Description="Of low quality, or contradicted by another read">',
        *('##INFO=<ID={},Number={},Type={},Description="{}">'.format(*x) for x in _VCF_FIELDS),
        "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO",
    ]
    records = sorted((_anchored(each, bases), k) for k, each in enumerate(check.differences))
    for (position, old, new), index in records:
        each = check.differences[index]
        verdict, info = "PASS" if each.confident else "doubtful", ";".join(_info(each))
        lines.append(f"{name}\t{position}\t.\t{old}\t{new}\t{each.quality}\t{verdict}\t{info}")
    return "\n".join(lines) + "\n"


def _anchored(each: Difference, bases: str) -> tuple[int, str, str]:
    """VCF has no empty allele, so an indel takes the base before it, or else the one after."""
    start, old, new = each.change
    if not each.change.is_indel:
        return start + 1, old, new
    if start:
        return start, bases[start - 1] + old, bases[start - 1] + new
    return 1, old + bases[len(old)], new + bases[len(old)]


def _info(each: Difference) -> Iterator[str]:
    share = None if each.share is None else f"{each.share:.2f}"
    values = (
        each.reads,
        each.contradicting,
        share,
        each.feature,
        each.coding,
        each.protein,
        each.effect,
    )
    for (key, *_), value in zip(_VCF_FIELDS, values, strict=True):
        if value:
            listed = value if isinstance(value, tuple) else [value]
            yield f"{key}={','.join(quote(x, '()>?*+/|') for x in listed)}"

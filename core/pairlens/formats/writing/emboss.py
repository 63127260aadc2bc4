"""Writes an alignment in the pair layout of EMBOSS needle and water."""

import re
from collections.abc import Iterator
from datetime import datetime

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.formats.reports.motifs import bonus_report
from pairlens.scoring.decimals import Number
from pairlens.scoring.scoring import describe_context, describe_gaps
from pairlens.sequences.sequence import Sequence

_BLOCK = 50
_MARGIN = 21  # parsers expect the residues to start in this column
_NAME_WIDTH = 13


def format_emboss(alignment: Alignment) -> str:
    return "\n".join([*_file_header(alignment), *_section(alignment)])


def format_emboss_list(titled: dict[str, Alignment]) -> str:
    """Format several alignments, each under a comment that says what it is."""
    lines = [*_file_header(next(iter(titled.values())))]
    for title, alignment in titled.items():
        lines += [f"# {title}", *_section(alignment)]
    return "\n".join(lines)


def _section(alignment: Alignment) -> list[str]:
    return [
        *_header(alignment),
        "",
        *_blocks(alignment),
        "",
        "#" + "-" * 39,
        *_motifs(alignment),
        *_model(alignment),
        "#" + "-" * 39,
        "",
    ]


def _motifs(alignment: Alignment) -> Iterator[str]:
    if pair_of(alignment).bonuses:
        report = bonus_report(alignment)
        plain, bonus = report["plain_score"], report["bonus"]
        yield f"# The score is {plain:.15g} and a bonus of {bonus} for motifs."
        for each in report["motifs"]:
            name, (a, b) = " ".join(each["name"].split()), each["ranges"]
            where = "{}-{} and {}-{}".format(*a, *b)
            yield f"#   {name} at {where} scores {each['score']} and earns {each['bonus']}."


def _model(alignment: Alignment) -> Iterator[str]:
    """Yield comments on a gap model or bonus, since the header has room only for affine costs."""
    if (scoring := alignment.scoring).beyond_affine:
        yield f"# In place of those penalties, a gap of length k costs {describe_gaps(scoring)}."
        if scoring.context_bonus:
            yield f"# The score includes a {describe_context(scoring)}."
    if source := " ".join(pair_of(alignment).by_position.split()):
        yield f"# Pairs are scored by {source}, with a part of that matrix."
    if alignment.probabilities is not None:
        chances = [each for each in alignment.probabilities if each is not None]
        yield f"# Posterior decoding expects {sum(chances):.0f} of {len(chances)} pairs right."


def _file_header(alignment: Alignment) -> Iterator[str]:
    yield "#" * 40
    yield "# Program: pairlens"
    yield f"# Rundate: {datetime.now():%a %d %b %Y %H:%M:%S}"
    # Parsers reject header keys that EMBOSS lacks, so the mode goes where EMBOSS would have it.
    yield "# Commandline: pairlens align"
    yield f"#    --mode {alignment.mode}"
    if alignment.scoring.beyond_affine:
        yield f"#    with {alignment.scoring.beyond_affine}, not the penalties below"
    yield "# Align_format: srspair"
    yield "# Report_file: stdout"
    yield from ("#" * 40, "")


def _header(alignment: Alignment) -> Iterator[str]:
    a, b = alignment.sequences
    yield from ("#" + "=" * 39, "#")
    yield "# Aligned_sequences: 2"
    yield f"# 1: {_name(a)}"
    yield f"# 2: {_name(b)}"
    yield f"# Matrix: {pair_of(alignment).matrix.name.replace(':', '_')}"
    yield f"# Gap_penalty: {_decimal(alignment.scoring.gap_open)}"
    yield f"# Extend_penalty: {_decimal(alignment.scoring.gap_extend)}"
    yield "#"
    yield f"# Length: {alignment.length}"
    counts = {
        "Identity:": alignment.identity,
        "Similarity:": alignment.similarity,
        "Gaps:": alignment.gaps,
    }
    for label, count in counts.items():
        percent = 100 * count / max(alignment.length, 1)
        yield f"# {label:11} {count:5}/{alignment.length} ({percent:4.1f}%)"
    yield f"# Score: {_decimal(alignment.score)}"
    yield from ("# ", "#", "#" + "=" * 39)


def _blocks(alignment: Alignment) -> Iterator[str]:
    columns = columns_of(alignment)
    match_line = columns.match_line
    for start in range(0, len(columns), _BLOCK):
        stop = min(start + _BLOCK, len(columns))
        top, bottom = (
            _row(sequence, row[start:stop], int(path[start]), int(path[stop]))
            for sequence, row, path in zip(
                alignment.sequences, columns.rows, columns.path, strict=True
            )
        )
        yield from (top, " " * _MARGIN + match_line[start:stop], bottom, "")


def _row(sequence: Sequence, letters: str, before: int, through: int) -> str:
    """Format a row of a block. A row of gaps repeats the previous position, as in EMBOSS."""
    last = sequence.position(through - 1)
    first = sequence.position(before) if through > before else last
    number = f"{first:6}"
    room = min(_NAME_WIDTH, _MARGIN - 2 - len(number))
    return f"{_name(sequence)[:room]:{room}} {number} {letters} {last:6}"


def _name(sequence: Sequence) -> str:
    """Return a name without spaces or colons, at which parsers split these lines."""
    return re.sub(r"[\s:]", "_", sequence.id) or "_"


def _decimal(value: Number) -> str:
    return f"{value}.0" if isinstance(value, int) else str(value)

"""Writes an alignment as SAM 1.6: B is the read, mapped to A."""

import re

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.alignment.columns import Similarity
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Step
from pairlens.version import __version__

SAM_UNSAFE = r"""[^!-~]|[@\\,"'`()\[\]{}<>]|^[*=]"""
_UNMAPPED, _REVERSE = 4, 16
_NO_QUALITY = 255


def format_sam(alignment: Alignment, names: tuple[str, str]) -> str:
    """Format an alignment as SAM. SAM follows the reference's forward strand, so a reversed A turns
    the whole alignment round.
    """
    a, b = alignment.sequences
    turned = b.reverse_complement() if a.reverse and b.kind.is_nucleotide else b
    letters = turned.residues.translate(str.maketrans(sam_stand_ins(alignment)))
    columns, kept = columns_of(alignment), _mapped_columns(alignment)
    fields: list[object] = [_UNMAPPED, "*", 0, 0, "*"]
    tags = []
    if kept:
        (i, j), (i_end, j_end) = columns.path[:, [kept.start, kept.stop]].T.tolist()
        runs = re.findall(rb"\x00+|\x01+|\x02+", columns.steps_in(kept))
        before, after = (b.beyond, b.offset) if b.reverse else (b.offset, b.beyond)
        if b.crosses_origin:  # nothing lies before or after a place on a circle
            before = after = 0
        cigar = [(before, "H"), (j, "S"), *((len(run), "MDI"[run[0]]) for run in runs)]
        cigar += [(len(b) - j_end, "S"), (after, "H")]
        fields = [
            _REVERSE if turned.reverse else 0,
            names[0],
            a.position(i_end - 1 if a.reverse else i),
            _NO_QUALITY,
            "".join(f"{n}{sign}" for n, sign in (cigar[::-1] if a.reverse else cigar) if n),
        ]
        edits = (columns.similarity[kept.start : kept.stop] != Similarity.IDENTICAL).sum()
        # AS must be a whole number of 32 bits.
        fits = isinstance(alignment.score, int) and abs(alignment.score) < 2**31
        tags = [f"NM:i:{edits}", f"{'AS:i' if fits else 'ZS:f'}:{alignment.score}"]
    lines: list[list[object]] = [
        ["@HD", "VN:1.6", "SO:unsorted"],
        ["@SQ", f"SN:{names[0]}", f"LN:{a.record_length}", *["TP:circular"] * a.crosses_origin],
        ["@PG", "ID:pairlens", "PN:pairlens", f"VN:{__version__}"],
        [names[1], *fields, "*", 0, 0, letters, "*", *tags],
    ]
    return "".join("\t".join(map(str, line)) + "\n" for line in lines)


def sam_stand_ins(alignment: Alignment) -> dict[str, str]:
    return {"U": "T", "*": "N"} if pair_of(alignment).nucleotides else {"*": "X"}


def _mapped_columns(alignment: Alignment) -> range:
    """Return the columns of the CIGAR: from the first pair to the last.

    In global mode the ends of B are charged, so they are included as insertions.
    """
    steps, pair = columns_of(alignment).steps.tobytes(), bytes([Step.PAIR])
    if pair not in steps:
        return range(0)
    if alignment.mode is Mode.GLOBAL:
        deletion = bytes([Step.GAP_IN_B])
        return range(len(steps) - len(steps.lstrip(deletion)), len(steps.rstrip(deletion)))
    return range(steps.find(pair), steps.rfind(pair) + 1)

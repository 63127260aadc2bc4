"""Chooses the frames in which a CDS and the sequence that matches it are translated."""

from contextlib import suppress

from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import fill_table, prepare_pair
from pairlens.errors import SequenceError
from pairlens.progress import Progress
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.translation import FRAMES, translate

_SCORING, _RELATED, _MOST_CELLS = Scoring("BLOSUM62", 11, 1), 60, 10**10


def matching_frames(
    a: Sequence, b: Sequence, code: int, progress: Progress
) -> tuple[int, int] | None:
    """Return the frames of A and B in which an unspliced CDS of one matches the other best."""
    best: tuple[float, tuple[int, int] | None] = _RELATED, None
    for own, other in ((a, b), (b, a)) if len(a) * len(b) <= _MOST_CELLS else ():
        coding = _coding_parts(own)
        for frame in FRAMES if coding else ():
            with suppress(SequenceError):  # too short for this frame
                translated = translate(other, frame, code)
                for own_frame, part in coding:
                    pair = prepare_pair(translate(part, 1, code), translated, _SCORING)
                    table = fill_table(pair, Mode.LOCAL, 1, progress, score_only=True)
                    if (score := pair.unscale(table.score)) > best[0]:
                        best = score, (own_frame, frame) if own is a else (frame, own_frame)
    return best[1]


def _coding_parts(sequence: Sequence) -> list[tuple[int, Sequence]]:
    """Return each CDS that the sequence holds whole and in one piece, with its frame."""
    found = []
    for feature in (x for x in sequence.features if x.kind == "CDS" and len(x.spans) == 1):
        ((start, stop),) = feature.spans
        if len(own := sequence.indices_of((start, stop))) == stop - start:
            part = sequence.part(own.start, own.stop)
            if (feature.strand < 0) == sequence.reverse:
                found.append((own.start % 3 + 1, part))
            else:
                found.append((-((len(sequence) - own.stop) % 3) - 1, part.reverse_complement()))
    return found

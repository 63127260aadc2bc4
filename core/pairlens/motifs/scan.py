"""Every occurrence of motifs in sequences, overlapping and nested ones too."""

from collections.abc import Iterator
from collections.abc import Sequence as Listed
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import LimitError
from pairlens.motifs.motif import Motif
from pairlens.motifs.shapes import PatternShape, letter_codes, shapes_of
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.sequences.sequence import Sequence

MAX_HITS = 5_000_000
_SURE_LENGTH = 12
_WORK_PER_CALL, _RESIDUES_PER_BATCH = 2**28, 2**21

Spans = NDArray[np.int64]
"""Rows of start and stop, in order."""


class MotifHit(NamedTuple):
    """One occurrence of a motif. `record` and `motif` are indices into the lists searched."""

    record: int
    motif: int
    start: int
    stop: int
    strand: int


class Text:
    """Sequences laid end to end, so that a kernel scans them all in one call."""

    def __init__(self, sequences: Listed[Sequence]) -> None:
        self.codes = letter_codes("".join(each.residues for each in sequences))
        rows, begin = [], 0
        for each in sequences:
            before, after = (
                (each.beyond, each.offset) if each.reverse else (each.offset, each.beyond)
            )
            if each.crosses_origin:  # a circle has no end for a pattern to hold on to
                before = after = each.record_length
            rows.append((begin, begin + len(each), begin - before, begin + len(each) + after))
            begin += len(each)
        self.records = np.array(rows, np.int64)

    def find(self, shape: PatternShape, name: str, progress: Progress = ignore_progress) -> Spans:
        from pairlens.motifs.scan_kernels import scan

        arrays, total = shape.arrays, len(self.codes)
        step = max(_WORK_PER_CALL // (len(shape.runs) * (int(arrays.blocks[-1, 2]) + 1)), 1)
        found, count = [], 0
        for first in range(0, total, step):
            progress(first / total)
            spans = np.empty((1024, 2), np.int64)
            here = scan(self.codes, self.records, arrays, first, first + step, spans)
            if (count := count + here) > MAX_HITS:
                raise _too_many(f"{name} has")
            if here > len(spans):
                spans = np.empty((here, 2), np.int64)
                scan(self.codes, self.records, arrays, first, first + step, spans)
            found.append(spans[:here])
        return found[0] if len(found) == 1 else np.concatenate(found)


def reads_as_nucleotides(*sequences: Sequence) -> bool | None:
    """Return whether motifs should read these sequences as nucleotides.

    Return None if their kind was guessed from so few letters that they may well be peptides.
    """
    if not all(each.kind.is_nucleotide for each in sequences):
        return False
    return None if all(s.stated_kind is None and len(s) < _SURE_LENGTH for s in sequences) else True


def shapes_for(
    motif: Motif, nucleotides: bool | None, trim: bool = False
) -> tuple[PatternShape, ...]:
    if nucleotides is None:
        return shapes_for(motif, True, trim) or shapes_for(motif, False, trim)
    fits = motif.molecule in (None, "nucleotide" if nucleotides else "protein")
    return shapes_of(motif.pattern, nucleotides, trim) if fits else ()


def find_hits(
    sequences: Listed[Sequence], motifs: Listed[Motif], progress: Progress = ignore_progress
) -> list[MotifHit]:
    """Find all occurrences, sorted by record and then by position.

    A span that matches on both strands is one hit, on strand 0.
    """
    tables, count = [np.empty((0, 5), np.int64)], 0
    for table in _hit_tables(sequences, motifs, progress):
        if (count := count + len(table)) > MAX_HITS:
            raise _too_many("These motifs have")
        tables.append(table)
    hits = np.concatenate(tables)
    hits = hits[np.lexsort(hits.T[[1, 3, 2, 0]])]
    repeats = (hits[1:, :4] == hits[:-1, :4]).all(axis=1)
    hits[:-1][repeats & (hits[1:, 4] != hits[:-1, 4]), 4] = 0
    return list(map(MotifHit._make, np.delete(hits, np.flatnonzero(repeats) + 1, axis=0).tolist()))


def hits_across_origins(
    sequences: Listed[Sequence], motifs: Listed[Motif], progress: Progress = ignore_progress
) -> list[MotifHit]:
    """Find the occurrences that run over the end of a circle. They stop beyond its length."""
    shapes = (x for motif in motifs for kind in (True, False) for x in shapes_for(motif, kind))
    longest = max((sum(run.most for run in shape.runs) for shape in shapes), default=1)
    found = []
    for place, each in enumerate(sequences):
        if each.circular and (reach := min(longest, len(each)) - 1):
            around = each.residues[-reach:] + each.residues[:reach]
            joint = Sequence(around, stated_kind=each.kind, offset=longest, beyond=longest)
            shift = len(each) - reach
            found += [
                hit._replace(record=place, start=hit.start + shift, stop=hit.stop + shift)
                for hit in find_hits([joint], motifs, progress)
                if hit.start < reach < hit.stop <= hit.start + len(each)
            ]
    return found


def count_sequences_with(
    sequences: Listed[Sequence], motifs: Listed[Motif], progress: Progress = ignore_progress
) -> list[int]:
    """Return for each motif the number of sequences in which it occurs."""
    occurs = np.zeros((len(motifs), len(sequences)), np.bool_)
    for first, batch, share in in_batches(sequences, progress):
        for table in _hit_tables(batch, motifs, share):
            occurs[table[:, 1], first + table[:, 0]] = True
    return [int(count) for count in occurs.sum(axis=1)]


def in_batches(
    sequences: Listed[Sequence], progress: Progress
) -> Iterator[tuple[int, Listed[Sequence], Progress]]:
    """Yield batches that are small enough to scan at once, each with the index of its first
    sequence and its share of the progress."""
    count = len(sequences)
    step = max(_RESIDUES_PER_BATCH * count // sum(map(len, sequences)), 1)
    for first in range(0, count, step):
        share = part_of(progress, first / count, min((first + step) / count, 1))
        yield first, sequences[first : first + step], share


def _hit_tables(
    sequences: Listed[Sequence], motifs: Listed[Motif], progress: Progress
) -> Iterator[NDArray[np.int64]]:
    kinds = [reads_as_nucleotides(each) for each in sequences]
    for nucleotides in set(kinds):
        places = np.flatnonzero([kind is nucleotides for kind in kinds])
        text = Text([sequences[place] for place in places.tolist()])
        begins = text.records[:, 0].copy()
        for number, motif in enumerate(motifs):
            share = part_of(progress, number / len(motifs), (number + 1) / len(motifs))
            for shape in shapes_for(motif, nucleotides):
                if len(spans := text.find(shape, motif.label, share)):
                    records = begins.searchsorted(spans[:, 0], "right") - 1
                    start, stop = spans.T - begins[records]
                    yield np.column_stack(
                        np.broadcast_arrays(places[records], number, start, stop, shape.strand)
                    )


def _too_many(subject: str) -> LimitError:
    return LimitError(f"{subject} over {MAX_HITS:,} hits, the limit. Choose narrower patterns.")

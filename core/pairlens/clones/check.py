"""Checks a clone against its reference, from its reads to a verdict."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from pairlens.clones.calls import GOOD
from pairlens.clones.differences import Difference, annotated, joined, weigh
from pairlens.clones.hgvs import CodingSequence
from pairlens.clones.placing import PlacedRead, place_read
from pairlens.editing.gap_layout import spans_of
from pairlens.errors import LimitError, SequenceError, some_of
from pairlens.progress import Progress
from pairlens.sequences.features import Feature
from pairlens.sequences.reads import Read
from pairlens.sequences.sequence import Sequence
from pairlens.threads import run_stoppable

MAX_READS, MAX_CELLS = 2000, 10**12
_MANY_CLIPPED = 30
_LISTED = 3


@dataclass(frozen=True, eq=False, repr=False)
class CloneCheck:
    """The reads of a clone on its reference, and how they differ from it."""

    reference: Sequence
    reads: tuple[PlacedRead, ...]
    differences: tuple[Difference, ...]
    uncovered: tuple[tuple[int, int], ...]
    """The stretches that no read covers, 0-based and half-open."""
    notices: tuple[str, ...]
    corrected: int = 0
    """How many calls the user has made."""

    @property
    def verdict(self) -> str:
        """One line that says how much was compared, and what was found there."""
        length = len(self.reference)
        covered = length - sum(stop - start for start, stop in self.uncovered)
        if not covered:
            return f"No read matches {self.reference.id}, so nothing was compared."
        sure = [each for each in self.differences if each.confident]
        named = some_of([_name(each) for each in sure], _LISTED)
        found = (
            f"{_counted(len(sure), 'confident difference')} ({named})"
            if sure
            else "No confident difference"
        )
        if doubtful := len(self.differences) - len(sure):
            found += f", and {_counted(doubtful, 'doubtful one')},"
        part = f"all {length:,}" if covered == length else f"the {covered:,} of {length:,}"
        said = [
            f"{found} in {part} bases" + ("." if covered == length else " that the reads cover.")
        ]
        if stopping := [read for read in self.reads if any(_unmatched(read, self.reference))]:
            said.append(f"Reads that run on into other DNA: {len(stopping):,}.")
        if failed := sum(read.failed for read in self.reads):
            said.append(f"Reads set aside: {failed:,}.")
        if self.corrected:
            said.append(f"Calls corrected by hand: {self.corrected:,}.")
        return " ".join(said)

    def __repr__(self) -> str:
        return f"<CloneCheck: {self.verdict}>"


def check_clone(
    reference: Sequence,
    reads: list[tuple[str, Read | str]],
    code: int,
    threads: int,
    progress: Progress,
) -> CloneCheck:
    """`reads` holds the name of each file, with its read or with why it could not be read."""
    _check(reference, [read for _, read in reads if isinstance(read, Read)])
    bases, placed = reference.residues.replace("U", "T"), dict[int, PlacedRead]()

    def place(index: int, step: Progress) -> None:
        file, read = reads[index]
        if isinstance(read, str):
            placed[index] = PlacedRead(file, file, read.rstrip("."))
        else:
            placed[index] = place_read(read, file, bases, step, circular=reference.circular)

    run_stoppable(place, len(reads), threads, progress)
    in_order = tuple(placed[index] for index in range(len(reads)))
    usable, features = [read for read in in_order if not read.failed], list(_features(reference))
    genes = [
        CodingSequence(x, bases, code, reference.circular) for x in features if x.kind == "CDS"
    ]
    found, overruled = weigh(usable, bases)
    listed = sorted(joined(found, bases, genes), key=lambda each: (each.start, each.change.stop))
    is_covered = np.zeros(len(bases), np.bool_)
    for read in usable:
        is_covered[np.arange(*read.span) % len(bases)] = True
    return CloneCheck(
        reference,
        in_order,
        tuple(annotated(each, features, genes) for each in listed),
        spans_of(~is_covered),
        tuple(_notices(in_order, reference, overruled)),
        sum(len(read.corrected) for _, read in reads if isinstance(read, Read)),
    )


def _check(reference: Sequence, reads: list[Read]) -> None:
    if not reference.kind.is_nucleotide:
        raise SequenceError(f"The reference must be DNA or RNA, and {reference.id} is a protein.")
    if len(reads) > MAX_READS:
        raise LimitError(f"At most {MAX_READS:,} reads are checked at once, not {len(reads):,}.")
    if (total := sum(len(read.bases) for read in reads)) * len(reference) > MAX_CELLS:
        raise LimitError(
            f"Against this reference the reads may have {MAX_CELLS // len(reference):,} bases in "
            f"all, and they have {total:,}. Take a part of the reference."
        )


def _features(reference: Sequence) -> Iterator[Feature]:
    """Yield the features that the reference holds whole, with indices for their spans."""
    for feature in reference.features:
        spans = [reference.indices_of(span) for span in feature.spans]
        if all(len(own) == y - x for own, (x, y) in zip(spans, feature.spans, strict=True)):
            strand = -(feature.strand or 1) if reference.reverse else feature.strand
            yield replace(feature, spans=tuple((x.start, x.stop) for x in spans), strand=strand)


def _unmatched(read: PlacedRead, reference: Sequence) -> Iterator[tuple[int, int]]:
    """Yield where a read stops matching, and how many good bases it has left. Beyond the end of a
    linear reference those are simply vector."""
    length = len(reference)
    ends = (read.span[0], read.span[0] == 0), (read.span[1] - 1, read.span[1] == length)
    for (place, is_at_end), count in zip(ends, read.clipped, strict=True):
        has_gone_round = reference.circular and read.span[1] - read.span[0] >= length
        if count >= _MANY_CLIPPED and not (
            has_gone_round or (is_at_end and not reference.circular)
        ):
            yield place % length + 1, count


def _notices(reads: tuple[PlacedRead, ...], reference: Sequence, overruled: int) -> Iterator[str]:
    for read in reads:
        if read.failed:
            yield f"{read.name} is set aside. {read.problem}."
        for position, count in _unmatched(read, reference):
            yield (
                f"{read.name} stops matching at {position:,}, with {count:,} good bases left. They "
                "may be vector, or the clone differs there."
            )
    if estimated := [read.name for read in reads if read.has_estimated_qualities]:
        yield f"Qualities are estimated from the peaks of {some_of(estimated, 5)}, which have none."
    if overruled:
        yield f"Calls under quality {GOOD} that a better read overrules: {overruled:,}."


def _name(each: Difference) -> str:
    if each.mixed and each.change.is_indel:
        size, sort = (
            len(each.reference or each.alternative),
            "deletion" if each.reference else "insertion",
        )
        return f"a likely heterozygous {sort} of {_counted(size, 'base')} at {each.position:,}"
    plain = f"{each.position:,} {each.reference[:8] or '-'}>{each.alternative[:8] or '-'}"
    return ("mixed " if each.mixed else "") + (
        each.protein if each.coding and each.protein else plain
    )


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"

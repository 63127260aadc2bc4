"""Searches a database for a pattern, and gives each hit its span and its P-value."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from pairlens.approximate_search.methods import METHODS, EndFinder
from pairlens.approximate_search.query import CompiledQuery, pattern_letters
from pairlens.automata.automaton import Automaton
from pairlens.automata.chance import RandomSource, chance_of_reaching
from pairlens.batches.letters import decode
from pairlens.batches.scorer import Ints
from pairlens.databases.chunks import Chunk, Database
from pairlens.databases.search import Skipped, kind_of, usable_chunks
from pairlens.errors import LimitError, SequenceError
from pairlens.progress import Progress, part_of
from pairlens.scoring.matrix import RESIDUES
from pairlens.sequences.kinds import NUCLEOTIDE_CODES, Kind, detect_kind
from pairlens.sequences.sequence import Sequence
from pairlens.threads import thread_count

MAX_HITS, STATES_FOR_CHANCE = 1_000_000, 50_000
_CELLS_PER_CALL = 2**24


@dataclass(frozen=True, slots=True)
class PatternQuery:
    """A pattern to search for, the errors that it may have, and the options of the search."""

    word: str = ""
    errors: int = 0
    edits: bool = True
    both_strands: bool = True
    overlapping: bool = False
    """Whether to report every end as a hit, or only the best of those that overlap."""
    markov: bool = False
    """Whether P-values use a first-order Markov model in place of independent letters."""


@dataclass(frozen=True, slots=True)
class PatternHit:
    """One occurrence of a pattern in a record."""

    place: int
    """The index of the record in the database."""
    id: str
    record_length: int
    start: int
    stop: int
    """`start` and `stop` are on the record's forward strand, whichever strand matched."""
    strand: int
    errors: int
    residues: str
    """The matched residues, in the direction of the pattern."""
    p_value: float | None = None
    """The probability that a random record of this length has as good a hit on that strand."""
    expected: float | None = None
    """The sum of that probability over all records and strands."""

    @property
    def crosses_origin(self) -> bool:
        """Whether it runs over the end of a circular record. It then stops beyond the length."""
        return self.stop > self.record_length

    @property
    def end(self) -> int:
        """The position of its last residue, which counts from 1 at the origin."""
        return (self.stop - 1) % self.record_length + 1


@dataclass(frozen=True, slots=True, eq=False)
class PatternHits:
    """The result of a pattern search: the hits, the method used and any notices."""

    word: CompiledQuery
    method: str
    hits: list[PatternHit]
    records: int
    kept: dict[int, Sequence]
    """The records with hits, if they were asked for."""
    notices: list[str]


def find_pattern(
    pattern_query: PatternQuery,
    database: Database,
    progress: Progress,
    *,
    kind: Kind | None = None,
    method: str = METHODS[0],
    threads: int | None = None,
    keeps_records: bool = False,
) -> PatternHits:
    """Find the pattern's occurrences in every record of the database, with P-values."""
    from pairlens.approximate_search.end_kernels import count_pairs

    word = CompiledQuery(
        pattern_letters(pattern_query.word).residues, pattern_query.errors, pattern_query.edits
    )
    word, notices = _typed(word, kind or kind_of(database), is_stated=kind is not None)
    seekers = {1: EndFinder(word, method)}
    if word.nucleotides and pattern_query.both_strands:
        turned = word.reverse_complement()
        if not np.array_equal(turned.accepts, word.accepts):  # a palindrome would be found twice
            seekers[-1] = EndFinder(turned, method)
    hits, kept, skipped, done = list[PatternHit](), dict[int, Sequence](), Skipped(), 0.0
    pairs, lengths = np.zeros((len(RESIDUES) + 1, len(RESIDUES)), np.int64), Counter[int]()
    for chunk, _ in usable_chunks(database, None, skipped, nucleotides=word.nucleotides):
        share, first = part_of(progress, 0.9 * done, 0.9 * chunk.share), lengths.total()
        text, lengths_here = chunk.going_round(word.span - 1), chunk.targets.lengths
        for turn, (strand, seeker) in enumerate(seekers.items()):
            step = part_of(share, turn / len(seekers), (turn + 1) / len(seekers))
            ends = seeker.ends(text.targets, thread_count(threads), step)
            if len(hits) + len(ends) > MAX_HITS:
                raise LimitError(f"There are over {MAX_HITS:,} hits. Allow fewer errors.")
            spans = _spans(seeker.word, text, ends, part_of(step, 1, 1))
            spans = _once_round(spans, text, lengths_here)
            if not pattern_query.overlapping:
                spans = _best_of_overlapping(spans, len(word), text, lengths_here)
            hits += _hits(text, lengths_here, first, spans, strand)
            if keeps_records:
                kept |= {first + k: chunk.record(k) for k in set(spans[:, 0].tolist())}
        count_pairs(chunk.targets.codes, chunk.targets.starts, chunk.targets.lengths, pairs)
        lengths.update(chunk.targets.lengths.tolist())
        done = chunk.share
    hits.sort(key=lambda hit: (hit.place, hit.stop, -hit.strand))
    words = {strand: seeker.word for strand, seeker in seekers.items()}
    notices += _add_chances(
        hits, words, pairs, lengths, pattern_query.markov, part_of(progress, 0.9, 1)
    )
    return PatternHits(
        word, seekers[1].method, hits, lengths.total(), kept, notices + skipped.notices
    )


def _typed(word: CompiledQuery, kind: Kind, *, is_stated: bool) -> tuple[CompiledQuery, list[str]]:
    """Decide whether the pattern is DNA or a peptide, and return it with any notices.

    Peptides can look like DNA, so a pattern that is plainly a peptide overrules a guessed kind.
    """
    if not kind.is_nucleotide:
        return word, ["In a peptide, X matches only X."] if "X" in word.letters else []
    letters = word.letters.replace("I", "N")
    strays = [each for each in letters if each not in NUCLEOTIDE_CODES]
    if strays and (is_stated or detect_kind(letters).is_nucleotide):
        raise SequenceError(f"The pattern has {strays[0]}, which is not a nucleotide.")
    if strays:
        return word, [
            f"The sequences look like {kind.label}, but the pattern is read as a peptide."
        ]
    notices = ["I, for inosine, is read as N."] if letters != word.letters else []
    return replace(word, letters=letters, nucleotides=True), notices


def _spans(word: CompiledQuery, chunk: Chunk, ends: Ints, progress: Progress) -> Ints:
    """Return a row for each hit: its record, start and stop in the chunk's codes, and errors."""
    from pairlens.approximate_search.end_kernels import trace_back

    targets, band, accepts = chunk.targets, word.span - len(word), word.accepts
    owners, found = targets.starts.searchsorted(ends, "right") - 1, np.empty((len(ends), 2), int)
    step = _CELLS_PER_CALL // (len(word) * (2 * band + 1)) + 1
    for first in range(0, len(ends), step):
        progress(0)
        part = slice(first, first + step)
        firsts = targets.starts[owners[part]]
        found[part] = trace_back(accepts, band, targets.codes, ends[part], firsts)
    return np.column_stack((owners, ends + 1 - found[:, 0], ends + 1, found[:, 1]))


def _once_round(spans: Ints, text: Chunk, lengths: Ints) -> Ints:
    """Keep each end near the origin of a circle only from the second turn, which knows what comes
    before it."""
    owners, starts, stops, _ = spans.T
    origins, sizes = text.targets.starts[owners], lengths[owners]
    is_kept = stops - origins > text.targets.lengths[owners] - sizes
    spans[:, 1:3] -= (sizes * (starts - origins >= sizes))[:, None]
    return np.asarray(spans[is_kept & (stops - starts <= sizes)])


def _best_of_overlapping(spans: Ints, length: int, text: Chunk, lengths: Ints) -> Ints:
    owners, starts, stops, errors = spans.T
    taken, kept = bytearray(int(stops.max(initial=0))), []
    order, origins = (
        np.lexsort((np.abs(stops - starts - length), errors)),
        text.targets.starts[owners],
    )
    again = np.maximum(stops - lengths[owners], origins)  # where it ends after the origin
    columns = (x[order].tolist() for x in (starts, stops, origins, again))
    for k, start, stop, origin, end in zip(order.tolist(), *columns, strict=True):
        if taken.find(1, start, stop) < 0 and taken.find(1, origin, end) < 0:
            taken[start:stop], taken[origin:end] = b"\1" * (stop - start), b"\1" * (end - origin)
            kept.append(k)
    return spans[kept]


def _hits(chunk: Chunk, lengths: Ints, first: int, spans: Ints, strand: int) -> list[PatternHit]:
    hits, targets = [], chunk.targets
    for owner, start, stop, errors in spans.tolist():
        residues, origin = decode(targets.codes[start:stop]), int(targets.starts[owner])
        if strand < 0:
            kind = Kind.RNA if "U" in residues else Kind.DNA
            residues = Sequence(residues, stated_kind=kind).reverse_complement().residues
        record = first + owner, chunk.name(owner), int(lengths[owner])
        hits.append(PatternHit(*record, start - origin, stop - origin, strand, errors, residues))
    return hits


def _add_chances(
    hits: list[PatternHit],
    words: dict[int, CompiledQuery],
    pairs: Ints,
    lengths: Counter[int],
    markov: bool,
    progress: Progress,
) -> list[str]:
    """Set the P-value and expected count of each hit, and return any notices.

    The random model has the letter frequencies of all the records that were searched.
    """
    present = np.flatnonzero(pairs.any(axis=0))
    neighbours = pairs[np.ix_(present, present)].astype(float) if markov else None
    source = RandomSource.of(pairs.sum(axis=0)[present].astype(float), neighbours)
    sizes, counts = np.array(list(lengths.items())).T
    places, distributions, notices = {size: k for k, size in enumerate(lengths)}, {}, []
    for errors in sorted({hit.errors for hit in hits}):
        chances = {}
        try:
            for strand, word in words.items():
                rules, letters = (word := replace(word, errors=errors)).rules()
                automaton = Automaton.of(rules, part_of(progress, 0, 0), STATES_FOR_CHANCE)
                moves, goals = automaton.moves[:, letters[present]], automaton.scores >= -errors
                chances[strand] = chance_of_reaching(
                    moves, goals, source, sizes, word.span, progress
                )
        except LimitError:
            notices.append(f"From {errors} errors on, P-values would take too long to compute.")
            break
        distributions[errors] = chances, float(sum(each @ counts for each in chances.values()))
    for k, hit in enumerate(hits):
        if distribution := distributions.get(hit.errors):
            p_value = float(distribution[0][hit.strand][places[hit.record_length]])
            hits[k] = replace(hit, p_value=p_value, expected=distribution[1])
    return notices

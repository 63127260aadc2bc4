"""One query on its way through a database: its best records so far, and a sample of scores."""

import math
from dataclasses import dataclass, replace

import numpy as np

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.batches.letters import Scorer, encode, letters_in
from pairlens.batches.scorer import Ints, Joined
from pairlens.databases.chunks import Chunk, six_frames
from pairlens.databases.heuristics import HEURISTICS, Fasta, Heuristic
from pairlens.databases.length_distribution import (
    LengthDistribution,
    fit_to_database,
    fit_to_shuffles,
)
from pairlens.databases.masking import masked
from pairlens.databases.request import (
    AlignedFrame,
    DatabaseHit,
    SearchResult,
    SearchSettings,
    scorable_letters,
)
from pairlens.motifs.scan import find_hits
from pairlens.progress import Progress, part_of
from pairlens.scoring.decimals import THOUSAND, to_number
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.translation import translate_from_every_base
from pairlens.significance.gumbel import Floats
from pairlens.significance.karlin import karlin_altschul
from pairlens.significance.significance import study

FRAMES = 1, 2, 3, -1, -2, -3
_MAX_SAMPLED, _MIN_FOR_OPT = 2**15, 200


@dataclass(frozen=True, slots=True)
class _Candidate:
    """A record that is among the best so far. Its scores are in thousandths."""

    rank_by: int
    place: int
    record: Sequence
    score: int
    way: int
    """Which strand or frame scored best."""


def frame_of(record: Sequence, frame: int, code: int) -> AlignedFrame | None:
    """Return a record's translation in one frame, or None if it is too short for a codon."""
    residues = translate_from_every_base(record.residues, code, reverse=frame < 0)[
        abs(frame) - 1 :: 3
    ]
    if not residues:
        return None
    name = f"{record.id}_frame{frame:+}"
    return AlignedFrame(
        record,
        Sequence(residues, name, description=record.description, stated_kind=Kind.PROTEIN),
        frame,
    )


class Query:
    """Gathers the hits of one query. A record gets the best score of all strands and frames."""

    def __init__(
        self, query: Sequence, database_kind: Kind, request: SearchSettings, threads: int
    ) -> None:
        self._request, self._threads, self._database_kind = request, threads, database_kind
        self._scoring, self.name = request.settings.scoring(), query.id
        self.nucleotides = query.kind.is_nucleotide and database_kind.is_nucleotide
        self.translates_database = database_kind.is_nucleotide and not self.nucleotides
        self._is_translated = query.kind.is_nucleotide != database_kind.is_nucleotide
        self._views = self._views_of(query)
        self._codes = [encode(view.aligned.residues) for view in self._views]
        for view in self._views:  # names a letter that the matrix lacks
            prepare_pair(view.aligned, view.aligned.part(0, 1), self._scoring)
        self._best: list[_Candidate] = []
        self._sample, self._stride = np.empty((0, 2)), 1
        self._tally, self._letters = np.empty((2, 0), np.int64), np.zeros(27)
        self._seen, self._residues = 0, 0
        self._shuffled: LengthDistribution | None = None

    def _views_of(self, query: Sequence) -> list[AlignedFrame]:
        request = self._request
        if self.nucleotides:
            strands = [query, query.reverse_complement()] if request.both_strands else [query]
            views = [AlignedFrame(query, each) for each in strands]
        elif query.kind.is_nucleotide:
            frames = [each for each in FRAMES if each > 0 or request.both_strands]
            translated = (frame_of(query, each, request.code) for each in frames)
            views = [each for each in translated if each]
            views = views or [AlignedFrame(query, Sequence("X", query.id))]
        else:
            views = [AlignedFrame(query, query)]
        if not request.masks:
            return views
        return [replace(x, aligned=masked(x.aligned, nucleotides=self.nucleotides)) for x in views]

    def _heuristic(self, way: int) -> Heuristic:
        """Build the heuristic afresh, since its index is large and there may be many queries."""
        letters = scorable_letters(self._scoring, nucleotides=self.nucleotides)
        made = HEURISTICS[self._request.method]
        return made(self._codes[way], self._scoring, letters, nucleotides=self.nucleotides)

    def _scores(self, targets: Joined, letters: str, progress: Progress) -> Ints:
        """Return the scores, with a row for each strand or frame and a column for each record."""
        rows, ways, mode = [], len(self._codes), self._request.settings.mode
        for way, codes in enumerate(self._codes):
            share = part_of(progress, way / ways, (way + 1) / ways)
            if self._request.method == "exact":
                names = self.name, "the database"
                scorer = Scorer(
                    self._scoring, (letters_in(codes), letters), names, nucleotides=self.nucleotides
                )
                rows.append(scorer.scores(codes, 1, targets, mode, self._threads, share))
            else:
                rows.append(self._heuristic(way).first_scores(targets, self._threads, share))
        return np.concatenate(rows).reshape(ways * (6 if self.translates_database else 1), -1)

    def calibrate(self, decoys: Chunk, progress: Progress) -> None:
        """Fit the distribution of chance scores to these shuffled records."""
        targets = (
            six_frames(decoys.targets, self._request.code)
            if self.translates_database
            else decoys.targets
        )
        scores = self._scores(targets, letters_in(targets.codes) or "X", progress).max(axis=0)
        step = max(int(np.gcd.reduce(scores)), 1) / THOUSAND
        self._shuffled = fit_to_shuffles(
            scores / THOUSAND, decoys.targets.lengths.astype(float), step
        )
        self._letters = np.bincount(targets.codes, minlength=27).astype(float)

    def scan(self, chunk: Chunk, targets: Joined, letters: str, progress: Progress) -> None:
        """Score a chunk, and keep its best records. `targets` are these, or their six frames."""
        request, has_motifs = self._request, bool(self._request.weighting)
        ways = self._scores(targets, letters, part_of(progress, 0, 0.2 if has_motifs else 1))
        scores, lengths = ways.max(axis=0), chunk.targets.lengths
        ranks = self._weighted(chunk, ways, part_of(progress, 0.2, 1)) if has_motifs else scores
        kept = max(request.top * 4, _MIN_FOR_OPT) if request.method == "fasta" else request.top
        floor = self._best[-1].rank_by if len(self._best) == kept else -math.inf
        places = np.flatnonzero(ranks > floor)
        for k in places[np.argsort(-ranks[places], kind="stable")[:kept]].tolist():
            record, way = chunk.record(k, self._database_kind), int(ways[:, k].argmax())
            self._best.append(
                _Candidate(int(ranks[k]), self._seen + k, record, int(scores[k]), way)
            )
        self._best = sorted(self._best, key=lambda each: (-each.rank_by, each.place))[:kept]
        sampled = np.column_stack((scores / THOUSAND, lengths))[
            -self._seen % self._stride :: self._stride
        ]
        self._sample = np.vstack((self._sample, sampled))
        while len(self._sample) > _MAX_SAMPLED:
            self._sample, self._stride = self._sample[::2], 2 * self._stride
        if has_motifs:
            self._tally = np.hstack((self._tally, np.unique(scores, return_counts=True)))
        self._seen += len(chunk)
        self._residues += int(targets.lengths.sum())

    def _weighted(self, chunk: Chunk, ways: Ints, progress: Progress) -> Ints:
        """Return the scores with motif weights. Each record that shares a motif with the query is
        aligned again, so that none is missed."""
        weighting, ranks = self._request.weighting, ways.max(axis=0)
        assert weighting is not None
        own = find_hits([view.aligned for view in self._views], weighting.motifs)
        motifs = [weighting.motifs[k] for k in sorted({hit.motif for hit in own})]
        self._request = replace(self._request, weighting=replace(weighting, motifs=tuple(motifs)))
        if not motifs:
            return np.asarray(ranks)
        records = [chunk.record(k, self._database_kind) for k in range(len(chunk))]
        sharing = sorted(
            {hit.record for hit in find_hits(records, motifs, part_of(progress, 0, 0.1))}
        )
        for done, k in enumerate(sharing):
            reached = 0.1 + 0.9 * done / len(sharing)
            share = part_of(progress, reached, reached)
            alignment = self._align(
                self._views[ways[:, k].argmax()], AlignedFrame(records[k], records[k]), share
            )
            ranks[k] = round(alignment.score * THOUSAND)
        return np.asarray(ranks)

    def _align(self, query: AlignedFrame, target: AlignedFrame, progress: Progress) -> Alignment:
        request = self._request
        pair = prepare_pair(query.aligned, target.aligned, self._scoring, request.weighting)
        return solve(pair, request.settings.mode, threads=self._threads, progress=progress)[1]

    def found(self, progress: Progress, *, is_final: bool) -> SearchResult:
        """Return the hits so far. Only the final ones have alignments and Z-scores."""
        request, hits = self._request, []
        sample: tuple[Floats, Floats] = self._sample[:, 0], self._sample[:, 1]
        distribution = self._shuffled and fit_to_database(self._shuffled, *sample)
        best = [each for each in self._best if each.rank_by > 0 or request.settings.mode != "local"]
        finders = (
            {}
            if request.method == "exact"
            else {way: self._heuristic(way) for way in range(len(self._codes))}
        )
        for done, each in enumerate(best):
            share = part_of(progress, done / len(best) / 2, done / len(best) / 2)
            share(0)
            hits.append(
                self._hit(each, distribution, finders, share, aligns=is_final and request.aligns)
            )
        hits = sorted(hits, key=lambda hit: -hit.score)[: request.top]
        if request.method == "blast":
            hits, distribution = self._with_theory(hits), None
        if is_final and request.shuffling is not None:
            for k, hit in enumerate(hits[: request.max_z_scores]):
                pair = prepare_pair(hit.query.aligned, hit.target.aligned, self._scoring)
                share = part_of(progress, 0.5 + k / len(hits) / 2, 0.5 + (k + 1) / len(hits) / 2)
                hits[k] = replace(
                    hit,
                    z=study(pair, request.settings.mode, request.shuffling, self._threads, share).z,
                )
        return SearchResult(
            self.name,
            tuple(hits),
            self._seen,
            distribution,
            sample,
            settings=request.settings,
            translated=self._is_translated,
        )

    def _hit(
        self,
        candidate: _Candidate,
        distribution: LengthDistribution | None,
        finders: dict[int, Heuristic],
        progress: Progress,
        *,
        aligns: bool,
    ) -> DatabaseHit:
        record, way = candidate.record, 0 if self.translates_database else candidate.way
        query, target = self._views[way], AlignedFrame(record, record)
        if self.translates_database:
            target = frame_of(record, FRAMES[candidate.way], self._request.code) or target
        hit = DatabaseHit(query, target, to_number(candidate.rank_by))
        if distribution is not None:
            score, cells = candidate.score / THOUSAND, len(query.aligned) * len(target.aligned)
            reduced = float(
                distribution.reduced(np.array([score]), np.array([float(len(record))]))[0]
            )
            e_value = self._seen * distribution.p_value(score, len(record))
            hit = replace(hit, e_value=e_value, bits=reduced / math.log(2) + math.log2(cells))
        if self._request.weighting:
            rank = 1 + int(self._tally[1, self._tally[0] > candidate.score].sum())
            hit = replace(hit, plain=(to_number(candidate.score), rank))
        if not finders:
            return replace(hit, alignment=self._align(query, target, progress)) if aligns else hit
        finder, codes = finders[way], encode(target.aligned.residues)
        path, pair = finder.path(codes), prepare_pair(query.aligned, target.aligned, self._scoring)
        alignment = Alignment(
            pair, self._request.settings.mode, path.start, path.steps, to_number(path.score)
        )
        if isinstance(finder, Fasta):
            init1, initn = finder.regions(Joined.of_one(codes))[0][0].tolist()
            hit = replace(hit, initial=(to_number(init1), to_number(initn)))
        return replace(hit, score=alignment.score, alignment=alignment)

    def _with_theory(self, hits: list[DatabaseHit]) -> list[DatabaseHit]:
        """Give the hits the E-values of Karlin and Altschul, for the two compositions."""
        codes = np.concatenate(self._codes)
        shares = np.bincount(codes, minlength=27).astype(float)
        distribution = karlin_altschul(self._heuristic(0).scores, THOUSAND, shares, self._letters)
        if distribution is None:
            return [replace(hit, e_value=None, bits=None) for hit in hits]
        cells = len(codes) * self._residues
        return [
            replace(
                hit,
                e_value=10 ** distribution.log_expected(hit.score, cells),
                bits=distribution.bits(hit.score),
            )
            for hit in hits
        ]

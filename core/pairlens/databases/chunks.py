"""A database is read in chunks, so that one of any size takes the same memory."""

from collections.abc import Callable, Iterator
from collections.abc import Sequence as Listed
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from pairlens.batches.letters import decode, encode
from pairlens.batches.scorer import Codes, Joined
from pairlens.sequences.kinds import Kind, detect_kind
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.translation import translate_from_every_base

CHUNK_RESIDUES = 2**23
_DECOYS, _LONGEST_DECOY = 1024, 2000


@dataclass(frozen=True, slots=True, eq=False)
class Chunk:
    """Some records of a database, with their residues encoded end to end."""

    headers: Listed[str]
    targets: Joined
    share: float
    """The share of the database that has been read, up to the end of this chunk."""
    skipped: tuple[str, ...] = ()
    """What is wrong with each record that was left out."""
    circular: frozenset[int] = frozenset()
    """The places of the records that are circles."""

    def __len__(self) -> int:
        return len(self.headers)

    def codes(self, place: int) -> Codes:
        start = self.targets.starts[place]
        return self.targets.codes[start : start + self.targets.lengths[place]]

    def name(self, place: int) -> str:
        return (self.headers[place].split(None, 1) or ["unnamed"])[0]

    def record(self, place: int, kind: Kind | None = None) -> Sequence:
        name, rest = self.name(place), self.headers[place].split(None, 1)[1:]
        about, is_circle = "".join(rest).strip(), place in self.circular
        residues = decode(self.codes(place))
        return Sequence(residues, name, description=about, stated_kind=kind, circular=is_circle)

    def going_round(self, count: int) -> "Chunk":
        """Return the chunk with so many of each circle's first residues again at its end."""
        if not self.circular:
            return self
        pieces = [self.codes(place) for place in range(len(self))]
        for place in self.circular:
            pieces[place] = np.append(pieces[place], pieces[place][:-1][:count])
        return replace(self, targets=joined(pieces))

    @property
    def kind(self) -> Kind:
        return detect_kind(decode(self.targets.codes[:: len(self.targets.codes) // 10_000 + 1]))

    def keeping(self, kept: NDArray[np.bool_], reasons: list[str]) -> "Chunk":
        """Return the chunk without the records that are not kept, and with the reasons for that."""
        places = np.flatnonzero(kept).tolist()
        codes = np.concatenate([self.targets.codes[:0], *map(self.codes, places)])
        targets = Joined.of(codes, self.targets.lengths[kept])
        return replace(
            self,
            headers=[self.headers[k] for k in places],
            targets=targets,
            skipped=(*self.skipped, *reasons),
            circular=frozenset(k for k, place in enumerate(places) if place in self.circular),
        )

    def decoys(self, seed: int) -> "Chunk":
        """Return shuffled copies of some records, each cut to a longest length."""
        rng = np.random.default_rng(seed % 2**64)
        places = np.linspace(0, len(self), _DECOYS, endpoint=False).astype(int)
        pieces = []
        for codes in map(self.codes, places.tolist()):
            start = rng.integers(max(len(codes) - _LONGEST_DECOY, 0) + 1)
            pieces.append(rng.permutation(codes[start : start + _LONGEST_DECOY]))
        return Chunk([""] * _DECOYS, joined(pieces), 0)


Database = Callable[[], Iterator[Chunk]]
"""A function that returns the chunks of a database. Each call starts from the beginning."""


def joined(pieces: Listed[Codes]) -> Joined:
    """Return these encoded sequences end to end."""
    lengths = np.fromiter(map(len, pieces), np.int64, len(pieces))
    return Joined.of(np.concatenate([np.empty(0, np.uint8), *pieces]), lengths)


def chunks_of(records: Listed[Sequence]) -> Iterator[Chunk]:
    """Yield records that are already in memory as the chunks of a database."""
    lengths = np.fromiter(map(len, records), np.int64, len(records))
    firsts = np.flatnonzero(np.diff(lengths.cumsum() // CHUNK_RESIDUES, prepend=-1)).tolist()
    for first, stop in zip(firsts, [*firsts[1:], len(records)], strict=True):
        part = records[first:stop]
        targets = Joined.of(encode("".join(each.residues for each in part)), lengths[first:stop])
        headers = [f"{each.id} {each.description}" for each in part]
        circular = frozenset(place for place, each in enumerate(part) if each.circular)
        yield Chunk(headers, targets, stop / len(records), circular=circular)


def six_frames(targets: Joined, code: int) -> Joined:
    """Return the translations of all targets in frame 1, then in frames 2, 3, -1, -2 and -3.

    All targets are translated at once. A frame of one record is then a stretch of every third
    residue of the result, so nothing is done record by record.
    """
    text, total = decode(targets.codes), len(targets.codes)
    pieces, starts, lengths, used = list[Codes](), [], [], 0
    for reverse in (False, True):
        residues = encode(translate_from_every_base(text, code, reverse=reverse))
        origins = total - targets.starts - targets.lengths if reverse else targets.starts
        phases = [residues[phase::3] for phase in range(3)]
        offsets = used + np.cumsum([0, *map(len, phases)])
        for shift in range(3):
            starts.append(offsets[(origins + shift) % 3] + (origins + shift) // 3)
            lengths.append((targets.lengths - shift).clip(min=0) // 3)
        pieces, used = [*pieces, *phases], int(offsets[-1])
    return Joined(np.concatenate(pieces), np.concatenate(lengths), np.concatenate(starts))

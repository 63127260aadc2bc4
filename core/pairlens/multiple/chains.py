"""Attaches the secondary structure of a chain to a row, by aligning the two."""

from collections.abc import Iterator, Mapping
from collections.abc import Sequence as Listed
from dataclasses import dataclass, replace

from pairlens.alignment.alignment import columns_of
from pairlens.alignment.columns import GAP
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import solve
from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS
from pairlens.alignment.states import TiePolicy
from pairlens.batches.many import score_each
from pairlens.errors import SequenceError
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import encode_pair
from pairlens.sequences.features import Feature
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.structure import STEM, STRUCTURE, has_elements, labelled, runs_of
from pairlens.threads import thread_count

LOW_IDENTITY = 0.4
"""Below this, alignments of two proteins often misplace residues."""
_LOW_FOR_NUCLEOTIDES = 0.7
_FEWEST_IDENTICAL = 20
_NEARLY_AS_GOOD = 0.9
_SCORING = PRESETS[DEFAULT_PRESET].scoring()


@dataclass(frozen=True, slots=True)
class AttachedChain:
    """The structure of a chain in the positions of a row, and how well the two agree."""

    chain: Sequence
    sequence: Sequence
    row: int
    features: tuple[Feature, ...]
    identical: int
    paired: int
    columns: int
    """From the first pair to the last, gaps included, since chance matches need many gaps."""

    @property
    def is_doubtful(self) -> bool:
        least = _LOW_FOR_NUCLEOTIDES if self.sequence.kind.is_nucleotide else LOW_IDENTITY
        shorter = min(len(self.chain), len(self.sequence))
        return (
            self.identical < max(least * self.columns, _FEWEST_IDENTICAL)
            or 2 * self.paired < shorter
        )

    def describe(self) -> str:
        identity = 100 * self.identical / max(self.columns, 1)
        said = [
            f"{self.chain.id} aligns with {self.sequence.id} at {identity:.0f} % identity, over "
            f"{self.paired:,} of its {len(self.sequence):,} residues."
        ]
        if self.is_doubtful and self.chain.residues != self.sequence.residues:
            said.append("Warning: that is low, so the structure may be misplaced or unrelated.")
        if not has_elements(self.chain.features):
            said.append("The chain has no helices or strands to draw.")
        return " ".join(said)


def attach_chain(
    chains: Listed[Sequence],
    rows: Mapping[int, Sequence],
    preferred: int | None,
    progress: Progress,
) -> AttachedChain:
    """Attach the chain that fits any of these rows best to that row. The `preferred` row takes it
    if one fits it nearly as well."""
    nucleotides = all(each.kind.is_nucleotide for each in rows.values())
    suitable = [each for each in chains if each.kind.is_nucleotide == nucleotides]
    if not suitable:
        sort = "nucleotide" if nucleotides else "protein"
        raise SequenceError(f"The rows need a {sort} chain, and {chains[0].id} is not one.")
    if not any(labelled(each.features) for each in suitable):
        raise SequenceError(
            f"{suitable[0].id} has no secondary structure. Give a PDB or mmCIF file, a Swiss-Prot "
            "entry, or an RNA with its brackets."
        )
    fits = list(_fits(suitable, rows, part_of(progress, 0, 0.8)))
    best = max(fits, key=lambda fit: fit[0])
    own = max((fit for fit in fits if fit[2] == preferred), key=lambda fit: fit[0], default=best)
    _, chain, row = own if own[0] >= _NEARLY_AS_GOOD * best[0] else best
    return _attached(chain, rows[row], row, part_of(progress, 0.8, 1))


def _fits(
    chains: list[Sequence], rows: Mapping[int, Sequence], progress: Progress
) -> Iterator[tuple[float, Sequence, int]]:
    """Yield the local score of each chain with each row. The first of equal chains will do."""
    distinct = list({each.residues: each for each in reversed(chains)}.values())[::-1]
    for done, chain in enumerate(distinct):
        scores = score_each(
            chain,
            list(rows.values()),
            _SCORING,
            Mode.LOCAL,
            kind=None,
            threads=thread_count(None),
            progress=part_of(progress, done / len(distinct), (done + 1) / len(distinct)),
        )
        yield from ((score, chain, row) for score, row in zip(scores.tolist(), rows, strict=True))


def _attached(chain: Sequence, sequence: Sequence, row: int, progress: Progress) -> AttachedChain:
    pair = encode_pair(chain, sequence, _SCORING)
    columns = columns_of(solve(pair, Mode.SEMIGLOBAL, TiePolicy.FIRST, None, progress)[1])
    steps = zip(*columns.rows, *columns.path.tolist(), strict=False)
    partners = {i: j for x, y, i, j in steps if GAP not in (x, y)}
    identical = sum(
        chain.residues[i].replace("U", "T") == sequence.residues[j].replace("U", "T")
        for i, j in partners.items()
    )

    def carried(indices: range) -> list[int]:
        return sorted(sequence.position(partners[i]) - 1 for i in indices if i in partners)

    def hull(places: list[int]) -> list[tuple[int, int]]:
        return [(places[0], places[-1] + 1)] if places else []

    features = [Feature(STRUCTURE, tuple(hull(carried(range(len(chain))))), name=chain.id)]
    for feature in labelled(chain.features):
        parts = [carried(chain.indices_of(span)) for span in feature.spans]
        if feature.kind == STEM:
            spans = tuple(span for part in parts for span in hull(part)) if all(parts) else ()
        else:  # residues that only the row has are not part of an element
            spans = runs_of(sorted(place for part in parts for place in part))
        if feature.kind != STRUCTURE:
            features.append(replace(feature, spans=spans))
    kept = tuple(each for each in features if each.spans)
    held = [k for k, pair in enumerate(zip(*columns.rows, strict=True)) if GAP not in pair]
    width = held[-1] - held[0] + 1 if held else 0
    return AttachedChain(chain, sequence, row, kept, identical, len(partners), width)

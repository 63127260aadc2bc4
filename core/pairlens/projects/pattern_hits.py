"""Opens the hit of a pattern as a fit alignment."""

from dataclasses import replace

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import Settings
from pairlens.approximate_search.finding import PatternHit, PatternHits
from pairlens.approximate_search.query import CompiledQuery, stands_for
from pairlens.batches.letters import encode
from pairlens.projects.edits import SequenceRegion
from pairlens.projects.inputs import ProjectInputs
from pairlens.scoring.matrix import Matrix
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence

SOUGHT = "A word that was sought"
"""The description of a pattern's record, by which later searches leave it out. It is stored in
projects, so it must not change."""


def opening_hit(inputs: ProjectInputs, found: PatternHits, hit: PatternHit) -> ProjectInputs:
    """Return the inputs with the pattern as A, and the hit as B: a range of its record."""
    word, record = found.word, found.kept[hit.place]
    kind = Kind.DNA if word.nucleotides else Kind.PROTEIN
    records, places = list(inputs.records), []
    for each in (
        Sequence(word.letters, word.letters[:24], description=SOUGHT, stated_kind=kind),
        record,
    ):
        known, key = [(x.id, x.residues) for x in records], (each.id, each.residues)
        places.append(known.index(key) if key in known else len(records))
        if key not in known:
            records.append(each)
    return replace(
        inputs,
        records=tuple(records),
        regions=(
            SequenceRegion(places[0]),
            SequenceRegion(places[1], (hit.start, hit.stop), hit.strand < 0),
        ),
        kind=inputs.kind if record.kind.is_nucleotide == word.nucleotides else kind,
        settings=_counting_errors(word),
        own_records=len(records),
        example_settings=None,
        example_motifs=None,
    )


def _counting_errors(word: CompiledQuery) -> Settings:
    """Return a scoring under which the alignment with the fewest errors wins. Matches score 1, so
    that they count as similar."""
    cost = max(10, word.errors + 1)
    gap = cost * word.gap
    if not word.is_ambiguous:
        return Settings(Mode.FIT, gap, gap, match_scores=(1, 1 - cost))
    codes = encode(letters := "ACGTRYSWKMBDHVN")
    scores = 1 - cost * ~stands_for(nucleotides=True)[codes][:, codes]
    return Settings(Mode.FIT, gap, gap, Matrix(letters, scores.tolist(), "IUPAC errors"))

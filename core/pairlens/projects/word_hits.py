"""Opens a word's hit as a fit alignment."""

from dataclasses import replace

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import Settings
from pairlens.batches.letters import encode
from pairlens.projects.inputs import Inputs
from pairlens.projects.worksheet import Choice
from pairlens.scoring.matrix import Matrix
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence
from pairlens.words.finding import WordHit, WordHits
from pairlens.words.word import Word, stands_for

WORD_NAME = "word"
_FLANK = 10


def opening_hit(inputs: Inputs, found: WordHits, hit: WordHit) -> Inputs:
    """The word becomes A. B is the hit with flanks too short to hold another."""
    word, record = found.word, found.kept[hit.place]
    kind = Kind.DNA if word.nucleotides else Kind.PROTEIN
    records, places = list(inputs.records), []
    for each in (Sequence(word.letters, WORD_NAME, stated_kind=kind), record):
        known = [(x.id, x.residues) for x in records]
        places.append([*known, key := (each.id, each.residues)].index(key))
        records += [each] * (places[-1] == len(records))
    flank = min(_FLANK, (len(word) - word.errors) // 2)
    span = max(hit.start - flank, 0), min(hit.stop + flank, len(record))
    return replace(
        inputs,
        records=tuple(records),
        choices=(Choice(places[0]), Choice(places[1], span, hit.strand < 0)),
        kind=inputs.kind if record.kind.is_nucleotide == word.nucleotides else kind,
        settings=_counting_errors(word),
        own_records=len(records),
        lent_settings=None,
        lent_motifs=None,
    )


def _counting_errors(word: Word) -> Settings:
    if not word.is_ambiguous:
        return Settings(Mode.FIT, word.gap, word.gap, match_scores=(0, -1))
    codes = encode(letters := "ACGTRYSWKMBDHVN")
    scores = stands_for(nucleotides=True)[codes][:, codes].astype(int) - 1
    return Settings(Mode.FIT, word.gap, word.gap, Matrix(letters, scores.tolist(), "IUPAC errors"))

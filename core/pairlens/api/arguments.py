"""Turns what a caller may pass as one sequence, or as a scoring, into the library's own values."""

import sys
from collections.abc import Callable
from collections.abc import Sequence as Listed
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import PRESETS, Settings, preset
from pairlens.errors import ScoringError, SequenceError
from pairlens.language_model.catalogue import model_named
from pairlens.progress import Progress
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence

if TYPE_CHECKING:
    from Bio.Seq import Seq
    from Bio.SeqRecord import SeqRecord

SequenceArgument: TypeAlias = "Sequence | str | PathLike[str] | SeqRecord | Seq"
"""One sequence. A string is its letters, and a `Path` stands for the first record of that file."""
ScoringArgument: TypeAlias = Scoring | str | Settings | Callable[[Settings], Settings] | None
"""A `Scoring` or the name of a preset. None stands for the default, which may depend on the input.
The window passes `Settings`, and the commands a function that lays their flags over the default."""
ModelArgument: TypeAlias = str | PathLike[str] | None
"""A protein language model: "esm2-35m", "esm2-8m" or a folder."""


def as_kind(given: Kind | str | None) -> Kind | None:
    return None if given is None else Kind.named(given)


def as_sequence(given: SequenceArgument, name: str, kind: Kind | str | None = None) -> Sequence:
    """Return the argument as a `Sequence`. Bare letters are called `name`, and `kind` overrides
    the guess of the molecule."""
    if isinstance(given, Sequence):
        sequence = given
    elif isinstance(given, str):
        sequence = _from_letters(given, name)
    elif isinstance(given, PathLike):
        from pairlens.api.reading import read  # aligning strings need not load the parsers

        sequence = read(given)[0]
    else:
        sequence = _from_biopython(given, name)
    return sequence if kind is None else replace(sequence, stated_kind=Kind.named(kind))


def _from_letters(letters: str, name: str) -> Sequence:
    """A string is never opened as a file here: it may be text that a stranger typed."""
    try:
        return Sequence(letters, name)
    except SequenceError as error:
        if Path(letters).suffix[1:].isalpha() and letters.isprintable():
            raise SequenceError(f"{error} To read a file, pass a pathlib.Path.") from None
        raise


def is_biopython_sequence(given: object) -> bool:
    """Return whether this is a Biopython sequence or record. Iterating over one gives letters."""
    if "Bio.Seq" not in sys.modules:  # then the caller cannot have one of its objects
        return False
    from Bio.Seq import MutableSeq, Seq
    from Bio.SeqRecord import SeqRecord

    return isinstance(given, Seq | MutableSeq | SeqRecord)


def _from_biopython(given: Any, name: str) -> Sequence:
    if not is_biopython_sequence(given):
        raise SequenceError(
            f"Sequence {name} must be a string, a path, a Sequence or a Biopython record, "
            f"not a {type(given).__name__}."
        )
    letters, description = getattr(given, "seq", given), ""
    if letters is not given:
        name, description = biopython_header(given, name)
    if letters is None or not letters.defined:
        raise SequenceError(f"The residues of {name} are not defined.")
    return Sequence(str(letters), name, description=description)


def biopython_header(record: "SeqRecord", name: str) -> tuple[str, str]:
    """Return a record's name and description, without Biopython's placeholders for them."""
    if record.id and record.id != "<unknown id>":
        name = record.id
    first, _, rest = record.description.partition(" ")
    if record.description == "<unknown description>":
        return name, ""
    return name, rest if first == name else record.description


def as_settings(scoring: ScoringArgument, mode: Mode | str | None, default: Settings) -> Settings:
    """Return the mode and the scoring to use. A `Scoring` has no mode, and takes the default's."""
    if scoring is None:
        settings = default
    elif isinstance(scoring, Scoring):
        settings = _settings_of(scoring, default.mode)
    elif isinstance(scoring, Settings):
        settings = scoring
    elif isinstance(scoring, str):
        try:
            settings = find_preset(scoring)
        except ScoringError as error:
            raise ScoringError(f"The scoring must be a Scoring or a preset. {error}") from None
    elif callable(scoring) and not isinstance(scoring, type):
        settings = scoring(default)
    else:
        raise ScoringError(f"The scoring must be a Scoring or a preset's name, not {scoring!r}.")
    return settings if mode is None else replace(settings, mode=Mode.named(mode))


def with_model(
    settings: Settings, named: ModelArgument, records: Listed[Sequence], progress: Progress
) -> Settings:
    """Return the settings with this language model. Naming one is the request to download it, so
    the model that a project names is used only if it is here."""
    if named is None:
        return settings
    from pairlens.language_model.embedder import check_proteins
    from pairlens.remote.language_models import fetch_model

    check_proteins(records, nucleotides=all(record.kind.is_nucleotide for record in records))
    fetch_model(model := model_named(named), progress)
    return replace(settings, embeddings=model)


def as_scoring(
    scoring: ScoringArgument, mode: Mode | str | None, default: Settings
) -> tuple[Scoring, Mode]:
    """Return what `as_settings` does, checked. A `Scoring` is not built and checked again."""
    settings = as_settings(scoring, mode, default)
    return scoring if isinstance(scoring, Scoring) else settings.scoring(), settings.mode


def _settings_of(scoring: Scoring, mode: Mode) -> Settings:
    match, mismatch = scoring.match, scoring.mismatch
    length, bonus = scoring.context_length, scoring.context_bonus
    return Settings(
        mode,
        scoring.gap_open,
        scoring.gap_extend,
        matrix=scoring.matrix,
        match_scores=None if match is None or mismatch is None else (match, mismatch),
        gap_model=scoring.gap_model,
        long_gap=scoring.long_gap,
        gap_costs=scoring.gap_costs,
        context=None if length is None or bonus is None else (length, bonus),
    )


def find_preset(name: str) -> Settings:
    """Return the standard preset of this name, or else the one that the user saved under it."""
    if name.lower() in PRESETS:
        return preset(name)
    from pairlens.formats.storage.user_scorings import read_user_scorings

    saved = read_user_scorings().presets
    ignoring_case = {key.lower(): each for key, each in saved.items()}
    return saved.get(name) or ignoring_case.get(name.lower()) or preset(name)

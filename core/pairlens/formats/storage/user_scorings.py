"""The user's own matrices and presets, kept between runs in one file."""

from dataclasses import dataclass, field, replace
from pathlib import Path

import msgspec

from pairlens.alignment.presets import PRESETS, Settings
from pairlens.errors import FormatError, PairlensError, ScoringError
from pairlens.folders import state_folder
from pairlens.formats.storage import schema
from pairlens.formats.storage.scoring import (
    restored_matrix,
    restored_settings,
    stored_matrix,
    stored_settings,
)
from pairlens.formats.text import read_file, write_file
from pairlens.scoring.matrix import Matrix, is_standard_name

_FORMAT, _VERSION = "pairlens-scorings", 1
_LONGEST_NAME = 60


class _Stored(msgspec.Struct, forbid_unknown_fields=True):
    format: str
    version: int
    matrices: list[schema.Matrix]
    presets: dict[str, schema.Scoring]


@dataclass(frozen=True, slots=True)
class UserScorings:
    """The matrices and the presets that the user has saved, by name."""

    matrices: dict[str, Matrix] = field(default_factory=dict)
    presets: dict[str, Settings] = field(default_factory=dict)


def user_scorings_file() -> Path:
    return state_folder() / "scorings.json"


def read_user_scorings() -> UserScorings:
    """Return what is saved. A damaged file is an error, so that nothing is written over it."""
    if not (path := user_scorings_file()).is_file():
        return UserScorings()
    try:
        content = msgspec.json.decode(read_file(path))
        if isinstance(content, dict) and content.get("version") != _VERSION:
            raise FormatError("it is from another version of Pairlens")
        stored = msgspec.convert(content, _Stored)
        return UserScorings(
            {each.name: restored_matrix(each) for each in stored.matrices},
            {name: restored_settings(each) for name, each in stored.presets.items()},
        )
    except (msgspec.MsgspecError, UnicodeError, PairlensError) as error:
        raise FormatError(
            f"Your own matrices and presets cannot be read from {path}: {error}"
        ) from None


def matrix_name(name: str) -> str:
    """Return the name under which a matrix would be saved, or refuse it."""
    return _checked(name, is_taken=is_standard_name(name.strip()))


def keep_matrix(name: str, matrix: Matrix | None) -> UserScorings:
    """Save a matrix, or forget it if `matrix` is None. Return all that is now saved.

    The file is read afresh, since another window may have added to it.
    """
    name, kept = matrix_name(name), read_user_scorings()
    kept.matrices.pop(name, None)
    if matrix is not None:
        kept.matrices[name] = Matrix(matrix.alphabet, matrix.scores, name)
    return _write(kept)


def keep_preset(name: str, settings: Settings | None) -> UserScorings:
    """Save a preset, or forget it if `settings` is None. Return all that is now saved."""
    name, kept = _checked(name, is_taken=name.strip().lower() in PRESETS), read_user_scorings()
    kept.presets.pop(name, None)
    if settings is not None:
        settings.scoring()
        kept.presets[name] = replace(settings, embeddings=None)  # it is switched on by itself
    return _write(kept)


def _checked(name: str, *, is_taken: bool) -> str:
    if not 0 < len(name := " ".join(name.split())) <= _LONGEST_NAME:
        raise ScoringError(f"A name must have 1 to {_LONGEST_NAME} characters.")
    if is_taken:
        raise ScoringError(f"{name} is the name of a standard matrix or preset. Choose another.")
    return name


def _write(kept: UserScorings) -> UserScorings:
    presets = {name: stored_settings(each) for name, each in kept.presets.items()}
    stored = _Stored(_FORMAT, _VERSION, list(map(stored_matrix, kept.matrices.values())), presets)
    try:
        state_folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FormatError(f"Cannot write to {state_folder()}: {error.strerror}.") from None
    write_file(user_scorings_file(), msgspec.json.encode(stored) + b"\n")
    return kept

"""The language models that Pairlens knows by name."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from pairlens.errors import ScoringError

WEIGHTS, CONFIGURATION, VOCABULARY = "model.safetensors", "config.json", "vocab.txt"
CITATION = "Lin et al., 2023"


@dataclass(frozen=True, slots=True)
class KnownModel:
    """A model at huggingface.co, with the size and the SHA-256 checksum of its weights."""

    title: str
    repository: str
    size: int
    checksum: str

    @property
    def megabytes(self) -> int:
        return round(self.size / 10**6)


KNOWN_MODELS = {
    "esm2-35m": KnownModel(
        "ESM-2 35M",
        "facebook/esm2_t12_35M_UR50D",
        136_008_798,
        "e35647818e0e064351d4531ed480d225a002567b4b2b93ad3a9246d753150fc0",
    ),
    "esm2-8m": KnownModel(
        "ESM-2 8M",
        "facebook/esm2_t6_8M_UR50D",
        31_384_292,
        "24c5fa474c48f3b754b86efe752d5f189d2bcd88190fa2270fc92b2ef3034189",
    ),
}
DEFAULT_MODEL = "esm2-35m"


def model_named(given: str | PathLike[str]) -> str:
    """Return the name of a known model, or else the full path of a folder."""
    if not isinstance(given, str | PathLike) or not str(given).strip():
        choices = ", ".join(KNOWN_MODELS)
        raise ScoringError(f"The language model is {choices} or a folder; not {given!r}.")
    if isinstance(given, str) and given.lower() in KNOWN_MODELS:
        return given.lower()
    return str(Path(given).absolute())


def title_of(model: str) -> str:
    """Return what a person calls a model, given its name or its folder."""
    known = KNOWN_MODELS.get(model)
    return known.title if known else f"ESM-2 from the folder {Path(model).name}"


def short_title_of(model: str) -> str:
    """Return the title without the name of a folder, for a label that has little room."""
    return title_of(model) if model in KNOWN_MODELS else "ESM-2"

"""Options that mean the same in every command."""

import re
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS, Settings, preset
from pairlens.errors import ScoringError
from pairlens.formats.reading.matrices import read_matrix
from pairlens.formats.storage.user_scorings import read_user_scorings
from pairlens.formats.text import decode, read_file
from pairlens.scoring.decimals import parse_numbers
from pairlens.scoring.gaps import GapModel
from pairlens.scoring.matrix import Matrix, is_standard_name, standard_matrix
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence

Kept = TypeVar("Kept")


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def scoring_option(*names: str, help: str, metavar: str) -> object:
    return typer.Option(*names, help=help, metavar=metavar, rich_help_panel="Scoring")


FormatOption = Annotated[Format, typer.Option("--format", help="Text, or one JSON object.")]
OutputOption = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write here, not to the screen."),
]
ThreadsOption = Annotated[
    int | None, typer.Option(min=1, metavar="N", help="Threads to use. By default, all processors.")
]
SeedOption = Annotated[int | None, typer.Option(metavar="N", help="Seeds whatever is random.")]
KindOption = Annotated[
    Kind | None,
    typer.Option("--type", case_sensitive=False, help="Override the guess from the letters."),
]
PresetOption = Annotated[
    str | None,
    scoring_option(
        metavar="NAME",
        help=f"{', '.join(PRESETS)}. By default a project's scoring, or the command's.",
    ),
]
ModeOption = Annotated[
    str | None, scoring_option("--mode", metavar="MODE", help=f"{', '.join(Mode)}.")
]
MatrixOption = Annotated[
    str | None, scoring_option(metavar="NAME|FILE", help="Such as BLOSUM62, PAM250 or NUC.4.4.")
]
MatchOption = Annotated[float | None, scoring_option(metavar="N", help="Score of equal letters.")]
MismatchOption = Annotated[
    float | None, scoring_option(metavar="N", help="Score of unequal letters, with its sign.")
]
GapOpenOption = Annotated[
    float | None, scoring_option(metavar="N", help="Cost of a gap's first position.")
]
GapExtendOption = Annotated[
    float | None, scoring_option(metavar="N", help="Cost of each further position.")
]
GapModelOption = Annotated[
    str | None, scoring_option(metavar="MODEL", help=f"{', '.join(GapModel)}.")
]
LongGapOption = Annotated[
    str | None, scoring_option(metavar="OPEN,EXTEND", help="The second of two pieces.")
]
GapCostsOption = Annotated[
    str | None, scoring_option(metavar="LIST|FILE", help="For lengths 1, 2, 3 and so on.")
]
ContextLengthOption = Annotated[
    int | None, scoring_option(metavar="L", help="Identities this near earn Huang's bonus.")
]
ContextBonusOption = Annotated[
    float | None, scoring_option(metavar="D", help="For each side on which one is that near.")
]


def _named(kept: dict[str, Kept], name: str) -> Kept | None:
    return kept.get(name) or {key.lower(): each for key, each in kept.items()}.get(name.lower())


def find_preset(name: str) -> Settings:
    own = None if name.lower() in PRESETS else _named(read_user_scorings().presets, name)
    return own or preset(name)


def find_matrix(name_or_file: str) -> Matrix:
    """A file wins over a standard matrix of the same name, as it does in EMBOSS."""
    path = Path(name_or_file)
    if names_file(path):
        return read_matrix(path)
    if not is_standard_name(name_or_file) and (
        own := _named(read_user_scorings().matrices, name_or_file)
    ):
        return own
    if len(path.parts) > 1:
        return read_matrix(path)
    try:
        return standard_matrix(name_or_file)
    except ScoringError as error:
        raise ScoringError(f"{error} Nor is there a file of that name.") from None


def names_file(path: Path) -> bool:
    try:
        return path.exists() and not path.is_dir()
    except OSError:  # too long for a file name, say
        return False


@dataclass(frozen=True)
class ScoringOptions:
    preset: PresetOption = None
    mode: ModeOption = None
    matrix: MatrixOption = None
    match: MatchOption = None
    mismatch: MismatchOption = None
    gap_open: GapOpenOption = None
    gap_extend: GapExtendOption = None
    gap_model: GapModelOption = None
    long_gap: LongGapOption = None
    gap_costs: GapCostsOption = None
    context_length: ContextLengthOption = None
    context_bonus: ContextBonusOption = None
    kind: KindOption = None

    def typed(self, sequence: Sequence) -> Sequence:
        return replace(sequence, stated_kind=self.kind or sequence.stated_kind)

    def settings(self, saved: Settings | None) -> Settings:
        """`saved` is a project's scoring, which stands where no preset is named."""
        settings = (
            saved if saved and self.preset is None else find_preset(self.preset or DEFAULT_PRESET)
        )
        match, mismatch = self.match, self.mismatch
        if match is not None or mismatch is not None:
            if self.matrix is not None:
                raise ScoringError("Give --matrix, or --match and --mismatch, but not both.")
            if settings.match_scores is not None:
                match = settings.match_scores[0] if match is None else match
                mismatch = settings.match_scores[1] if mismatch is None else mismatch
            if match is None or mismatch is None:
                raise ScoringError("Give both --match and --mismatch.")
            settings = replace(settings, match_scores=(match, mismatch))
        elif self.matrix is not None:
            settings = replace(settings, matrix=find_matrix(self.matrix), match_scores=None)
        costs = self.gap_open, self.gap_extend, self.gap_model, self.long_gap, self.gap_costs
        if settings.has_gap_row and any(each is not None for each in costs):
            raise ScoringError(
                "The matrix has a gap row, which sets the gap costs. Give no others."
            )
        return replace(
            self._with_model(settings),
            mode=settings.mode if self.mode is None else Mode.named(self.mode),
            gap_open=settings.gap_open if self.gap_open is None else self.gap_open,
            gap_extend=settings.gap_extend if self.gap_extend is None else self.gap_extend,
        )

    def _with_model(self, settings: Settings) -> Settings:
        if self.long_gap is not None:
            if len(costs := parse_numbers(self.long_gap, "A gap cost")) != 2:
                raise ScoringError("--long-gap takes an opening and an extension, such as 24,0.1.")
            settings = replace(
                settings, gap_model=GapModel.TWO_PIECE, long_gap=(costs[0], costs[1])
            )
        if (listed := self.gap_costs) is not None:
            text = (
                decode(read_file(path), path.name)
                if names_file(path := Path(listed)) or re.search("[a-df-z]", listed)
                else listed
            )
            settings = replace(
                settings, gap_model=GapModel.TABLE, gap_costs=parse_numbers(text, "A gap cost")
            )
        named = GapModel.named(self.gap_model or settings.gap_model)
        needed = {
            GapModel.TWO_PIECE: (settings.long_gap, "--long-gap"),
            GapModel.TABLE: (settings.gap_costs, "--gap-costs"),
        }
        if named in needed and needed[named][0] is None:
            raise ScoringError(f"The {named} model needs {needed[named][1]}.")
        unused = {
            GapModel.TABLE: (self.gap_open, self.gap_extend),
            GapModel.CONSTANT: (self.gap_extend,),
        }
        if any(each is not None for each in unused.get(named, ())):
            raise ScoringError(f"The {named} model has no use for that cost to open or extend.")
        for given, model in ((self.long_gap, GapModel.TWO_PIECE), (listed, GapModel.TABLE)):
            if given is not None and named is not model:
                raise ScoringError(f"Those costs are for the {model} model, and not the {named}.")
        length, bonus = settings.context or (None, None)
        length = length if self.context_length is None else self.context_length
        bonus = bonus if self.context_bonus is None else self.context_bonus
        if length is None or bonus is None:
            if (length, bonus) != (None, None):
                raise ScoringError("Give both --context-length and --context-bonus.")
            return replace(settings, gap_model=named)
        return replace(settings, gap_model=named, context=(length, bonus))

"""Options that mean the same in every command."""

import re
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import pairlens
from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS, Settings
from pairlens.api.arguments import find_preset
from pairlens.api.pairs import Decoding, PairInput
from pairlens.api.paths import names_file
from pairlens.errors import ScoringError
from pairlens.formats.text import decode, read_file
from pairlens.language_model.catalogue import KNOWN_MODELS, model_named
from pairlens.language_model.loading import model_to_download
from pairlens.scoring.decimals import parse_numbers
from pairlens.scoring.gaps import GapModel
from pairlens.sequences.kinds import Kind
from pairlens_workbench.cli.output import notify


class Format(StrEnum):
    """The formats of a command that gives one result."""

    TEXT = "text"
    JSON = "json"


class ListFormat(StrEnum):
    """The formats of a command that gives a list."""

    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    TSV = "tsv"


def scoring_option(*names: str, help: str, metavar: str) -> object:
    return typer.Option(*names, help=help, metavar=metavar, rich_help_panel="Scoring")


FileArgument = Annotated[
    str, typer.Argument(help="FILE, FILE:ID, asis:LETTERS, or - for standard input.")
]
SetArgument = Annotated[
    str,
    typer.Argument(metavar="FILE", help="A file of sequences, a project, or - for standard input."),
]
DatabaseArgument = Annotated[
    str, typer.Argument(metavar="DATABASE", help="A FASTA file, gzipped or not.")
]
FormatOption = Annotated[Format, typer.Option("--format", help="Print text, or one JSON object.")]
ListFormatOption = Annotated[
    ListFormat, typer.Option("--format", help="Print text, one JSON object, or a table.")
]
OutputOption = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write the result to this file."),
]
ThreadsOption = Annotated[
    int | None,
    typer.Option(min=1, metavar="N", help="Use N threads. The default is all processors."),
]
SeedOption = Annotated[
    int | None, typer.Option(metavar="N", help="The seed of whatever is random.")
]
KindOption = Annotated[
    Kind | None,
    typer.Option(
        "--type",
        case_sensitive=False,
        help="The type of the sequences. By default it is guessed from their letters.",
    ),
]
CodeOption = Annotated[
    str, typer.Option(metavar="N|NAME", help="NCBI's genetic code, such as 11 or bacterial.")
]
PresetOption = Annotated[
    str | None,
    scoring_option(
        metavar="NAME",
        help=f"One of {', '.join(PRESETS)}, or one of your own. The other scoring options "
        "override it. The default is a project's scoring, or else the command's preset.",
    ),
]
ModeOption = Annotated[
    str | None, scoring_option("--mode", metavar="MODE", help=f"One of {', '.join(Mode)}.")
]
MatrixOption = Annotated[
    str | None,
    scoring_option(metavar="NAME|FILE", help="A matrix such as BLOSUM62 or NUC.4.4, or its file."),
]
MatchOption = Annotated[
    float | None, scoring_option(metavar="N", help="The score of equal letters.")
]
MismatchOption = Annotated[
    float | None, scoring_option(metavar="N", help="The score of unequal letters, with its sign.")
]
GapOpenOption = Annotated[
    float | None, scoring_option(metavar="N", help="The cost of a gap's first position.")
]
GapExtendOption = Annotated[
    float | None, scoring_option(metavar="N", help="The cost of each further position of a gap.")
]
GapModelOption = Annotated[
    str | None, scoring_option(metavar="MODEL", help=f"One of {', '.join(GapModel)}.")
]
LongGapOption = Annotated[
    str | None,
    scoring_option(
        metavar="OPEN,EXTEND", help="Second costs, for long gaps. The cheaper of the two counts."
    ),
]
GapCostsOption = Annotated[
    str | None,
    scoring_option(metavar="LIST|FILE", help="The costs of gaps of length 1, 2, 3 and so on."),
]
ContextLengthOption = Annotated[
    int | None,
    scoring_option(metavar="L", help="How near another match must be, for --context-bonus."),
]
ContextBonusOption = Annotated[
    float | None,
    scoring_option(
        metavar="D",
        help="Huang's bonus for a match. It is added once for each side that has another match "
        "within --context-length.",
    ),
]
DecodeOption = Annotated[
    Decoding | None,
    typer.Option(
        case_sensitive=False,
        help="Find the best score, or the most pairs that are expected to be right.",
    ),
]
EmbeddingsOption = Annotated[
    str | None,
    scoring_option(
        metavar="|".join((*KNOWN_MODELS, "FOLDER")),
        help="Score proteins with this language model. One that is named is downloaded once.",
    ),
]


def announce_download(embeddings: str | None) -> None:
    """Say how large a model is, if it may be about to be downloaded."""
    if embeddings is not None and (known := model_to_download(model_named(embeddings))):
        notify([f"{known.title} ({known.megabytes} MB) is downloaded from huggingface.co once."])


@dataclass(frozen=True)
class ScoringOptions:
    """The flags that choose a mode and a scoring."""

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

    def for_pair(self, pair: PairInput) -> Settings:
        """Return these flags laid over the scoring of the pair's project, or the default one."""
        return self.over(pair.project.inputs.settings if pair.project else PRESETS[DEFAULT_PRESET])

    def over(self, default: Settings) -> Settings:
        """Return these flags laid over --preset, or over `default` if no preset is named."""
        settings = default if self.preset is None else find_preset(self.preset)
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
            matrix = pairlens.substitution_matrix(self.matrix)
            settings = replace(settings, matrix=matrix, match_scores=None)
        costs = self.gap_open, self.gap_extend, self.gap_model, self.long_gap, self.gap_costs
        if settings.has_gap_row and any(each is not None for each in costs):
            raise ScoringError(
                "The matrix has a gap row, which sets the gap costs. Give no others."
            )
        return replace(
            self._with_context(self._with_model(settings)),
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
        return replace(settings, gap_model=named)

    def _with_context(self, settings: Settings) -> Settings:
        length, bonus = settings.context or (None, None)
        length = length if self.context_length is None else self.context_length
        bonus = bonus if self.context_bonus is None else self.context_bonus
        if length is None or bonus is None:
            if (length, bonus) != (None, None):
                raise ScoringError("Give both --context-length and --context-bonus.")
            return settings
        return replace(settings, context=(length, bonus))

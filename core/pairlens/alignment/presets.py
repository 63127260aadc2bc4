"""Named choices of mode and scoring that give the same scores as well-known programs."""

from dataclasses import dataclass, replace

from pairlens.alignment.modes import Mode
from pairlens.errors import ScoringError
from pairlens.scoring.decimals import Number
from pairlens.scoring.gaps import GapModel
from pairlens.scoring.matrix import Matrix, standard_matrix
from pairlens.scoring.scoring import Scoring


@dataclass(frozen=True, slots=True)
class Settings:
    """A mode and a scoring as the user sets them. They are checked when `scoring` is called.

    `match_scores`, a match and a mismatch score, stands in place of the matrix when it is given.
    """

    mode: Mode
    gap_open: Number
    gap_extend: Number
    matrix: Matrix | str | None = None
    match_scores: tuple[Number, Number] | None = None
    gap_model: GapModel = GapModel.AFFINE
    long_gap: tuple[Number, Number] | None = None
    gap_costs: tuple[Number, ...] | None = None
    """`long_gap` and `gap_costs` are kept, but unused, under the other gap models."""
    context: tuple[int, Number] | None = None
    """The length and the bonus of Huang's context bonus."""
    embeddings: str | None = None
    """The name or the folder of a language model that scores the pairs of residues."""

    @property
    def has_gap_row(self) -> bool:
        """Whether the matrix has a gap row, whose costs replace the other gap settings."""
        return (
            self.match_scores is None
            and isinstance(self.matrix, Matrix)
            and bool(self.matrix.gap_costs)
        )

    @property
    def suits_proteins(self) -> bool:
        matrix = standard_matrix(self.matrix) if isinstance(self.matrix, str) else self.matrix
        return self.match_scores is None and (matrix is None or "L" in matrix.alphabet)

    def scoring(self) -> Scoring:
        match, mismatch = self.match_scores or (None, None)
        length, bonus = self.context or (None, None)
        model = GapModel.AFFINE if self.has_gap_row else self.gap_model
        return Scoring(
            self.matrix if match is None else None,
            self.gap_open,
            self.gap_extend,
            match=match,
            mismatch=mismatch,
            gap_model=model,
            long_gap=self.long_gap if model is GapModel.TWO_PIECE else None,
            gap_costs=self.gap_costs if model is GapModel.TABLE else None,
            context_length=length,
            context_bonus=bonus,
        )


PRESETS = {
    "needle": Settings(Mode.SEMIGLOBAL, 10, 0.5),
    "water": Settings(Mode.LOCAL, 10, 0.5),
    # BLAST and Comet (1998) charge open + k * extend, so 11/1, 5/2 and 10/1 there are these here.
    "blastp": Settings(Mode.LOCAL, 12, 1, "BLOSUM62"),
    "blastn": Settings(Mode.LOCAL, 7, 2, match_scores=(2, -3)),
    "comet": Settings(Mode.LOCAL, 11, 1, "BLOSUM62"),
    "edit": Settings(Mode.GLOBAL, 1, 1, match_scores=(0, -1)),
}
DEFAULT_PRESET = "needle"


def for_significance(nucleotides: bool) -> Settings:
    """Return the default settings for significance tests: blastn or blastp.

    The needle and water presets do not serve, since random DNA aligns end to end under them.
    """
    return PRESETS["blastn" if nucleotides else "blastp"]


def suited(settings: Settings, *, nucleotides: bool) -> Settings:
    """Switch between the blastn and blastp presets to match the sequence type.

    Under blastn, proteins would hardly align. Other settings are returned unchanged, except that
    nucleotides lose a language model.
    """
    if nucleotides:
        settings = replace(settings, embeddings=None)
    is_blast = settings in (PRESETS["blastn"], PRESETS["blastp"])
    return for_significance(nucleotides) if is_blast else settings


def preset(name: str) -> Settings:
    try:
        return PRESETS[name.lower()]
    except KeyError:
        raise ScoringError(f"The preset is one of {', '.join(PRESETS)}; not {name!r}.") from None

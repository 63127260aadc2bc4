"""A scoring as projects and the user's own presets store it."""

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import Settings
from pairlens.formats.storage import schema
from pairlens.scoring.gaps import GapModel
from pairlens.scoring.matrix import Matrix, standard_matrix


def stored_matrix(matrix: Matrix) -> schema.Matrix:
    return schema.Matrix(matrix.name, matrix.alphabet, matrix.scores)


def restored_matrix(stored: schema.Matrix) -> Matrix:
    return Matrix(stored.alphabet, stored.scores, stored.name)


def stored_settings(settings: Settings) -> schema.Scoring:
    matrix = settings.matrix
    return schema.Scoring(
        settings.mode.value,
        settings.gap_open,
        settings.gap_extend,
        stored_matrix(matrix) if isinstance(matrix, Matrix) else matrix,
        settings.match_scores,
        settings.gap_model.value,
        settings.long_gap,
        settings.gap_costs,
        settings.context,
    )


def restored_settings(stored: schema.Scoring) -> Settings:
    """They may be ones that cannot be aligned: work is saved as it stands."""
    matrix = stored.matrix
    if isinstance(matrix, str):
        standard_matrix(matrix)
    return Settings(
        Mode(stored.mode),
        stored.gap_open,
        stored.gap_extend,
        restored_matrix(matrix) if isinstance(matrix, schema.Matrix) else matrix,
        stored.match_scores,
        GapModel(stored.gap_model),
        stored.long_gap,
        stored.gap_costs,
        stored.context,
    )

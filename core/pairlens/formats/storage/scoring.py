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
        mode=settings.mode.value,
        gap_open=settings.gap_open,
        gap_extend=settings.gap_extend,
        matrix=stored_matrix(matrix) if isinstance(matrix, Matrix) else matrix,
        match_scores=settings.match_scores,
        gap_model=settings.gap_model.value,
        long_gap=settings.long_gap,
        gap_costs=settings.gap_costs,
        context=settings.context,
        embeddings=settings.embeddings,
    )


def restored_settings(stored: schema.Scoring) -> Settings:
    """Restore a scoring. It may be one that is not valid, since work is saved as it stands."""
    matrix = stored.matrix
    if isinstance(matrix, str):
        standard_matrix(matrix)
    return Settings(
        mode=Mode(stored.mode),
        gap_open=stored.gap_open,
        gap_extend=stored.gap_extend,
        matrix=restored_matrix(matrix) if isinstance(matrix, schema.Matrix) else matrix,
        match_scores=stored.match_scores,
        gap_model=GapModel(stored.gap_model),
        long_gap=stored.long_gap,
        gap_costs=stored.gap_costs,
        context=stored.context,
        embeddings=stored.embeddings,
    )

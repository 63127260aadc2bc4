"""Says how sure the columns of an alignment are."""

from pairlens.alignment.modes import Mode
from pairlens.api.arguments import ModelArgument, ScoringArgument, with_model
from pairlens.api.given import as_multiple_alignment
from pairlens.api.sets import AlignmentArgument
from pairlens.formats.storage.projects import Project
from pairlens.multiple.confidence import Confidence, confidence_of
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.sequences.kinds import Kind
from pairlens.threads import thread_count


def confidence(
    alignment: "AlignmentArgument | Project",
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    embeddings: ModelArgument = None,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Confidence:
    """Return, for each column and residue, the share of its pairs that is expected to be right.

    The alignment may come from anywhere, and may have been edited by hand. The scoring, and the
    language model in `embeddings`, are by default the alignment's own.

    >>> found = confidence(["MKVLWAALLVTFLAGCQAKVEQ", "MKVLWAALLVTFLAGCQA-KVE"] * 2)
    >>> [stretch.columns for stretch in found.least_sure()]
    [range(19, 22)]
    """
    pulse = part_of(progress, 0, 0)
    given = as_multiple_alignment(alignment, scoring, mode, kind=kind, progress=pulse)
    given = given.with_settings(with_model(given.settings, embeddings, given.records, progress))
    return confidence_of(given, thread_count(threads), progress)

"""Aligns a transcript to its gene."""

from pairlens.api.arguments import SequenceArgument
from pairlens.api.pairs import PairArgument, as_pair
from pairlens.progress import Progress, ignore_progress
from pairlens.sequences.maps import refuse_maps
from pairlens.splicing import spliced
from pairlens.splicing.spliced import SplicedAlignment
from pairlens.threads import thread_count


def align_spliced(
    transcript: PairArgument,
    gene: "SequenceArgument | None" = None,
    *,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> SplicedAlignment:
    """Align a transcript to either strand of its gene, with introns that prefer splice sites.

    >>> first, second = "ATGGCCATTGTAATGGGCCGCTGA", "CCGATAGCTTGACCAGGATTCCAA"
    >>> align_spliced(first + second, first + "GTAAGT" + "CT" * 20 + "CAG" + second).exons
    [(0, 24), (73, 97)]
    """
    pair = as_pair(transcript, gene)
    refuse_maps(pair.a, pair.b)
    return spliced.align_spliced(pair.a, pair.b, thread_count(threads), progress)

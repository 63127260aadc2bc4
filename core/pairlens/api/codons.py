"""Aligns coding sequences through their proteins, and translates alignments."""

from pairlens.alignment.modes import Mode
from pairlens.api.arguments import ModelArgument, ScoringArgument
from pairlens.api.sets import AlignmentArgument, SetArgument, as_alignment, as_sequences
from pairlens.api.trees import msa
from pairlens.codons.frames import readings
from pairlens.codons.rows import proteins_of, threaded, translated_rows
from pairlens.errors import SequenceError
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.sequences.kinds import Kind
from pairlens.sequences.maps import refuse_maps
from pairlens.sequences.translation import FRAMES, find_code


def align_codons(
    sequences: SetArgument,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    code: int | str = 1,
    method: MsaMethod | str | None = None,
    embeddings: ModelArgument = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> MultipleAlignment:
    """Align coding sequences through their proteins, to which the options of `msa` apply.

    The `notices` of the result give the position of each frameshift and inner stop.

    >>> align_codons(["ATGTGGAAATGCCATTGG", "ATGTGGTGCCATTGG"]).rows
    ('ATGTGGAAATGCCATTGG', 'ATGTGG---TGCCATTGG')
    """
    records = as_sequences(sequences)
    refuse_maps(*records)
    read = readings(records, find_code(str(code)), part_of(progress, 0, 0.2))
    proteins = msa(
        [each.protein for each in read],
        scoring,
        mode,
        method=method,
        embeddings=embeddings,
        threads=threads,
        progress=part_of(progress, 0.2, 1),
    )
    notices = *(text for each in read for text in each.notices), *proteins.notices
    rows = threaded(read, proteins.rows)
    return MultipleAlignment.of_rows(tuple(records), rows, notices=notices)


def translate_alignment(
    alignment: AlignmentArgument,
    frame: int = 1,
    code: int | str = 1,
    *,
    kind: Kind | str | None = None,
) -> MultipleAlignment:
    """Translate an alignment in a frame of its columns, so that no gap shifts a row's frame.

    A codon that lacks a base is `X`. `frame` and `code` are as in `translate`.

    >>> translate_alignment(["ATGGCTAAAGAA", "--GGCT---GAA"]).rows
    ('MAKE', 'XA-E')
    """
    found = as_alignment(alignment, kind)
    if frame not in FRAMES:
        raise SequenceError(f"The frame is 1, 2, 3, -1, -2 or -3; not {frame}.")
    if not found.nucleotides:
        raise SequenceError("The alignment is of proteins, so it cannot be translated.")
    rows, number = found.rows, find_code(str(code))
    if frame < 0:
        complements = (each.reverse_complement().residues[::-1] for each in found.records)
        rows = tuple(found.layout.row(k, x)[::-1] for k, x in enumerate(complements))
    letters = translated_rows(rows, abs(frame) - 1, number)
    records, rows = zip(*proteins_of(found.records, letters, frame, number), strict=True)
    return MultipleAlignment.of_rows(records, rows)

"""An alignment of any number of rows: sequences, and a layout of their gaps."""

from collections.abc import Collection, Iterable, Iterator
from copy import copy
from dataclasses import replace
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.conversion import biopython_alignment
from pairlens.alignment.modes import Mode
from pairlens.alignment.notebook import alignment_html
from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS, Settings
from pairlens.alignment.symbols import CODE_OF_BYTE, GAP_CODE, SYMBOLS
from pairlens.batches.letters import Scorer
from pairlens.editing.gap_layout import BLANK, GapLayout, GappedRows
from pairlens.errors import ModelError, PairlensError
from pairlens.multiple.blocks import CodeGrid
from pairlens.multiple.summary import (
    ColumnSummary,
    Counts,
    add_rows,
    order_correction,
    sum_of_pairs,
)
from pairlens.phylogeny.distances import Floats
from pairlens.phylogeny.sequence_set import ScoredSet, SequenceSet, describe_scoring
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import EncodedPair, as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.sequence import Sequence

if TYPE_CHECKING:
    import Bio.Align

ResidueTrack = tuple[int, str, str]
"""Annotation of one row, such as Stockholm's `#=GR`: the row, a name, and a character for each
residue."""
_LETTERS_PER_CHUNK = 2**22
_QUICK_GAPS = 400_000  # scoring this many takes about 10 ms


class MsaMethod(StrEnum):
    """The ways to compute a multiple alignment."""

    AUTO = "auto"
    """Consistency, which a large set gets among the profiles of its clades. An alignment that
    needed no clades names `CONSISTENCY` as its method, and one of very long rows `PROFILES`."""
    CONSISTENCY = "consistency"
    PROFILES = "profiles"
    CONSENSUS = "consensus"
    EXACT = "exact"

    @property
    def label(self) -> str:
        named = {
            MsaMethod.AUTO: "Consistency of clades",
            MsaMethod.CONSISTENCY: "Consistency",
            MsaMethod.EXACT: "Exact sum of pairs",
        }
        return named.get(self, f"Progressive, by {self}")

    @property
    def uses_probabilities(self) -> bool:
        return self in (MsaMethod.AUTO, MsaMethod.CONSISTENCY)

    def check_model(self, settings: Settings) -> None:
        if settings.embeddings and not self.uses_probabilities:
            raise ModelError(
                f"The method {self} cannot use a language model. Choose auto or consistency."
            )


class MultipleAlignment:
    """Two or more sequences with gaps, as `msa` computes them or `read_alignment` reads them.

    It never changes. The score and the summaries of its columns are computed when first read.
    """

    def __init__(
        self,
        records: tuple[Sequence, ...],
        layout: GapLayout,
        settings: Settings = PRESETS[DEFAULT_PRESET],
        *,
        rows: GappedRows | None = None,
        residue_tracks: tuple[ResidueTrack, ...] = (),
        msa_method: MsaMethod | None = None,
        notices: tuple[str, ...] = (),
    ) -> None:
        """Only Pairlens makes alignments. `rows` may be given if they are spelled out already."""
        self.records, self.layout = records, layout
        self.settings = settings
        """The scoring that `score` and `conservation` refer to."""
        self.rows = layout.rows(*records) if rows is None else rows
        """The sequences in their given order, in upper case and with `-` for gaps."""
        self.residue_tracks = residue_tracks
        self.msa_method = msa_method
        """The method that computed the alignment, or None if it was read or edited."""
        self.notices = notices
        """What the user should know, such as names that were changed to keep them apart."""
        self._counts: Counts | None = None

    @classmethod
    def of_rows(
        cls,
        records: tuple[Sequence, ...],
        rows: GappedRows,
        settings: Settings = PRESETS[DEFAULT_PRESET],
        *,
        tracks: Iterable[tuple[str, str]] = (),
        residue_tracks: tuple[ResidueTrack, ...] = (),
        msa_method: MsaMethod | None = None,
        notices: tuple[str, ...] = (),
    ) -> "MultipleAlignment":
        """Return the alignment that these rows of equal length spell out."""
        layout = GapLayout.of_all_columns(rows, tracks)
        return cls(
            records,
            layout,
            settings,
            rows=rows,
            residue_tracks=residue_tracks,
            msa_method=msa_method,
            notices=notices,
        )

    def changed_rows(self, layout: GapLayout) -> list[int]:
        """Return the rows whose gaps another layout of the same sequences moves."""
        pairs = zip(self.layout.gaps, layout.gaps, strict=True)
        return [row for row, (old, new) in enumerate(pairs) if old is not new and old != new]

    def with_layout(self, layout: GapLayout) -> "MultipleAlignment":
        """Return the same sequences with other gaps. Only changed rows are counted again."""
        changed, width = self.changed_rows(layout), layout.width
        rows = list(self.rows)
        if width != self.length:
            rows = [row[:width].ljust(width, GAP) for row in rows]
        for row in changed:
            rows[row] = layout.row(row, self.records[row].residues)
        edited = MultipleAlignment(
            self.records,
            layout,
            self.settings,
            rows=tuple(rows),
            residue_tracks=self.residue_tracks,
        )
        for name in ("ids", "nucleotides", "lengths", "_alike", "scaled_scoring"):
            if name in vars(self):  # these depend on the sequences alone
                vars(edited)[name] = vars(self)[name]
        if self._counts is not None and 2 * len(changed) < len(rows):
            counts = np.zeros((max(width, self.length), len(SYMBOLS)), np.int32)
            counts[: self.length], counts[self.length :, GAP_CODE] = self._counts, len(rows)
            add_rows(counts, [self.rows[row].ljust(len(counts), GAP) for row in changed], -1)
            add_rows(counts, [rows[row].ljust(len(counts), GAP) for row in changed])
            edited._counts = counts[:width]
        return edited

    def with_settings(self, settings: Settings) -> "MultipleAlignment":
        """Return the same alignment under another scoring."""
        scored = copy(self)
        scored.settings = settings
        for name in ("score", "summary", "_alike", "scaled_scoring", "family"):
            vars(scored).pop(name, None)
        return scored

    @cached_property
    def ids(self) -> tuple[str, ...]:
        return tuple(record.id for record in self.records)

    @property
    def length(self) -> int:
        """The number of columns."""
        return len(self.rows[0])

    @cached_property
    def nucleotides(self) -> bool:
        return all(record.kind.is_nucleotide for record in self.records)

    @property
    def column_annotations(self) -> dict[str, str]:
        """The annotation of the columns by its name, such as Stockholm's `SS_cons`."""
        return dict(self.layout.tracks)

    def residue_annotations(self, row: int) -> dict[str, str]:
        """Return the annotation of one row by its name, with `.` at the row's gaps."""
        tracks = (track for track in self.residue_tracks if track[0] == row)
        return {name: self.layout.row(row, text, BLANK) for _, name, text in tracks}

    @cached_property
    def score(self) -> Number:
        """The sum of what each pair of rows scores as an alignment of its own."""
        scoring, frees_ends = self.scaled_scoring, self.settings.mode is not Mode.GLOBAL
        total = sum_of_pairs(
            self.counts(), self.layout, self.lengths, scoring, frees_ends=frees_ends
        )
        if not self._is_symmetric:
            total += order_correction(self.codes(), scoring.scores)
        return scoring.unscale(total // 2)

    @property
    def is_quick_to_score(self) -> bool:
        """Whether reading `score` takes only milliseconds, so that a key press can wait for it."""
        if "score" in vars(self):
            return True
        is_ready = self._counts is not None and "scaled_scoring" in vars(self)
        return is_ready and self._is_symmetric and sum(map(len, self.layout.gaps)) < 8 * _QUICK_GAPS

    @property
    def _is_symmetric(self) -> bool:
        return bool((self.scaled_scoring.scores == self.scaled_scoring.scores.T).all())

    @property
    def consensus(self) -> str:
        """Each column's commonest residue. It is in lower case if half the rows or fewer have it,
        and a gap if more than half have one."""
        return self.summary.consensus

    @property
    def conservation(self) -> Floats:
        """For each column, the share of its pairs of rows that are identical or score above 0."""
        return self.summary.conservation

    @property
    def occupancy(self) -> Floats:
        """For each column, the share of the rows that have a residue in it."""
        return self.summary.occupancy

    @property
    def marks(self) -> str:
        """Clustal's marks: `*` where all rows are identical, and `:` where all are similar."""
        return self.summary.marks

    @property
    def is_counted(self) -> bool:
        """Whether the letters of the columns have been counted, so that `summary` is quick."""
        return self._counts is not None

    @cached_property
    def summary(self) -> ColumnSummary:
        return ColumnSummary(self.counts(), self._alike, self.nucleotides)

    def summary_of(self, rows: Collection[int], progress: Progress) -> ColumnSummary:
        """Return the summary of these rows alone."""
        all_counts = self.counts(progress)
        if len(rows) == len(self.rows):
            return self.summary
        counts = np.zeros_like(all_counts)
        add_rows(counts, [self.rows[row] for row in rows], progress=progress)
        return replace(self.summary, counts=counts)

    def counts(self, progress: Progress = ignore_progress) -> Counts:
        if self._counts is None:
            counts = np.zeros((self.length, len(SYMBOLS)), np.int32)
            add_rows(counts, self.rows, progress=progress)
            self._counts = counts
        return self._counts

    def codes(self, rows: Iterable[int] | None = None, columns: slice = slice(None)) -> CodeGrid:
        """Return some rows and columns as indices into `SYMBOLS`."""
        parts = [
            self.rows[row][columns] for row in (range(len(self.rows)) if rows is None else rows)
        ]
        return CODE_OF_BYTE[as_bytes("".join(parts))].reshape(len(parts), -1)

    def code_chunks(self, progress: Progress) -> Iterator[CodeGrid]:
        """Yield the codes of all the rows, a few at a time, so that they are never held whole."""
        rows, step = range(len(self.rows)), max(_LETTERS_PER_CHUNK // self.length, 1)
        for start in rows[::step]:
            progress(start / len(rows))
            yield self.codes(rows[start : start + step])

    def precompute(self, progress: Progress) -> None:
        """Compute the summaries and the score now, so that reading them takes no time later."""
        self.counts(part_of(progress, 0, 0.5))
        _ = self.summary.conservation, self.score

    @cached_property
    def family(self) -> ScoredSet:
        """The sequences, encoded for the methods that align them."""
        return ScoredSet(SequenceSet(self.records), self.settings)

    @cached_property
    def scaled_scoring(self) -> EncodedPair:
        """The scoring as integers, indexed by `SYMBOLS`. Gap costs that are not affine raise."""
        return self._scaled(self.settings)

    def _scaled(self, settings: Settings) -> EncodedPair:
        present = np.flatnonzero(self.counts()[:, :GAP_CODE].any(axis=0))
        letters, ids = (
            "".join(SYMBOLS[code] for code in present),
            ("the alignment", "the alignment"),
        )
        task = "Sums of pairs"
        return Scorer(
            settings.scoring(), (letters, letters), ids, nucleotides=self.nucleotides, task=task
        ).pair

    @cached_property
    def _alike(self) -> NDArray[np.bool_]:
        """Showing an alignment needs no usable scoring. Without one, only identity counts."""
        same, given = np.eye(GAP_CODE, dtype=np.bool_), self.settings
        matrix_only = replace(
            PRESETS[DEFAULT_PRESET], matrix=given.matrix, match_scores=given.match_scores
        )
        try:
            return (self._scaled(matrix_only).scores > 0) | same
        except PairlensError:
            return same

    @cached_property
    def lengths(self) -> NDArray[np.int64]:
        """The number of residues of each row."""
        return np.fromiter(map(len, self.records), np.int64)

    def residues_before(self, row: int, column: int) -> int:
        return column - self.rows[row].count(GAP, 0, column)

    def describe_scoring(self) -> str:
        matrix = self.scaled_scoring.matrix.name
        return describe_scoring(self.settings.mode, matrix, self.settings.scoring())

    def describe(self) -> str:
        origin = "As given" if self.msa_method is None else self.msa_method.label
        return (
            f"{len(self.rows):,} rows, {self.length:,} columns, sum of pairs {self.score:,}. "
            f"{origin}. {self.describe_scoring()}."
        )

    def to_biopython(self) -> "Bio.Align.Alignment":
        """Return a `Bio.Align.Alignment` of `SeqRecord`s, without any column of gaps only."""
        return biopython_alignment(self.records, self.rows, [0] * len(self.rows))

    def _repr_html_(self) -> str:
        caption = f"{len(self.rows):,} rows, {self.length:,} columns."
        return alignment_html(self.ids, self.rows, caption, nucleotides=self.nucleotides)

    def __repr__(self) -> str:
        return f"<MultipleAlignment of {len(self.rows):,} rows and {self.length:,} columns>"

"""Compares the displayed version of a multiple alignment with another of its versions."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject, Signal

from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import PairlensError
from pairlens.multiple.comparison import differing_columns
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.progress import Progress
from pairlens.scoring.decimals import Number
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.translation import tr


class VersionComparison(NamedTuple):
    """Where two versions differ, and what the displayed one gains over the other."""

    differing: NDArray[np.bool_]
    gain: Number | None


class ComparisonController(QObject):
    """Holds the comparison with the version that `Document.compared_with` names."""

    changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._subject: tuple[MultipleAlignment, GapLayout] | None = None
        self.found: VersionComparison | None = None
        document.alignment_changed.connect(self._follow)
        document.inputs_changed.connect(self._follow)

    def _follow(self) -> None:
        alignment, edits, other = (
            self._document.alignment,
            self._document.inputs.alignment,
            self._document.compared_with,
        )
        if edits is None or other is None:
            self._job.cancel()
            self._subject = None
            if self.found is not None:
                self._accept(None)
        elif alignment is not None and self._subject != (
            subject := (alignment, edits.versions[other].gap_layout)
        ):
            self._subject = subject
            self._job.submit(
                tr("Comparing the versions"), partial(_compare, *subject), self._accept
            )

    def _accept(self, found: VersionComparison | None) -> None:
        self.found = found
        self.changed.emit()


def _compare(
    alignment: MultipleAlignment, other: GapLayout, progress: Progress
) -> VersionComparison:
    differing = differing_columns(alignment, other, progress)
    try:
        return VersionComparison(
            differing, round(alignment.score - alignment.with_layout(other).score, 3)
        )
    except PairlensError:  # the scoring has no sum of pairs
        return VersionComparison(differing, None)

"""Aligns the members of the tree, whenever they or the method change."""

from functools import partial

from PySide6.QtCore import QObject, Signal

import pairlens
from pairlens.editing.gap_layout import GapLayout
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.phylogeny.distances import DistanceMatrix
from pairlens.progress import Progress
from pairlens_workbench.features.multiple_alignment.tree_controller import (
    TreeController,
    TreeResult,
)
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr


class MsaController(QObject):
    """Holds the multiple alignment of the sequences that a `TreeController` has compared."""

    changed = Signal()

    def __init__(self, document: Document, jobs: Jobs, trees: TreeController) -> None:
        super().__init__(document)
        self._document, self._job, self._trees = document, Job(jobs), trees
        self._distances: DistanceMatrix | None = None
        self._method = ""
        self.alignment: MultipleAlignment | None = None
        self.status = ""
        """Why there is no alignment, or why the one that is shown is out of date."""
        self._job.failed.connect(partial(self._accept, None))
        self._job.stopped.connect(self._offer_to_resume)
        trees.changed.connect(self._follow_tree)
        trees.view_changed.connect(self._follow_method)

    def open_chosen_rows(self) -> None:
        """Make the two chosen members A and B, with their rows as a hand-made version."""
        if self.alignment is None or (inputs := self._trees.inputs_with_chosen_pair()) is None:
            return
        if edits := inputs.edits:
            rows = (self.alignment.rows[member] for member in self._trees.chosen)
            inputs = inputs.with_edits(
                edits.adding(GapLayout.of_two_rows(*rows), tr("From the MSA"))
            )
        self._document.set_inputs(inputs)

    def _follow_tree(self) -> None:
        if self._trees.result is None:
            self._job.cancel()
            self._distances = None
            self._accept(None)
        elif not self._follow_method():
            self.changed.emit()  # the rows are in the order of the tree

    def _follow_method(self) -> bool:
        """Align, unless these sequences were aligned by this method. Return whether it started."""
        result, method = self._trees.result, self._trees.settings.msa_method
        if result is None or result.phylogeny.maps or self._trees.busy:
            return False
        if self._distances is result.phylogeny.distances and self._method == method:
            return False
        self._distances, self._method = result.phylogeny.distances, method
        self._align()
        return True

    def _align(self) -> None:
        if result := self._trees.result:
            self._document.say("msa", None)
            work = partial(_align, result, self._trees.settings.msa_method)
            self._job.submit(tr("Aligning the sequences"), work, self._accept)
            self._accept(self.alignment, tr("Aligning the sequences…"))

    def _accept(self, alignment: MultipleAlignment | None, status: str = "") -> None:
        self.alignment, self.status = alignment, status
        if not self._job.busy:
            self._document.say("msa", None)
        self.changed.emit()

    def _offer_to_resume(self) -> None:
        self._accept(None, tr("The sequences have not been aligned yet."))
        offer = tr("Align"), self._align
        self._document.say("msa", Message(tr("Stopped."), offer=offer, lasting=True))


def _align(result: TreeResult, method: str, progress: Progress) -> MultipleAlignment:
    distances = result.phylogeny.distances
    return pairlens.msa(result.project, method=method, distances=distances, progress=progress)

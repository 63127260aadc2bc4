"""Aligns the pair at a range of motif weights."""

from dataclasses import replace
from functools import partial

from pairlens.alignment.pairwise import seconds_to_align
from pairlens.projects.pair_analysis import CELLS_WITHOUT_ASKING
from pairlens.weighting.sweep import Curve, default_weights, sweep_weights
from pairlens_workbench.features.motifs.controller import MotifController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.translation import tr

_EXPECTED_ALIGNMENTS = 50


class WeightsController(PanelController):
    """Holds the curve of aligned motifs and of the score against the weight."""

    def __init__(self, document: Document, jobs: Jobs, motifs: MotifController) -> None:
        super().__init__(document, jobs)
        self._motifs = motifs
        self._subject: object = None
        self.curve: Curve | None = None
        self.error = ""
        self.seconds_offered: float | None = None
        """The estimated time of a sweep that waits for the user to start it."""
        self._job.failed.connect(self._fail)
        self._job.stopped.connect(self._offer)
        for changed in (
            document.table_changed,
            document.overlays.occurrences_changed,
            motifs.list_changed,
        ):
            changed.connect(self.update)

    @property
    def weight(self) -> float:
        return self._motifs.weighting.weight

    def update(self) -> None:
        self._follow(however_long=False)
        self.changed.emit()

    def start(self) -> None:
        """Compute the curve, however long it takes."""
        self._follow(however_long=True)

    def choose(self, near: float) -> None:
        """Give all the motifs the weight on the curve that is nearest to this one."""
        if self.curve is not None:
            weight = min(self.curve.weights, key=lambda each: abs(each - near))
            self._motifs.change(replace(self._motifs.weighting.with_one_weight(), weight=weight))

    def _follow(self, *, however_long: bool) -> None:
        result, found = self._document.result, self._document.overlays.occurrences
        if not self.is_active and not self._job.busy:
            return
        if not self.is_active or result is None or found is None:
            self._restart(None)
            return
        pair, mode, policy = result.table.pair, result.table.mode, self._document.policy
        weighting = self._motifs.weighting
        weights = default_weights(weighting.additive, weighting.weight, pair.matrix.default_unit)
        subject = found, pair.scoring, mode, policy, weights
        if subject == self._subject and not however_long:
            return
        self._restart(subject)
        is_slow = _EXPECTED_ALIGNMENTS * result.cells > CELLS_WITHOUT_ASKING * 5
        if found.shared_motifs and is_slow and not however_long:
            self._offer()
        else:
            found = replace(found, weighting=weighting)
            work = partial(sweep_weights, found, pair.scoring, mode, weights, policy, None)
            self._job.submit(tr("Trying weights"), work, self._accept)

    def _restart(self, subject: object) -> None:
        self._subject = subject
        self._job.cancel()
        self._accept(None)

    def _accept(self, curve: Curve | None) -> None:
        self.curve, self.error, self.seconds_offered = curve, "", None
        self.changed.emit()

    def _fail(self, error: str) -> None:
        self.error = error
        self.changed.emit()

    def _offer(self) -> None:
        if result := self._document.result:
            self.seconds_offered = _EXPECTED_ALIGNMENTS * seconds_to_align(result.table.pair)
            self.changed.emit()

"""Computes the expected score and the entropy of the scoring matrix, for the pair's residues."""

from functools import partial

from pairlens.alignment.modes import Mode
from pairlens.derivation.properties import properties_for
from pairlens.figures.scales import number
from pairlens.progress import Progress
from pairlens.scoring.encoding import EncodedPair
from pairlens.significance.growth import grows_linearly
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.translation import tr


class MatrixPropertiesController(PanelController):
    """Holds a description of the matrix, and warnings if it does not suit local alignment."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs)
        self.description, self.warnings = "", list[str]()
        document.table_changed.connect(self.update)

    def update(self) -> None:
        if self.is_active and (result := self._document.result):
            work = partial(_describe, result.table.pair, result.table.mode)
            self._job.submit(tr("Checking the matrix"), work, self._accept)
        else:
            self._job.cancel()
            self._accept(("", []))

    def _accept(self, described: tuple[str, list[str]]) -> None:
        self.description, self.warnings = described
        self.changed.emit()


def _describe(pair: EncodedPair, mode: Mode, progress: Progress) -> tuple[str, list[str]]:
    found, warnings = properties_for(pair), []
    entropy = tr("none") if found.entropy is None else tr("{0:.3g} bits").format(found.entropy)
    not_local = tr("A local alignment would no longer be local: ")
    if not found.has_positive:
        warnings.append(
            tr("No pair of these residues scores above 0, so a local alignment is empty.")
        )
    elif found.expected >= 0:
        warnings.append(not_local + tr("random pairs score 0 or more on average, so it runs on."))
    elif mode is Mode.LOCAL and pair.model is None and grows_linearly(pair.plain):
        warnings.append(not_local + tr("with these gap costs, random sequences align end to end."))
    figures = tr("For A and B's residues:\nExpected score {0}\nEntropy {1}")
    return figures.format(number(found.expected), entropy), warnings

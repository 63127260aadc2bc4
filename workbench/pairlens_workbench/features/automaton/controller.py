"""Builds a pattern's automaton, and walks a target on it."""

from functools import partial

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import Settings
from pairlens.approximate_search.query import pattern_letters
from pairlens.automata.rules import AutomatonKind
from pairlens.automata.run import AutomatonRun
from pairlens.progress import Progress
from pairlens.projects.view import AutomatonViewState
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.translation import tr

OWN_SCORES = "own"
"""The key that stands for the document's scoring."""
_FIXED_SCORES = {"thesis": ((10, -9), 10), "errors": ((0, -1), 1)}
"""The scores of a match and a mismatch, and the cost of a gap."""


class AutomatonController(PanelController):
    """Holds the settings of the automaton, and the automaton or the reason that there is none."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs)
        self.view = AutomatonViewState()
        self.found: AutomatonRun | None = None
        self.error = ""
        self._asked: object = None
        self._job.failed.connect(partial(self._accept, None))
        document.inputs_changed.connect(self.update)

    def set_view(self, view: AutomatonViewState) -> None:
        self.view = view
        self.update()

    def update(self) -> None:
        view, settings = self.view, self._document.inputs.settings
        if view.scores != OWN_SCORES:
            match_scores, gap = _FIXED_SCORES[view.scores]
            settings = Settings(Mode.GLOBAL, gap, gap, match_scores=match_scores)
        if self.is_active and (view, settings) != self._asked:
            self._asked = view, settings
            self._job.submit(tr("Building"), partial(_build, view, settings), self._accept)

    def _accept(self, found: AutomatonRun | None, error: str = "") -> None:
        self.found, self.error = found, error
        self.changed.emit()


def _build(view: AutomatonViewState, settings: Settings, progress: Progress) -> AutomatonRun:
    return AutomatonRun.of(
        pattern_letters(view.word),
        None,
        settings.scoring(),
        AutomatonKind(view.kind),
        view.target,
        progress,
    )

"""Gathers what the window displays into the values that figures and reports are made from."""

from dataclasses import replace

from pairlens.api.figure_data import rows_data
from pairlens.editing.constraints import Constraints
from pairlens.figures.data import FigureData
from pairlens.figures.kinds import kinds_for
from pairlens.formats.storage.projects import Project
from pairlens.projects.pair_analysis import PairAnalysis, PairFigureData
from pairlens_workbench.app.view_state import ViewStateKeeper
from pairlens_workbench.framework.feature import PairResults, WindowFeature
from pairlens_workbench.model.document import Document


class Snapshot:
    """The `FigureSource` of a window. It asks each feature for its results."""

    def __init__(
        self, document: Document, features: list[WindowFeature], view: ViewStateKeeper
    ) -> None:
        self._document, self._features, self._view = document, features, view

    def pair_data(self) -> PairFigureData | None:
        document = self._document
        if (result := document.result) is None:
            return None
        known: PairResults = {}
        for feature in self._features:
            known.update(feature.pair_results())
        analysis = PairAnalysis(
            result.optimum.alignment,
            table=result.table,
            near=result.near,
            ties=document.alternatives.ties,
            margins=document.alternatives.margins,
            posterior=result.posterior,
            policy=document.policy,
            **known,
        )
        view, edits = self._view.capture(), document.edits
        if analysis.studied:  # the figure shows the shuffles that have been made so far
            view = replace(view, shuffling=analysis.studied.shuffling)
        return PairFigureData(
            result.displayed,
            analysis,
            view,
            compared=result.compared,
            matches=document.alternatives.matches or (),
            constraints=edits.constraints if edits else Constraints(),
            annotations=document.inputs.annotations_of(edits.regions if edits else ()),
            origin=edits.version.unedited_origin if edits and edits.version else "",
        )

    def results(self) -> list[FigureData]:
        own = [data for feature in self._features for data in feature.figure_data()]
        return [*self._all_rows(), *own]

    def _all_rows(self) -> list[FigureData]:
        """Return the open multiple alignment as its saved project would give it, if one is open."""
        document, overlays = self._document, self._document.overlays
        if (alignment := document.alignment) is None:
            return []
        marked = overlays.occurrences.weighting if overlays.occurrences else None
        motifs = document.inputs.motifs or marked
        project = Project(replace(document.inputs, motifs=motifs), self._view.capture())
        known = overlays.confidence
        known = known if known and known.alignment is alignment else None
        return [rows_data(alignment, project, confidence=known)]

    def figures(self) -> dict[str, FigureData]:
        results = self.results()
        if pair := self.pair_data():
            results.append(pair)
        return {kind: data for data in results for kind in kinds_for(type(data))}

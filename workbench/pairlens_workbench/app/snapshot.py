"""Gathers what the window displays into the values that figures and reports are made from."""

from dataclasses import replace

from pairlens.editing.constraints import Constraints
from pairlens.figures.data import FigureData
from pairlens.figures.kinds import kinds_for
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
        view = self._view.capture()
        if analysis.studied:  # the figure shows the shuffles that have been made so far
            view = replace(view, shuffling=analysis.studied.shuffling)
        return PairFigureData(
            result.displayed,
            analysis,
            view,
            compared=result.compared,
            matches=document.alternatives.matches or (),
            constraints=document.edits.constraints if document.edits else Constraints(),
        )

    def results(self) -> list[FigureData]:
        return [data for feature in self._features for data in feature.figure_data()]

    def figures(self) -> dict[str, FigureData]:
        results = self.results()
        if pair := self.pair_data():
            results.append(pair)
        return {kind: data for data in results for kind in kinds_for(type(data))}

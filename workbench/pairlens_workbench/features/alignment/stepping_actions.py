"""The actions that step through the optimal alignments."""

from functools import partial

from pairlens_workbench.framework.action import Action
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr


def stepping_actions(document: Document, alternatives: AlternativesController) -> list[Action]:
    def can_step(by: int) -> bool:
        result, optima = document.result, document.alternatives.optima
        if document.inputs.alignment is not None:  # the optimum is only compared with the rows
            rank = result.optimum.rank or 0 if result else 0
            return (
                not document.shows_all_rows and optima is not None and 0 <= rank + by < optima.count
            )
        if result is None or result.displayed.rank is None:
            return result is not None  # from a suboptimal alignment, any step leads back
        return optima is not None and 0 <= result.displayed.rank + by < optima.count

    def has_ties() -> bool:
        optima = document.alternatives.optima
        return optima is not None and optima.count > 1 and not document.shows_all_rows

    back, on, step = partial(can_step, -1), partial(can_step, 1), alternatives.step
    return [
        Action(
            "first",
            tr("F&irst Optimum"),
            partial(alternatives.go_to, 0),
            keys="Alt+Home",
            enabled=back,
        ),
        Action("previous", tr("Pre&vious Optimum"), partial(step, -1), keys="Ctrl+[", enabled=back),
        Action("next", tr("&Next Optimum"), partial(step, 1), keys="Ctrl+]", enabled=on),
        Action("last", tr("Las&t Optimum"), alternatives.go_to_last, keys="Alt+End", enabled=on),
        Action(
            "random",
            tr("Rando&m Optimum"),
            alternatives.go_to_random,
            keys="Ctrl+/",
            enabled=has_ties,
        ),
    ]

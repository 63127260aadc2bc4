"""Declares the scoring form, the matrix editor and the Scoring submenu."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QInputDialog

from pairlens.formats.writing.matrices import MATRIX_FORMS
from pairlens.language_model.catalogue import KNOWN_MODELS, model_named
from pairlens.scoring.matrix_edits import EDITED
from pairlens_workbench.features.scoring.controller import ScoringController
from pairlens_workbench.features.scoring.derive_dialog import DeriveDialog
from pairlens_workbench.features.scoring.distances_dialog import DistancesDialog
from pairlens_workbench.features.scoring.matrix_panel import ScoringMatrixPanel
from pairlens_workbench.features.scoring.model_controller import LanguageModelController
from pairlens_workbench.features.scoring.panel import ScoringPanel
from pairlens_workbench.features.scoring.properties_controller import MatrixPropertiesController
from pairlens_workbench.framework.action import Action, Menu, Section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.save_dialog import FileType

_MATRIX_TYPES = [FileType(name, *form) for name, form in MATRIX_FORMS.items()]
_DEFAULT_CONTEXT = 3, 1


class ScoringFeature(WindowFeature):
    """How the pair is scored."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = ScoringController(context.document, context.jobs)
        self.models = LanguageModelController(context.document, context.jobs)
        self.controller.kept_changed.connect(context.commands.refresh)

    def sections(self) -> list[Section]:
        context, controller = self.context, self.controller
        matrices = [
            Action("open_matrix", tr("&Open a Matrix…"), self._open_matrix),
            Action("save_matrix", tr("&Save the Matrix…"), self._save_matrix),
            Action("derive", tr("&Derive a Matrix…"), self._derive),
        ]
        keeping = [
            Action("keep_matrix", tr("Keep the &Matrix…"), self._keep_matrix),
            Action("keep_preset", tr("Keep as a &Preset…"), self._keep_preset),
            Action(
                "forget",
                tr("&Forget One…"),
                self._forget,
                enabled=lambda: controller.kept.matrices or controller.kept.presets,
            ),
        ]
        models = [
            Action(
                "context",
                tr("&Context Bonus"),
                self._toggle_context,
                checked=lambda: context.document.inputs.settings.context,
            ),
            Action(
                "distances",
                tr("Distances and Message &Length…"),
                self._show_distances,
                enabled=context.has_result,
            ),
        ]
        section = partial(Section, Menu.ALIGN, 4, submenu=tr("Sc&oring"))
        language = partial(
            Section,
            Menu.ALIGN,
            4,
            submenu=tr("Protein Lang&uage Model"),
            unavailable_reason=self.models.unavailable_reason,
        )
        switch, *choices = self._language_models()
        return [
            section([context.plot_action("matrix", tr("Scoring Matri&x"), "Ctrl+5")]),
            section(matrices, unavailable_reason=context.needs_residues),
            section(keeping, order=1),
            section(models, order=2),
            language([switch]),
            language(choices, order=1),
        ]

    def _language_models(self) -> list[Action]:
        models = self.models

        def has(name: str) -> bool:
            return models.model == name

        known = (
            Action(
                f"model_{name}",
                tr("{0} ({1} MB)").format(each.title, each.megabytes),
                partial(models.use, name),
                checked=partial(has, name),
            )
            for name, each in KNOWN_MODELS.items()
        )
        return [
            Action(
                "model", tr("&Use a Language Model"), models.toggle, checked=lambda: models.model
            ),
            *known,
            Action(
                "model_folder",
                tr("From a &Folder…"),
                self._choose_model_folder,
                checked=lambda: models.model not in (None, *KNOWN_MODELS),
            ),
        ]

    def _choose_model_folder(self) -> None:
        title = tr("Choose the folder of an ESM-2 model")
        if folder := QFileDialog.getExistingDirectory(self.context.parent, title):
            self.models.use(model_named(Path(folder)))

    def create_panels(self) -> list[Panel]:
        context, document = self.context, self.context.document
        form = ScoringPanel(document, self.controller, context.commands)
        properties = MatrixPropertiesController(document, context.jobs)
        editor = ScoringMatrixPanel(document, self.controller, properties, context.inspector)
        return [
            Panel(
                PanelArea.INPUTS,
                "scoring",
                form,
                tr("Scoring"),
                layouts=Layout.SCORED,
                for_maps=True,
            ),
            Panel(
                PanelArea.PLOTS,
                "matrix",
                editor,
                tr("Scoring matrix"),
                under_more=True,
                figure=context.pair_figure("gaps"),
            ),
        ]

    def _open_matrix(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self.context.parent, tr("Open a matrix"))
        if name:
            self.controller.open_matrix(Path(name))

    def _save_matrix(self) -> None:
        matrix = self.context.document.inputs.matrix
        self.context.saver.save_value(
            "matrix", tr("Save the matrix"), "matrix", _MATRIX_TYPES, matrix
        )

    def _derive(self) -> None:
        DeriveDialog(self.context.document, self.context.jobs, self.context.parent).open()

    def _keep_matrix(self) -> None:
        base = self.context.document.inputs.matrix.name.removesuffix(EDITED)
        if name := self._ask_name(tr("Keep the matrix"), tr("My {0}").format(base)):
            self.controller.keep_matrix(name)

    def _keep_preset(self) -> None:
        if name := self._ask_name(tr("Keep the scoring as a preset"), ""):
            self.controller.keep_preset(name)

    def _ask_name(self, title: str, suggested: str) -> str:
        text = tr("Give it a name. Anything that you kept under the same name is replaced.")
        name, is_sure = QInputDialog.getText(self.context.parent, title, text, text=suggested)
        return name if is_sure else ""

    def _forget(self) -> None:
        controller, choices = self.controller, dict[str, Callable[[], None]]()
        for name in controller.kept.matrices:
            choices[tr("Matrix {0}").format(name)] = partial(controller.forget_matrix, name)
        for name in controller.kept.presets:
            choices[tr("Preset {0}").format(name)] = partial(controller.forget_preset, name)
        title, text = tr("Forget"), tr("Projects that use it keep their copy.")
        chosen, is_sure = QInputDialog.getItem(
            self.context.parent, title, text, list(choices), 0, False
        )
        if is_sure:
            choices[chosen]()

    def _toggle_context(self) -> None:
        document = self.context.document
        document.change_settings(
            context=None if document.inputs.settings.context else _DEFAULT_CONTEXT
        )

    def _show_distances(self) -> None:
        context = self.context
        if result := context.document.result:
            DistancesDialog(
                context.document, result.alignment.sequences, context.jobs, context.parent
            ).open()

"""The actions that change how the rows are displayed, and those of the tree beside them."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from pairlens.alignment.styles import BOXSHADE, COLOURED, ESPRIPT, Style
from pairlens.figures.tracks.codons import BY_FEATURES
from pairlens.projects.figure_settings import FigureSettings
from pairlens.sequences.translation import FRAMES
from pairlens_workbench.features.alignment.alignment_tree_controller import AlignmentTreeController
from pairlens_workbench.features.alignment.column_tracks import SUMMARY_TRACKS
from pairlens_workbench.features.alignment.display_controller import DisplayController
from pairlens_workbench.framework.action import Action, Menu, Section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import describe
from pairlens_workbench.widgets.style_dialog import StyleDialog

_REPLICATES = 100
_STYLES = {
    "dots_none": (translatable("&Coloured"), COLOURED, "none"),
    "espript": (translatable("&ESPript-like"), ESPRIPT, "none"),
    "boxshade": (translatable("&Boxshade-like"), BOXSHADE, "none"),
    "dots_reference": (translatable("Differences from the &Reference"), COLOURED, "reference"),
    "dots_consensus": (translatable("Differences from the Co&nsensus"), COLOURED, "consensus"),
}
"""The text of each action, its shading, and what its dots are compared with."""


class DisplayActions:
    """Declares the View menu's items for the rows."""

    def __init__(
        self,
        context: Context,
        display: DisplayController,
        trees: AlignmentTreeController,
    ) -> None:
        self._context, self._display, self._trees = context, display, trees

    def sections(self) -> list[Section]:
        display = self._display
        section = partial(Section, Menu.VIEW, 3, enabled=lambda: display.shown is not None)
        columns = [
            Action(
                "wrap",
                tr("Wrap th&e Rows"),
                self._toggle_wrapping,
                keys="Ctrl+Shift+W",
                checked=lambda: display.shown and display.shown.is_wrapped,
            ),
            Action(
                "variable",
                tr("Only &Variable Columns"),
                lambda: display.change(variable_only=not display.view.variable_only),
                checked=lambda: display.view.variable_only,
            ),
        ]
        styles = [
            Action(
                name,
                tr(text),
                partial(self._choose_style, *choice),
                checked=partial(self._has_style, *choice),
            )
            for name, (text, *choice) in _STYLES.items()
        ]
        settings = Action("style", tr("&Settings and Saved Styles…"), self._edit_style)
        logo = Action(
            "track_logo",
            tr("Sequence &Logo"),
            lambda: display.change(logo=not display.view.logo),
            checked=lambda: display.view.logo,
        )
        tracks = [
            Action(
                f"track_{key}",
                tr(text),
                partial(self._toggle_track, key),
                checked=partial(self._has_track, key),
            )
            for key, text in SUMMARY_TRACKS.items()
        ]
        tree = [
            Action(
                "row_tree",
                tr("Tree &Beside the Names"),
                self._toggle_tree,
                checked=lambda: self._has_tree,
            ),
            Action("sort_tree", tr("Sort by &Tree"), self._renew_tree),
            Action("bootstrap", tr("Tree with Bootstrap &Values…"), self._ask_for_bootstrap),
        ]
        alternatives = self._context.alternatives
        confidence = [
            Action(
                "probabilities",
                tr("&Probabilities"),
                partial(alternatives.choose_track, margins=False),
                unavailable_reason=alternatives.probabilities_problem,
                checked=lambda: alternatives.shows_probabilities,
            ),
            Action(
                "margins",
                tr("&Margins"),
                partial(alternatives.choose_track, margins=True),
                unavailable_reason=lambda: self._context.document.unavailable_reason(tr("Margins")),
                checked=lambda: alternatives.has_track and not alternatives.shows_probabilities,
            ),
        ]
        whole = partial(Section, unavailable_reason=self._context.needs_all_rows)
        return [
            section(columns),
            section(styles, submenu=tr("&Style")),
            section([settings], submenu=tr("&Style"), order=1),
            Section(
                Menu.VIEW,
                3,
                self._translations(),
                submenu=tr("Trans&lation"),
                enabled=lambda: display.shown and display.shown.nucleotides,
            ),
            section(confidence, submenu=tr("Con&fidence of a Pair")),
            whole(Menu.VIEW, 3, [*tracks, logo], submenu=tr("Trac&ks")),
            whole(Menu.VIEW, 3, tree[:1]),
            whole(Menu.EDIT, 5, tree[1:2], submenu=tr("Ro&ws"), order=2),
            whole(Menu.ANALYSE, 1, tree[2:]),
        ]

    def _translations(self) -> list[Action]:
        def choice(key: str, text: str) -> Action:
            show = partial(self._display.change, translation=key)
            return Action(
                f"translation_{key}",
                text,
                show,
                checked=lambda: self._display.view.translation == key,
            )

        frames = (choice(str(frame), tr("Frame {0}").format(frame)) for frame in FRAMES)
        return [choice("", tr("&None")), choice(BY_FEATURES, tr("From the &CDS Features")), *frames]

    @property
    def _has_tree(self) -> bool:
        shown, phylogeny = self._display.shown, self._trees.phylogeny
        if shown is None or phylogeny is None or not shown.view.shows_tree or shown.edits is None:
            return False
        return shown.edits.row_order == tuple(phylogeny.tree.order)

    def _choose_style(self, shading: str, dots: str) -> None:
        style = self._display.view.style
        self._display.change(style=style if style.name == shading else Style(shading), dots=dots)
        shown = self._display.shown
        if dots == "reference" and shown and shown.is_whole and shown.reference is None:
            text = tr("Dots are compared with the top row. R makes a selected row the reference.")
            self._context.document.hinted.emit(text)

    def _has_style(self, shading: str, dots: str) -> bool:
        return (self._display.view.style.name, self._display.view.dots) == (shading, dots)

    def _edit_style(self) -> None:
        document, display = self._context.document, self._display

        def apply(settings: FigureSettings) -> None:
            document.use_colour_scheme(settings.colours)
            display.use_style(settings.style or Style())

        style, colours = display.view.shown_style, document.colour_scheme.name
        dialog = StyleDialog(
            FigureSettings("family", colours=colours, style=style),
            self._context.parent,
            nucleotides=display.shown is not None and display.shown.nucleotides,
        )
        dialog.changed.connect(apply)
        dialog.open()

    def _has_track(self, key: str) -> bool:
        return key not in self._display.view.hidden_tracks

    def _toggle_wrapping(self) -> None:
        if (shown := self._display.shown) is not None:
            wrapped = not shown.is_wrapped
            self._display.change(wrapped=wrapped if wrapped == shown.is_whole else None)

    def _toggle_track(self, key: str) -> None:
        self._display.show_track(key, not self._has_track(key))

    def _toggle_tree(self) -> None:
        if self._has_tree:
            self._display.change(shows_tree=False)
        else:
            self._renew_tree()

    def _renew_tree(self) -> None:
        self._show_tree(self._display.view.bootstrap, self._display.view.seed)

    def _show_tree(self, bootstrap: int, seed: int) -> None:
        self._display.change(shows_tree=True, bootstrap=bootstrap, seed=seed)
        self._trees.build(bootstrap, seed, sorts=True)

    def _ask_for_bootstrap(self) -> None:
        view = self._display.view
        dialog = BootstrapDialog(view.bootstrap or _REPLICATES, view.seed, self._context.parent)
        dialog.accepted.connect(
            lambda: self._show_tree(dialog.replicates.value(), dialog.seed.value())
        )
        dialog.open()


class BootstrapDialog(QDialog):
    """Asks for the number of bootstrap replicates, and for their seed."""

    def __init__(self, replicates: int, seed: int, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Bootstrap the tree"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.replicates = QSpinBox(maximum=10_000, value=replicates, singleStep=100)
        self.replicates.setSpecialValueText(tr("None"))
        self.seed = QSpinBox(maximum=2**31 - 1, value=seed)
        describe(
            self.replicates,
            tr("Replicates"),
            tr("How many trees are built from columns drawn at random (Felsenstein, 1985)."),
        )
        describe(self.seed, tr("Seed"), tr("The same seed gives the same values."))
        standard, form = QDialogButtonBox.StandardButton, QFormLayout(self)
        self.buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        for box in (self.replicates, self.seed):
            form.addRow(box.accessibleName(), box)
        form.addRow(self.buttons)

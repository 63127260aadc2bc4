"""The actions that belong to no feature: projects, undo, zoom, themes and the examples."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QMenu

from pairlens_workbench.app.session import ProjectSession
from pairlens_workbench.app.view_state import ViewStateKeeper
from pairlens_workbench.framework.action import Action, Menu, Section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea, Zoomable
from pairlens_workbench.framework.tool_bar import ToolButton, ToolGroup
from pairlens_workbench.model.examples import EXAMPLES, Example
from pairlens_workbench.model.translation import tr, translatable

_RECENT = translatable("&Recent Projects")
_THEMES = {
    "light": translatable("&Light"),
    "dark": translatable("&Dark"),
    "system": translatable("Same as the &System"),
}


class WindowActions(WindowFeature):
    """Declares the window's own actions in the same way as a feature does."""

    def __init__(self, context: Context, session: ProjectSession, view: ViewStateKeeper) -> None:
        super().__init__(context)
        self._session, self._view = session, view

    def sections(self) -> list[Section]:
        return [
            *self._file_sections(),
            *self._edit_sections(),
            *self._view_sections(),
            self._examples(),
        ]

    def create_panels(self) -> list[Panel]:
        inspector, title = self.context.inspector, tr("Inspector")
        return [
            Panel(
                PanelArea.INSPECTOR,
                "inspector",
                inspector,
                title,
                layouts=Layout.PAIR,
                for_maps=True,
            )
        ]

    def tool_groups(self) -> list[ToolGroup]:
        return [
            ToolGroup(0, [ToolButton("save", icon="save")], order=1),
            ToolGroup(1, [ToolButton("undo", icon="undo"), ToolButton("redo", icon="redo")]),
        ]

    def _file_sections(self) -> list[Section]:
        session, save_as = self._session, partial(self._session.save, elsewhere=True)
        new = Action("new", tr("&New Project"), session.start_new, keys="Ctrl+N")
        saving = [
            Action("save", tr("&Save Project"), session.save, keys="Ctrl+S"),
            Action("save_as", tr("Save Project &As…"), save_as, keys="Ctrl+Shift+S"),
        ]
        quit_ = Action("quit", tr("&Quit"), self.context.parent.close, keys="Ctrl+Q")
        return [
            Section(Menu.FILE, 0, [new]),
            Section(Menu.FILE, 0, [], submenu=tr(_RECENT)),
            Section(Menu.FILE, 2, saving),
            Section(Menu.FILE, 4, [quit_]),
        ]

    def _edit_sections(self) -> list[Section]:
        document, jobs = self.context.document, self.context.jobs
        history = [
            Action(
                "undo",
                tr("&Undo"),
                document.undo,
                keys="Ctrl+Z",
                enabled=lambda: document.history.can_undo,
            ),
            Action(
                "redo",
                tr("&Redo"),
                document.redo,
                keys="Ctrl+Y Ctrl+Shift+Z",
                enabled=lambda: document.history.can_redo,
            ),
        ]
        stop = Action(
            "stop", tr("Stop the &Work"), jobs.stop, keys="Esc", enabled=lambda: jobs.active
        )
        return [Section(Menu.EDIT, 0, history), Section(Menu.ALIGN, 5, [stop])]

    def _view_sections(self) -> list[Section]:
        workspace, preferences = self.context.workspace, self._session.preferences
        zooms = [
            Action("zoom_in", tr("Zoom &In"), partial(self._zoom, 2), keys="Ctrl++ Ctrl+="),
            Action("zoom_out", tr("Zoom &Out"), partial(self._zoom, 0.5), keys="Ctrl+-"),
            Action("whole", tr("Show the &Whole"), partial(self._zoom, None), keys="Ctrl+0"),
        ]
        cells = Action("cells", tr("Zoom to &Cells"), self._zoom_to_cells, keys="Ctrl+9")
        themes = [
            Action(
                name,
                tr(text),
                partial(preferences.choose_theme, name),
                checked=partial(self._has_theme, name),
            )
            for name, text in _THEMES.items()
        ]
        return [
            Section(
                Menu.VIEW,
                1,
                zooms,
                enabled=lambda: self._zoomable() and workspace.plot_figure,
            ),
            Section(Menu.VIEW, 1, [cells], enabled=self.context.has_result),
            Section(Menu.VIEW, 6, themes, submenu=tr("&Theme"), order=1),
        ]

    def _has_theme(self, name: str) -> bool:
        return self._session.preferences.theme == name

    def _examples(self) -> Section:
        actions = [
            Action(example.command, tr(example.title), partial(self._open_example, example))
            for example in EXAMPLES
        ]
        return Section(Menu.FILE, 1, actions, submenu=tr("E&xamples"))

    def finish_menus(self) -> None:
        """Add what a plain action cannot declare. It is called once the panels are laid out."""
        commands = self.context.commands
        recent = commands.submenus[tr(_RECENT)]
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        for example in EXAMPLES:
            commands[example.command].setVisible(example.plot in self.context.workspace.panels)

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in self._session.preferences.recent:
            menu.addAction(str(path).replace("&", "&&"), partial(self._session.open, path))
        if menu.isEmpty():
            menu.addAction(tr("None yet")).setEnabled(False)

    def _zoomable(self) -> Zoomable | None:
        view = self.context.workspace.main_view
        return view.zoom if view else None

    def _zoom(self, factor: float | None) -> None:
        """Zoom the main view by a factor, or with None show all of it."""
        if (view := self._zoomable()) is None:
            return
        if factor is None:
            view.fit()
        else:
            view.zoom_by(factor)

    def _zoom_to_cells(self) -> None:
        workspace = self.context.workspace
        if (plot := workspace.pair_plot) is None:
            return
        if self.context.document.shows_all_rows:
            workspace.show_pair()
            QTimer.singleShot(0, plot, self._zoom_to_cells)  # once the plot has its size
        else:
            plot.zoom_to_cells()

    def _open_example(self, example: Example) -> None:
        self.context.loader.open_example(example)
        self._view.show_example(example)

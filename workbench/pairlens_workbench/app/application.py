"""Starts Qt and shows the window."""

import gc
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QFileOpenEvent, QIcon, QPixmap
from PySide6.QtWidgets import QApplication

from pairlens_workbench.app.preferences import Preferences
from pairlens_workbench.app.window import Window
from pairlens_workbench.system.desktop import shipped
from pairlens_workbench.widgets.theme import use_theme

_COLLECTION_INTERVAL_MS = 1000


def run(files: list[Path]) -> int:
    application = create_application()
    if (theme := Preferences().theme) != "system":
        use_theme(theme)
    window = Window()
    window.crash_handler.watch_the_process()
    if sys.platform == "darwin":
        application.installEventFilter(_OpenedFiles(window))
    window.show()
    if files:
        window.loader.open_files(files)
    else:
        window.start_with_example()
    window.session.offer_recovery()
    status = application.exec()
    window.jobs.join()
    return status


class _OpenedFiles(QObject):
    """Opens the files that macOS hands over as events, and not as arguments, on a double click."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._loader = window.loader

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._loader.open_files([Path(event.file())])
        return isinstance(event, QFileOpenEvent)


def create_application() -> QApplication:
    application = QApplication(["pairlens"])
    application.setApplicationName("Pairlens")
    application.setDesktopFileName("pairlens")
    (icon := QPixmap()).loadFromData(shipped("pairlens.png"))
    application.setWindowIcon(QIcon(icon))
    application.setStyle("Fusion")  # the one style that follows light and dark on every system
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    _collect_garbage_on_this_thread(application)
    return application


def _collect_garbage_on_this_thread(application: QApplication) -> None:
    """Run the garbage collector from a timer. Python would run it on whichever thread allocates,
    and a widget that is destroyed by a worker crashes the program."""

    def collect() -> None:
        counts, limits = gc.get_count(), gc.get_threshold()
        if due := [age for age in range(3) if counts[age] > limits[age]]:
            gc.collect(max(due))

    gc.disable()
    gc.freeze()  # what was imported stays, and need not be searched again
    timer = QTimer(application, interval=_COLLECTION_INTERVAL_MS)
    timer.timeout.connect(collect)
    timer.start()

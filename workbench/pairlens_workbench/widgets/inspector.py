"""Explains the cell under the pointer, in whichever plot is in front."""

from collections.abc import Callable, Iterable
from html import escape

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QFrame, QTextBrowser, QVBoxLayout, QWidget

from pairlens.progress import Progress
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme


class Inspector(QWidget):
    """The text of the Inspector dock. It explains what the pointer is on, or else the current
    panel."""

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._job, self._markup = Job(jobs), ""
        self.text = QTextBrowser(openLinks=False)
        self.text.setAccessibleName(tr("Inspector"))
        self.text.setFrameShape(QFrame.Shape.NoFrame)
        self.text.viewport().setAutoFillBackground(False)
        self.text.document().setDocumentMargin(0)
        self.text.setAcceptDrops(False)
        self.setMinimumWidth(200)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 8, 4)
        layout.addWidget(self.text)
        self._job.failed.connect(lambda error: self._show(f"<p>{escape(error)}</p>"))

    def explain(
        self, work: Callable[[Progress], str] | None, hint: str, warnings: Iterable[str] = ()
    ) -> None:
        """Show the markup that `work` makes in the background. Without work, show the warnings and
        the hint."""
        if work is not None:
            self._job.submit(tr("Inspecting"), work, self._show)
            return
        self._job.cancel()
        lines = escape(hint).replace("\n", "<br>")
        above = "".join(f"<p class=winner>{escape(each)}</p>" for each in warnings)
        self._show(f"{above}<p class=muted>{lines}</p>")

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._show(self._markup)
        super().changeEvent(event)

    def _show(self, markup: str) -> None:
        self._markup = markup
        winner = theme.blend(self.palette().window().color(), theme.PATH, 0.25)
        self.text.document().setDefaultStyleSheet(
            f".muted {{ color: {theme.muted(self.palette()).name()} }}"
            f".winner {{ background-color: {winner.name()} }}"
            f"pre {{ font-family: '{theme.residue_font(self.font()).family()}'; margin: 2px 0 }}"
            "p { margin: 5px 0 }"
        )
        self.text.setHtml(markup)

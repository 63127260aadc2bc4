"""How often the pairs of the open sequences leave each motif unaligned."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from pairlens.figures.scales import number
from pairlens.formats.delimited import Rows, report_rows
from pairlens.formats.reports.motifs import SURVEY_KEYS, survey_reports
from pairlens.motifs.motif import DEFAULT_FACTOR, Weighting
from pairlens.progress import Progress
from pairlens.projects.inputs import ProjectInputs
from pairlens.sequences.maps import without_maps
from pairlens.weighting.survey import Surveyed, survey_motifs
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import plain_label
from pairlens_workbench.widgets.job_dialog import JobDialog


class SurveyDialog(JobDialog):
    """Aligns every pair of the open sequences with and without weights, and lists the motifs."""

    def __init__(
        self,
        inputs: ProjectInputs,
        weighting: Weighting,
        jobs: Jobs,
        save: Callable[[str, Callable[[Progress], Rows]], None],
        parent: QWidget,
    ) -> None:
        super().__init__(tr("Motifs left unaligned"), tr("Save as CSV…"), jobs, parent)
        self.resize(640, 380)
        self._save, self._found = save, list[Surveyed]()
        if weighting.in_force is None:  # or both columns would say the same
            weighting = replace(weighting.as_additive(False), weight=DEFAULT_FACTOR)
        weight = f"{'+' if weighting.additive else '×'} {number(weighting.weight)}"
        text = tr(
            "Of the pairs of the {0:,} open sequences that share a ticked motif: how many leave it "
            "unaligned, in {1} mode. The weight is {2}, unless the motif has its own."
        )
        self.list, self.note = QTreeWidget(), plain_label(tr("Aligning…"), wraps=True)
        self.list.setRootIsDecorated(False)
        self.list.setAccessibleName(self.windowTitle())
        self.list.setHeaderLabels(
            [tr("Motif"), tr("Sequences"), tr("Pairs"), tr("Unaligned"), tr("With its weight")]
        )
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        for widget in (
            plain_label(text.format(len(inputs.records), inputs.settings.mode, weight), wraps=True),
            self.list,
            self.note,
        ):
            self.body.addWidget(widget)
        self.go.setEnabled(False)
        self.job.failed.connect(self.note.clear)

        def work(progress: Progress) -> list[Surveyed]:
            records = without_maps(inputs.typed(range(len(inputs.records))))
            return survey_motifs(
                records, weighting, inputs.settings.scoring(), inputs.settings.mode, None, progress
            )

        self.job.submit(tr("Aligning every pair"), work, self._show)

    def _show(self, found: list[Surveyed]) -> None:
        self._found = found
        self.go.setEnabled(bool(found))
        self.note.setText("" if found else tr("No ticked motif occurs in two of the sequences."))
        for each in found:
            shares = (
                f"{100 * n / each.pairs:.1f} % ({n:,})"
                for n in (each.unaligned, each.unaligned_with_weight)
            )
            QTreeWidgetItem(
                self.list,
                [each.motif.label[:60], f"{each.sequences:,}", f"{each.pairs:,}", *shares],
            )

    def start(self) -> None:
        reports = survey_reports(self._found)
        self._save("survey", lambda _: report_rows(SURVEY_KEYS, reports))

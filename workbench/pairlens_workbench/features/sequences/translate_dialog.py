"""Translates A, B or both, and aligns the proteins in their place."""

from functools import partial

from PySide6.QtWidgets import QComboBox, QFormLayout, QWidget

from pairlens.codons.pairing import matching_frames
from pairlens.errors import SequenceError
from pairlens.progress import Progress, part_of
from pairlens.projects.inputs import ProjectInputs
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.translation import FRAMES, genetic_codes, translate
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.labels import region_name
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import choice_box, plain_label
from pairlens_workbench.widgets.job_dialog import JobDialog

Survey = dict[int, dict[int, tuple[int, int]]]
"""For each side and frame, the number of stop codons and the longest run without one."""


class TranslateDialog(JobDialog):
    """Chooses the frames and the genetic code, and suggests those in which a CDS matches the
    other sequence, or else those with the longest open stretch."""

    def __init__(self, document: Document, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(tr("Translate"), tr("Translate"), jobs, parent)
        self._document, self._surveying = document, Job(jobs)
        self.finished.connect(self._surveying.discard)
        self._chosen_by_user: set[int] = set()
        inputs, form = document.inputs, QFormLayout()
        self.frames: dict[int, QComboBox] = {}
        for side, region in enumerate(inputs.regions):
            if region is not None and inputs.is_nucleotide(side):
                self.frames[side] = box = choice_box(
                    tr("Frame of {0}").format("AB"[side]),
                    tr("Frames 1 to 3 start at that base; −1 to −3 read the other strand."),
                    *((self._frame_name(frame), frame, "") for frame in FRAMES),
                    (tr("Leave as it is"), 0, ""),
                )
                box.setMinimumWidth(self.fontMetrics().averageCharWidth() * 52)
                box.activated.connect(lambda _, side=side: self._chosen_by_user.add(side))
                name = region_name(inputs.records[region.record], region)
                form.addRow(plain_label(f"{'AB'[side]}: {name[:40]}"), box)
        self.code = choice_box(
            tr("Genetic code"),
            tr("NCBI's translation tables."),
            *((f"{number}  {name}", number, "") for number, name in genetic_codes().items()),
        )
        form.addRow(tr("Genetic &code"), self.code)
        self.body.addLayout(form)
        note = tr("The proteins join the list and are aligned. The DNA stays in the list.")
        self.body.addWidget(plain_label(note, wraps=True))
        self.code.currentIndexChanged.connect(self._survey)
        self._survey()
        next(iter(self.frames.values())).setFocus()

    def _frame_name(self, frame: int) -> str:
        return tr("Frame {0}").format(f"{frame:+}".replace("-", "−"))

    def _survey(self) -> None:
        work = partial(_survey, self._document.inputs, list(self.frames), self.code.currentData())
        self._surveying.submit(tr("Translating"), work, self._describe_frames)

    def _describe_frames(self, outcome: tuple[Survey, tuple[int, int] | None]) -> None:
        """Label each frame, and select the likeliest unless the user chose one."""
        survey, matching = outcome
        for side, found in survey.items():
            box = self.frames[side]
            for frame, (stops, longest) in found.items():
                text = tr("{0}:  stops {1:,}, longest open stretch {2:,}")
                box.setItemText(
                    box.findData(frame), text.format(self._frame_name(frame), stops, longest)
                )
            if found and side not in self._chosen_by_user:
                longest_open = max(found, key=lambda frame: found[frame][1])
                box.setCurrentIndex(box.findData(matching[side] if matching else longest_open))

    def start(self) -> None:
        frames = {side: frame for side, box in self.frames.items() if (frame := box.currentData())}
        if not frames:
            self.show_error(tr("Choose a frame to translate."))
            return
        inputs, code = self._document.inputs, self.code.currentData()

        def work(progress: Progress) -> dict[int, Sequence]:
            return {side: translate(inputs.sequence(side), frames[side], code) for side in frames}

        self.job.submit(tr("Translating"), work, self._take)

    def _take(self, proteins: dict[int, Sequence]) -> None:
        self._document.set_inputs(self._document.inputs.with_translations(proteins))
        self.accept()


def _survey(
    inputs: ProjectInputs, sides: list[int], code: int, progress: Progress
) -> tuple[Survey, tuple[int, int] | None]:
    survey: Survey = {side: {} for side in sides}
    for side in sides:
        sequence = inputs.sequence(side)
        for frame in FRAMES:
            progress(0)
            try:
                runs = translate(sequence, frame, code).residues.split("*")
            except SequenceError:  # too short for this frame
                continue
            survey[side][frame] = len(runs) - 1, max(map(len, runs))
    if len(sides) < 2:
        return survey, None
    return survey, matching_frames(
        inputs.sequence(0), inputs.sequence(1), code, part_of(progress, 0, 0)
    )

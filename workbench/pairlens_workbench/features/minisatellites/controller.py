"""Keeps the alignment of two minisatellite maps in step with the inputs."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from pairlens.figures.map_diagrams import AlignedMaps, MapTable
from pairlens.minisatellites.comparison import MapAlignment, align_maps
from pairlens.progress import Progress
from pairlens.projects.inputs import A, B, ProjectInputs
from pairlens.sequences.maps import Map, as_map, may_be_uncut_dna
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.translation import tr


class MapResult(NamedTuple):
    """The alignment of two maps, with the diagrams of its rows and of its DP matrix."""

    inputs: ProjectInputs
    alignment: MapAlignment
    rows: AlignedMaps
    table: MapTable


class MapController(QObject):
    """Aligns A and B whenever they are maps, and holds the current step of their history."""

    changed = Signal()
    stepped = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._problem: object = None
        self.found: MapResult | None = None
        self.step = 0
        """How many events of the history have happened."""
        self._job.failed.connect(
            lambda text: self._give_up(Message(text, Tone.ERROR, lasting=True))
        )
        self._job.stopped.connect(self._offer_to_resume)
        document.inputs_changed.connect(self._follow)
        document.replaced.connect(lambda: setattr(self, "_problem", None))

    @property
    def alignment(self) -> MapAlignment | None:
        return None if self.found is None else self.found.alignment

    def go_to(self, step: int) -> None:
        """Go to a step of the history. While the maps are being aligned, the step is kept for
        later."""
        is_known = self.alignment is not None and not self._job.busy
        self.step = max(
            min(step, len(self.alignment.events)) if self.alignment and is_known else step, 0
        )
        if is_known:
            self.stepped.emit()

    def _follow(self) -> None:
        inputs = self._document.inputs
        problem = inputs.problem if inputs.is_of_maps and inputs.has_pair else ()
        if problem != self._problem:
            self._problem, self.step = problem, 0
            self._document.say("maps", None)
            if problem:
                self._start()
            else:
                self._job.cancel()
                self._accept(None)

    def _start(self) -> None:
        self._job.submit(tr("Aligning"), partial(_align, self._document.inputs), self._accept)

    def _accept(self, found: MapResult | None) -> None:
        self.found = found
        self.step = min(self.step, len(found.alignment.events) if found else 0)
        if found and (doubt := self._doubt(found)):
            self._document.say("maps", Message(doubt))
        self.changed.emit()
        self.stepped.emit()

    def _doubt(self, found: MapResult) -> str:
        for side, each in enumerate(found.alignment.maps):
            if may_be_uncut_dna(each):
                text = tr("Each base of {0} is taken for a unit. To cut it into its repeats, ")
                return text.format(each.id) + tr(
                    "choose Edit > Sequences > Turn Repeats into Maps."
                )
            if not (found.inputs.letters_as_units or isinstance(found.inputs.record(side), Map)):
                return tr("{0} is not a map. Each of its letters is taken for a unit.").format(
                    each.id
                )
        return ""

    def _offer_to_resume(self) -> None:
        self._give_up(Message(tr("Stopped."), offer=(tr("Align"), self._start), lasting=True))

    def _give_up(self, message: Message) -> None:
        self._accept(None)
        self._document.say("maps", message)


def _align(inputs: ProjectInputs, progress: Progress) -> MapResult:
    a, b = (as_map(inputs.sequence(side)) for side in (A, B))
    found = align_maps(a, b, inputs.event_costs, progress)
    return MapResult(inputs, found, AlignedMaps(found), MapTable(found))

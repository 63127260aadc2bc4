"""Rotates a circular A or B to where it aligns best."""

from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject

from pairlens.alignment.alignment import Alignment
from pairlens.circles.rotation import Pair, better_rotation, circular_sides
from pairlens.errors import EditError, LimitError
from pairlens.progress import Progress
from pairlens.projects.circles import with_rotation, with_topology
from pairlens.threads import thread_count
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr

_TOPIC = "circle"


class CircleController(QObject):
    """Rotates by itself once for each pair. After that, and beside hand work, it only offers to."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._rotated: set[object] = set()
        self._subject: object = None
        """The pair that the message is about."""
        document.table_changed.connect(self._try_rotations)
        document.inputs_changed.connect(self._drop_outdated)
        document.replaced.connect(self._rotated.clear)

    def toggle(self, side: int) -> None:
        inputs = self._document.inputs
        if (region := inputs.regions[side]) is not None:
            is_circle = inputs.records[region.record].circular
            try:
                self._document.set_inputs(
                    with_topology(inputs, region.record, circular=not is_circle)
                )
            except EditError as error:
                self._say(Message(str(error)))

    def _drop_outdated(self) -> None:
        if self._subject != self._document.inputs.subject:
            self._document.say(_TOPIC, None)

    def _say(self, message: Message) -> None:
        self._subject = self._document.inputs.subject
        self._document.say(_TOPIC, message)

    def _try_rotations(self) -> None:
        document, result = self._document, self._document.result
        self._job.cancel()
        if result is not None and document.inputs.alignment is None:
            optimum = result.optimum.alignment
            if circular_sides(optimum.sequences) and result.table.pair.embeddings is None:
                self._job.submit(tr("Trying rotations"), partial(_rotation, optimum), self._accept)

    def _accept(self, pair: Pair | None) -> None:
        document, inputs = self._document, self._document.inputs
        if pair is None or not document.is_current or inputs.edits is None:
            return
        circle = pair[circular_sides(pair)[0]]
        named = circle.id, circle.position(0)
        key = inputs.record(0), inputs.record(1), *(x and x.reverse for x in inputs.regions)

        def rotate() -> None:
            document.set_inputs(with_rotation(document.inputs, pair))
            text = tr("{0} is circular, and has been rotated to start at {1:,}.").format(*named)
            self._say(Message(text))

        # A project that has just been opened has nothing to undo, and stays as it was saved.
        if key in self._rotated or not (inputs.edits.is_blank and document.history.can_undo):
            text = tr("{0} is circular, and scores higher if it starts at {1:,}.").format(*named)
            self._say(Message(text, offer=(tr("Rotate"), rotate)))
        else:
            self._rotated.add(key)
            rotate()


def _rotation(optimum: Alignment, progress: Progress) -> Pair | None:
    pair, model = optimum.sequences, (optimum.scoring, optimum.mode, optimum.score)
    with suppress(LimitError):  # two turns of a circle may be past the limit
        return better_rotation(pair, circular_sides(pair)[:1], *model, thread_count(None), progress)
    return None

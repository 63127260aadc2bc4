"""Finds the motifs in the document's pair, and edits the list of motifs."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from pairlens.formats.reading.motifs import MotifReading, read_motifs, shipped_motifs
from pairlens.motifs.motif import Motif, Weighting
from pairlens.remote.prosite import default_motifs, download_prosite, kept_file
from pairlens.weighting.occurrences import Occurrences, find_occurrences, matches_of
from pairlens.weighting.suggestions import with_suggested_weights
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr


class MotifController(QObject):
    """Keeps the document's occurrences up to date. A project without its own motifs uses the
    default ones."""

    list_changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._default = document, Weighting(shipped_motifs())
        self._scanning, self._matching = Job(jobs), Job(jobs)
        self._reading, self._downloading, self._suggesting = Job(jobs), Job(jobs), Job(jobs)
        self._scanned: tuple[object, ...] = ()
        self._announced = self._default
        for job in (self._scanning, self._matching):
            job.failed.connect(partial(document.report_error, "motifs"))
        for job in (self._reading, self._downloading, self._suggesting):
            job.failed.connect(partial(document.report_error, "motif list"))
        self._scanning.stopped.connect(lambda: setattr(self, "_scanned", ()))
        document.replaced.connect(partial(document.say, "motif list", None))
        document.inputs_changed.connect(self._follow)
        document.result_changed.connect(self._follow)
        document.result_changed.connect(self._match)
        if kept_file().is_file():
            Job(jobs).submit(
                tr("Reading PROSITE"), lambda _: default_motifs(), self._adopt_as_default
            )

    @property
    def weighting(self) -> Weighting:
        return self._document.inputs.motifs or self._default

    def change(self, weighting: Weighting, gesture: object = None) -> None:
        if weighting != self.weighting:
            self._document.set_inputs(replace(self._document.inputs, motifs=weighting), gesture)

    def replace_motif(self, key: str | None, motif: Motif | None) -> None:
        """Replace the motif with this key. With no key the motif is added, and with no motif it is
        removed."""
        keys = [each.key for each in self.weighting.motifs]
        self.change(self.weighting.with_motif(keys.index(key) if key in keys else len(keys), motif))

    def switch(self, keys: set[str], on: bool) -> None:
        motifs = tuple(replace(m, on=on) if m.key in keys else m for m in self.weighting.motifs)
        self.change(replace(self.weighting, motifs=motifs))

    def suggest_weights(self) -> None:
        """Give each ticked motif that A and B share its own suggested weight."""
        result, found, weighting = (
            self._document.result,
            self._document.overlays.occurrences,
            self.weighting,
        )
        if result is None or found is None or not found.shared_motifs:
            self._document.hinted.emit(tr("A and B share no motif that is ticked."))
            return
        pair, keys = result.table.pair, {shared.motif.key for shared in found.shared_motifs}
        self._suggesting.submit(
            tr("Weighing motifs"),
            lambda _: with_suggested_weights(
                weighting, pair.matrix, keys, nucleotides=pair.nucleotides
            ),
            self.change,
        )

    def forget_own_weights(self) -> None:
        self.change(self.weighting.with_one_weight())

    def restore_defaults(self) -> None:
        self._document.set_inputs(replace(self._document.inputs, motifs=None))

    def load(self, path: Path) -> None:
        self._reading.submit(tr("Reading"), lambda _: read_motifs(path), self._add)

    def download(self) -> None:
        self._downloading.submit(tr("Downloading PROSITE"), download_prosite, self._add_prosite)

    def _add(self, reading: MotifReading) -> None:
        self.change(self.weighting.adding(reading.motifs))
        self._report(reading)

    def _add_prosite(self, reading: MotifReading) -> None:
        self._adopt_as_default(reading)
        if self._document.inputs.motifs is not None:
            self.change(self.weighting.adding(reading.motifs))
        self._report(reading)

    def _adopt_as_default(self, reading: MotifReading) -> None:
        self._default = Weighting(reading.motifs)
        self._follow()
        notices = " ".join(reading.notices)
        self._document.say("motif list", Message(notices) if notices else None)

    def _report(self, reading: MotifReading) -> None:
        off = sum(not each.on for each in reading.motifs)
        text = tr("Patterns read: {0:,}. Frequent ones, which start unticked: {1:,}.")
        self._document.say(
            "motif list",
            Message(" ".join([text.format(len(reading.motifs), off), *reading.notices])),
        )

    def _follow(self) -> None:
        document, weighting = self._document, self.weighting
        if weighting is not self._announced:
            if len(weighting.motifs) != len(self._announced.motifs):
                document.say("motif list", None)
            self._announced = weighting
            self.list_changed.emit()
        sequences = document.result.alignment.sequences if document.result else None
        if (subject := (sequences, weighting.motifs, weighting.trim)) == self._scanned:
            return
        self._scanned = subject
        document.say("motifs", None)
        if document.overlays.occurrences and document.overlays.occurrences.sequences != sequences:
            self._matching.cancel()
            document.overlays.set_occurrences(None)
        if sequences is None:
            self._scanning.cancel()
        else:
            work = partial(find_occurrences, *sequences, weighting)
            self._scanning.submit(tr("Finding motifs"), work, self._accept)

    def _accept(self, found: Occurrences) -> None:
        self._document.overlays.set_occurrences(found)
        self._match()

    def _match(self) -> None:
        document, result, found = (
            self._document,
            self._document.result,
            self._document.overlays.occurrences,
        )
        if result and found and found.shared_motifs:
            work = partial(
                matches_of,
                found,
                result.table.pair,
                result.columns,
                result.displayed.scored_columns,
            )
            self._matching.submit(tr("Finding motifs"), work, document.overlays.set_motif_matches)
        else:
            self._matching.cancel()
            document.overlays.set_motif_matches({})

"""Opens reads on a reference, keeps their check up to date, and corrects and trims them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject

from pairlens.api.clones import reads_of
from pairlens.errors import SequenceError
from pairlens.formats.reading.sequences import read_sequences
from pairlens.progress import Progress
from pairlens.projects.clones import check_of, clone_records, record_of, with_clone, with_read
from pairlens.projects.inputs import A, ProjectInputs
from pairlens.sequences.reads import Read
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.translation import tr

_TRACES, _READS = (".ab1", ".abi", ".scf"), (".ab1", ".abi", ".scf", ".fastq", ".fq")
_TOPIC = "reads"

Outcome = tuple[ProjectInputs, list[str]]
"""New inputs, and why some files could not be read."""


class ReadsController(QObject):
    """The check is computed from the project's records, so it follows every undo."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._changing, self._checking = document, Job(jobs), Job(jobs)
        self._checked: tuple[Sequence, ...] = ()
        for job in (self._changing, self._checking):
            job.failed.connect(partial(document.report_error, _TOPIC))
        document.inputs_changed.connect(self._follow)
        document.overlays.trim_dragged.connect(self.move_end)
        document.replaced.connect(self._changing.cancel)

    def _follow(self) -> None:
        inputs, overlays = self._document.inputs, self._document.overlays
        records = tuple(inputs.records[k] for k in clone_records(inputs))
        if records != self._checked:
            self._checked = records
            self._checking.cancel()
            overlays.set_clone(None)
            if records:
                self._checking.submit(
                    tr("Checking the clone"), partial(check_of, records), overlays.set_clone
                )
            else:
                self._document.say(_TOPIC, None)

    def take_files(self, paths: list[Path]) -> bool:
        """Take traces that come with a reference, or for one that the user has open."""
        if not any(path.suffix.lower() in _TRACES for path in paths):
            return False
        others = [path for path in paths if path.suffix.lower() not in _READS]
        reference = min(others, key=lambda x: x.suffix.lower().startswith(".f"), default=None)
        if reference is None and not (self.has_reference and self._document.inputs.own_records):
            return False
        self.open_reads([path for path in paths if path is not reference], reference)
        return True

    @property
    def has_reference(self) -> bool:
        inputs = self._document.inputs
        return inputs.is_nucleotide(A) and not inputs.is_of_maps

    def open_reads(self, paths: list[Path], reference: Path | None = None) -> None:
        """Without a reference, the reads join the open clone, or else are checked against A."""
        self._change(partial(_opened, paths, reference))

    def _change(self, work: Callable[[ProjectInputs, Progress], Outcome]) -> None:
        document, before = self._document, self._document.inputs

        def accept(outcome: Outcome) -> None:
            if document.inputs != before:  # the user has worked on meanwhile
                self._change(work)
                return
            document.typed.emit()
            document.set_inputs(outcome[0])
            document.show_all_rows(True)
            document.say(_TOPIC, Message(" ".join(outcome[1]), Tone.ERROR) if outcome[1] else None)

        self._changing.submit(tr("Aligning the reads"), partial(work, before), accept)

    def call_at_cursor(self) -> tuple[int, Read, int] | None:
        """Return the record of the read under the cursor, that read, and the index of the call."""
        document = self._document
        alignment, edits, row = document.alignment, document.inputs.alignment, document.block.row
        if not (alignment and edits and document.shows_reads) or document.cursor is None:
            return None
        sequence, column = alignment.records[row], document.cursor
        if sequence.as_read is None or not alignment.rows[row][column : column + 1].isalpha():
            return None
        index = sequence.position(alignment.residues_before(row, column)) - 1
        return edits.regions[row].record, sequence.as_read, index

    @property
    def _is_reverse(self) -> bool:
        edits = self._document.inputs.alignment
        return edits is not None and edits.regions[self._document.block.row].reverse

    def correct(self, base: str) -> None:
        """Make the call under the cursor this base, as it reads on the reference's strand."""
        if (found := self.call_at_cursor()) is not None:
            record, read, index = found
            own = dict(zip("ACGTN", "TGCAN", strict=True))[base] if self._is_reverse else base
            self._document.typed.emit()
            self._document.set_inputs(
                with_read(self._document.inputs, record, read.with_call(index, own))
            )

    def trim(self, *, keeps_right: bool) -> None:
        """Drop the calls on one side of the cursor."""
        document, row = self._document, self._document.block.row
        if document.alignment is not None and document.cursor is not None:
            before = document.alignment.residues_before(row, document.cursor)
            after = len(document.alignment.records[row]) - before - 1
            self.move_end(row, keeps_right, before if keeps_right else -after)

    def move_end(self, row: int, is_left: bool, by: int) -> None:
        """Move an end of a read to the right by so many calls."""
        inputs = self._document.inputs
        region = inputs.alignment.regions[row] if inputs.alignment else None
        if region and region.span and by and (read := inputs.records[region.record].as_read):
            (start, stop), by = region.span, -by if region.reverse else by
            if is_left != region.reverse:
                start = min(max(start + by, 0), stop - 1)
            else:
                stop = max(min(stop + by, len(read.bases)), start + 1)
            self._change(partial(_trimmed, region.record, replace(read, trim=(start, stop))))

    def check_pair(self) -> None:
        """Take B for a read of A, as it is."""
        self._change(_of_pair)

    def reset_trim(self, *, whole: bool) -> None:
        """Trim the read under the cursor by its qualities again, or else not at all."""
        if (found := self.call_at_cursor()) is not None:
            record, read, _ = found
            trim = (0, len(read.bases)) if whole else None
            self._change(partial(_trimmed, record, replace(read, trim=trim)))


def _opened(
    paths: list[Path], reference: Path | None, inputs: ProjectInputs, progress: Progress
) -> Outcome:
    if reference is not None:
        inputs = inputs.adding(read_sequences(reference, progress).records[:1])
        chosen: tuple[int, ...] = (len(inputs.records) - 1,)
    elif (region := inputs.regions[A]) is not None:
        chosen = clone_records(inputs) or (region.record,)
    else:
        raise SequenceError(tr("Open the reference first."))
    found = [read for _, read in reads_of(paths, {inputs.records[k].id for k in chosen})]
    known = {_signal_of(inputs.records[k].as_read): inputs.records[k].id for k in chosen}
    for index, read in enumerate(found):
        if isinstance(read, Read) and read.trace and (name := known.get(_signal_of(read))):
            found[index] = tr("{0} is open already, and is not added again.").format(name)
    added = tuple(record_of(read) for read in found if isinstance(read, Read))
    inputs = inputs.with_more_records(added)
    chosen += tuple(range(len(inputs.records) - len(added), len(inputs.records)))
    return with_clone(inputs, chosen, progress), [x for x in found if isinstance(x, str)]


def _signal_of(read: Read | None) -> bytes | None:
    return read.trace.channels.astype(int).tobytes() if read and read.trace else None


def _of_pair(inputs: ProjectInputs, progress: Progress) -> Outcome:
    a, b = (inputs.records[region.record] for region in inputs.regions if region)
    read = (
        replace(b.as_read, name=f"{b.id}_read") if b.as_read else Read(f"{b.id}_read", b.residues)
    )
    inputs = inputs.with_more_records((record_of(read),))
    return with_clone(inputs, (inputs.records.index(a), len(inputs.records) - 1), progress), []


def _trimmed(record: int, read: Read, inputs: ProjectInputs, progress: Progress) -> Outcome:
    if record not in (chosen := clone_records(inputs)):
        return inputs, []
    return with_clone(with_read(inputs, record, read), chosen, progress), []

"""Turns the open tandem-repeat DNA into maps."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QFormLayout, QPlainTextEdit, QSpinBox, QWidget

from pairlens.errors import SequenceError
from pairlens.formats.reading.maps import parse_units
from pairlens.formats.reading.parsers.origin import Origin
from pairlens.minisatellites.cutting import cut_into_maps, likely_length
from pairlens.progress import Progress
from pairlens.projects.edits import SequenceRegion
from pairlens.projects.inputs import A, B, ProjectInputs
from pairlens.sequences.maps import Map, legend_of
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.controls import describe, plain_label
from pairlens_workbench.widgets.job_dialog import JobDialog


class RepeatsDialog(JobDialog):
    """Asks for the length of a unit or for the units, and cuts the open DNA into maps."""

    def __init__(self, document: Document, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(tr("Turn repeats into maps"), tr("Make Maps"), jobs, parent)
        self._document, form = document, QFormLayout()
        self.length, self.units = QSpinBox(minimum=1, maximum=100_000), QPlainTextEdit()
        first = document.inputs.record(A)
        twins = (x for x in document.inputs.records if first and x.id == first.id)
        dna = next((x.residues for x in twins if not isinstance(x, Map)), "")
        self.length.setValue(likely_length(dna))
        describe(
            self.length,
            tr("Length of a unit"),
            tr("The first value is a guess from A. Variants may differ a little in length."),
        )
        describe(
            self.units, tr("Units"), tr("A piece that is none of these units gets its own name.")
        )
        self.units.setPlaceholderText(tr("One on each line, after its name if it has one."))
        self.units.setTabChangesFocus(True)
        self.units.setFont(theme.residue_font(self.font()))
        self.units.textChanged.connect(
            lambda: self.length.setEnabled(not self.units.toPlainText().strip())
        )
        form.addRow(tr("&Length of a unit"), self.length)
        form.addRow(tr("Or the &units"), self.units)
        about = tr(
            "Each open DNA sequence is cut into units, and each distinct unit gets a letter. "
            "A and B are taken in their ranges and strands, so flanks can be left out."
        )
        self.body.addWidget(plain_label(about, wraps=True))
        self.body.addLayout(form)
        self.resize(520, 300)
        self.length.setFocus()
        self.length.selectAll()

    def start(self) -> None:
        work = partial(_cut, self._document.inputs, self.units.toPlainText(), self.length.value())
        self.job.submit(tr("Cutting"), work, self._accept_maps)

    def _accept_maps(self, done: tuple[ProjectInputs, str]) -> None:
        self._document.set_inputs(done[0])
        self._document.say("reading", Message(done[1]) if done[1] else None)
        self.accept()


def _cut(
    inputs: ProjectInputs, units: str, length: int, progress: Progress
) -> tuple[ProjectInputs, str]:
    """Return the inputs with the new maps, which replace those of an earlier cut, and any
    notices."""
    origin, names = Origin(tr("The units"), ""), [x and x.id for x in map(inputs.record, (A, B))]
    cut_ids = {each.id for each in _dna_of(inputs).values()}
    inputs = inputs.as_own().removing(
        {k for k, x in enumerate(inputs.records) if isinstance(x, Map) and x.id in cut_ids}
    )
    if not (records := _dna_of(inputs)):
        raise SequenceError(tr("No DNA is open."))
    given = parse_units(units, origin) if units.strip() else length
    cut = cut_into_maps([*records.values()], given, progress, legend_of(inputs.records))
    new = {place: SequenceRegion(len(inputs.records) + k) for k, place in enumerate(records)}
    by_name = {records[place].id: region for place, region in reversed(new.items())}
    a, b = (
        new.get(region.record) if region else by_name.get(str(name))
        for region, name in zip(inputs.regions, names, strict=True)
    )
    grown = replace(inputs, records=inputs.records + cut.maps, regions=(a, b))
    return grown.as_own(), " ".join((*origin.notices, *cut.notices))


def _dna_of(inputs: ProjectInputs) -> dict[int, Sequence]:
    typed = enumerate(inputs.typed(range(len(inputs.records))))
    records = {k: x for k, x in typed if not isinstance(x, Map) and x.kind.is_nucleotide}
    for side in (B, A):
        if (region := inputs.regions[side]) and region.record in records:
            records[region.record] = inputs.sequence(side)
    return records

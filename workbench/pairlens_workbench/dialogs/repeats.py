"""Turns the open tandem-repeat DNA into maps."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QFormLayout, QPlainTextEdit, QSpinBox, QWidget

from pairlens.formats.map_files import parse_units
from pairlens.formats.readers.origin import Origin
from pairlens.minisatellites.cutting import cut_into_maps
from pairlens.progress import Progress
from pairlens.projects.inputs import A, B, Inputs
from pairlens.projects.worksheet import Choice
from pairlens.sequences.maps import legend_of
from pairlens_workbench import theme
from pairlens_workbench.dialogs.frame import WorkingDialog
from pairlens_workbench.document import Document, Message
from pairlens_workbench.jobs import Jobs
from pairlens_workbench.panels.controls import describe, plain_label
from pairlens_workbench.words import tr


class RepeatsDialog(WorkingDialog):
    def __init__(self, document: Document, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(parent.tr("Turn repeats into maps"), parent.tr("Make Maps"), jobs, parent)
        self._document, form = document, QFormLayout()
        self.length, self.units = QSpinBox(minimum=1, maximum=100_000), QPlainTextEdit()
        self.length.setValue(25)
        describe(self.length, tr("Length of a unit"), tr("A variant may be a little off."))
        describe(self.units, tr("Units"), tr("Any other piece gets a name of its own."))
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

    def start(self) -> None:
        work = partial(_cut, self._document.inputs, self.units.toPlainText(), self.length.value())
        self.job.submit(self.tr("Cutting"), work, self._accept_maps)

    def _accept_maps(self, done: tuple[Inputs, str]) -> None:
        self._document.set_inputs(done[0])
        self._document.say("reading", Message(done[1]) if done[1] else None)
        self.accept()


def _cut(inputs: Inputs, units: str, length: int, progress: Progress) -> tuple[Inputs, str]:
    origin, places = Origin(tr("The units"), ""), inputs.relative_places(None)
    records = dict(zip(places, inputs.typed(places), strict=True))
    for side in (B, A):
        if (choice := inputs.choices[side]) and choice.record in records:
            records[choice.record] = inputs.sequence(side)
    given = parse_units(units, origin) if units.strip() else length
    cut = cut_into_maps([*records.values()], given, progress, legend_of(inputs.records))
    new = {place: Choice(len(inputs.records) + k) for k, place in enumerate(places)}
    a, b = (new.get(choice.record) if choice else None for choice in inputs.choices)
    grown = replace(inputs.as_own(), records=inputs.records + cut.maps, choices=(a, b))
    return replace(grown, own_records=len(grown.records)), " ".join((*origin.notices, *cut.notices))

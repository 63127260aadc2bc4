"""Offers what the user is likely to want with sequences that have just been opened."""

from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, Signal

from pairlens.editing.gap_layout import GapLayout, check_size
from pairlens.errors import LimitError
from pairlens.multiple.by_consistency import MAX_MEMBERS
from pairlens.projects.contents import comparable_group
from pairlens.projects.edits import SequenceRegion
from pairlens.projects.inputs import A, B, ProjectInputs
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.opening import with_version_of
from pairlens_workbench.model.translation import tr


class NextSteps(QObject):
    """Writes the messages with those offers. The features that align take up its signals."""

    align_asked = Signal(object)
    """The user wants these records aligned."""
    rows_asked = Signal(object, int)
    """The user wants these records added to the multiple alignment with this index."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document

    def beside_alignment(self, before: ProjectInputs, added: tuple[int, ...]) -> Message:
        """Return the offers for new records that came while a multiple alignment was open."""
        document, index = self._document, before.open_alignment
        assert index is not None
        inputs = document.inputs
        add = tr("Add to the Alignment"), partial(self.rows_asked.emit, added, index)
        if inputs.alignment is not None and inputs.open_alignment == index:
            text = tr("{0} is in the list of sequences, but not in the alignment.")
            new = SequenceRegion(added[0])
            compare = (
                tr("Compare with A"),
                lambda: document.set_inputs(document.inputs.with_region(B, new)),
            )
            return Message(text.format(inputs.records[-1].id), offer=add, other_offer=compare)
        back = tr("Back to the Alignment"), lambda: document.open_alignment(index)
        text = tr("The new sequences are shown apart from the earlier alignment.")
        if could_be_rows(before, inputs.records[added[0] :]):
            return Message(text, offer=add, other_offer=back)
        return Message(text, offer=back)

    def for_many_sequences(self, added: tuple[int, ...]) -> Message | None:
        """Return the offer to align three or more new sequences, or to take them as aligned."""
        inputs = self._document.inputs
        if len(added) <= 2 or inputs.is_of_maps:
            return None
        offers = []
        if len(added) <= MAX_MEMBERS:
            offers.append((tr("Align All"), partial(self.align_asked.emit, added)))
        width = len(inputs.records[added[0]])
        if all(len(inputs.records[k]) == width for k in added):
            with suppress(LimitError):
                check_size(len(added), width)
                take = partial(self._take_as_aligned, added, width)
                offers.append((tr("They Are Aligned Already"), take))
        if not offers:
            return None
        text = tr("The first two of these {0:,} sequences are shown as a pair.").format(len(added))
        return Message(text, offer=offers[0], other_offer=offers[1] if offers[1:] else None)

    def _take_as_aligned(self, records: tuple[int, ...], width: int) -> None:
        document, layout = self._document, GapLayout((b"",) * len(records), width=width)
        regions = tuple(map(SequenceRegion, records))
        document.set_inputs(with_version_of(document.inputs, regions, layout, tr("Without gaps")))
        document.show_all_rows(True)
        document.say("next step", None)


def could_be_rows(inputs: ProjectInputs, records: tuple[Sequence, ...]) -> bool:
    """Return whether the first of these records is of the same type as the open alignment."""
    row = inputs.record(A)
    assert row is not None
    return comparable_group(row, inputs.kind) == comparable_group(records[0], inputs.kind)

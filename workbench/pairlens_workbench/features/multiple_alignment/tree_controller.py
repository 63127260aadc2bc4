"""Keeps the distances and the tree of the open sequences up to date, while they are shown."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import Signal

import pairlens
from pairlens.errors import TooSlow
from pairlens.figures.tree_diagrams import DistanceDiagram, TreeDiagram
from pairlens.formats.storage.projects import Project
from pairlens.phylogeny.distances import DistanceMatrix
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.progress import SECONDS_WITHOUT_ASKING, Progress
from pairlens.projects.contents import comparable_group
from pairlens.projects.edits import SequenceRegion
from pairlens.projects.inputs import A, ProjectInputs
from pairlens.projects.tree_settings import TreeSettings
from pairlens.projects.view import TreeViewState
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.labels import format_duration
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.translation import tr


class _Members(NamedTuple):
    """All that decides which records are compared."""

    records: tuple[Sequence, ...]
    chosen: tuple[int, ...] | tuple[SequenceRegion, ...] | None
    """The chosen records, or the rows of the open alignment."""
    kind: Kind | None
    group: object
    """The type of A. By default the members are the records that can be compared with it."""
    is_of_maps: bool


class _Request(NamedTuple):
    """All that decides the tree. It is built again when any of this changes."""

    members: _Members
    scoring: object
    method: str
    outgroup: tuple[str, ...]

    @classmethod
    def of(cls, inputs: ProjectInputs) -> "_Request":
        tree, edits = inputs.tree.with_known_methods(), inputs.alignment
        first = inputs.record(A) or next(iter(inputs.records), None)
        group = first and comparable_group(first, inputs.kind)
        chosen = edits.regions if edits else tree.members
        members = _Members(inputs.records, chosen, inputs.kind, group, inputs.is_of_maps)
        pairing = edits.version.gap_layout.gaps if edits and edits.version else inputs.settings
        scoring = inputs.event_costs if inputs.is_of_maps else (pairing, tree.corrected)
        return cls(members, scoring, tree.tree_method, tree.outgroup)


@dataclass(frozen=True, slots=True, eq=False)
class TreeResult:
    """A tree with its distances, ready to be drawn."""

    project: Project
    members: tuple[SequenceRegion, ...]
    """The record, or the row of the open alignment, that each leaf stands for."""
    phylogeny: Phylogeny
    tree_diagram: TreeDiagram
    distance_diagram: DistanceDiagram


class TreeController(PanelController):
    """Holds the tree of the open alignment or sequences, and the two leaves that are chosen."""

    view_changed = Signal()
    """The view or the settings have changed."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs)
        self.view = TreeViewState()
        self.result: TreeResult | None = None
        self.status = ""
        """Why there is no tree."""
        self._asked: _Request | None = None

        self._settings = self.settings
        self._job.failed.connect(self._clear)
        self._job.stopped.connect(partial(self._offer, tr("Stopped.")))
        document.inputs_changed.connect(self._follow_inputs)

    @property
    def busy(self) -> bool:
        return self._job.busy

    @property
    def settings(self) -> TreeSettings:
        """The document's settings. An unknown method gives way to the default one."""
        return self._document.inputs.tree.with_known_methods()

    def change(self, **changes: Any) -> None:
        """Change these fields of the settings, as a step to undo."""
        inputs = self._document.inputs
        self._document.set_inputs(replace(inputs, tree=replace(inputs.tree, **changes)))

    def change_view(self, **changes: Any) -> None:
        self.view = replace(self.view, **changes)
        self.view_changed.emit()

    def restore(self, view: TreeViewState) -> None:
        self.view = view
        self.change_view(chosen=view.chosen[:2])

    def _follow_inputs(self) -> None:
        self.update()
        if self._settings != self.settings:
            self._settings = self.settings
            self.view_changed.emit()

    @property
    def chosen(self) -> tuple[int, ...]:
        """The chosen leaves: none, one or two."""
        names = self.result.phylogeny.tree.names if self.result else ()
        return tuple(names.index(name) for name in self.view.chosen if name in names)

    def choose(self, *leaves: int) -> None:
        """Choose the last two of these leaves."""
        names = self.result.phylogeny.tree.names if self.result else ()
        self.change_view(chosen=tuple(names[leaf] for leaf in dict.fromkeys(leaves))[-2:])

    def toggle(self, leaf: int) -> None:
        if leaf in self.chosen:
            self.choose(*(each for each in self.chosen if each != leaf))
        else:
            self.choose(*self.chosen, leaf)

    def inputs_with_chosen_pair(self) -> ProjectInputs | None:
        if self.result is None or len(self.chosen) != 2:
            return None
        a, b = (self.result.members[leaf] for leaf in self.chosen)
        return replace(self._document.inputs, regions=(a, b))

    def open_chosen_pair(self) -> None:
        if inputs := self.inputs_with_chosen_pair():
            self._document.set_inputs(inputs)

    def update(self) -> None:
        inputs = self._document.inputs
        before, request = self._asked, _Request.of(inputs)
        if request == before:
            return
        self._document.say("tree", None)
        if before is None or request.members != before.members or not self.is_active:
            self._job.cancel()
            self._clear(tr("Comparing all pairs…"))
        self._asked = request if self.is_active else None
        self._start(SECONDS_WITHOUT_ASKING)

    def _start(self, max_seconds: float | None) -> None:
        if self.is_active:
            project = Project(self._document.inputs)
            known = self.result.phylogeny.distances if self.result else None
            work = partial(_build, project, known, max_seconds)
            self._job.submit(tr("Comparing all pairs"), work, self._accept)

    def _accept(self, result: TreeResult | TooSlow) -> None:
        if isinstance(result, TooSlow):
            text = tr("Comparing all pairs will take about {0}.")
            self._offer(text.format(format_duration(result.seconds)))
            return
        before, self.result = self.result, result
        self.changed.emit()
        if before is None or before.phylogeny.distances is not result.phylogeny.distances:
            notices = list(result.phylogeny.notices)
            inputs = result.project.inputs
            is_of_all = inputs.alignment is None and not inputs.tree.members
            if is_of_all and (others := len(inputs.records) - len(result.members)):
                notices.insert(0, tr("Left out for not being of A's type: {0:,}.").format(others))
            self._document.say("tree", Message(" ".join(notices)) if notices else None)

    def _clear(self, status: str) -> None:
        had_result, self.result, self.status = self.result is not None, None, status
        if had_result or self.is_active:
            self.changed.emit()

    def _offer(self, text: str) -> None:
        self._clear(tr("The pairs have not been compared yet."))
        offer = tr("Compare"), partial(self._start, None)
        self._document.say("tree", Message(text, offer=offer, lasting=True))


def _build(
    project: Project, known: DistanceMatrix | None, max_seconds: float | None, progress: Progress
) -> TreeResult | TooSlow:
    """Build the tree, with the known distances if they are still right."""
    try:
        phylogeny = pairlens.tree(
            project, distances=known, max_seconds=max_seconds, progress=progress
        )
    except TooSlow as refusal:
        return refusal
    if edits := project.inputs.alignment:
        members = edits.regions
    else:
        members = tuple(
            map(SequenceRegion, project.inputs.set_members(project.inputs.tree.members))
        )
    return TreeResult(
        project, members, phylogeny, TreeDiagram(phylogeny), DistanceDiagram(phylogeny)
    )

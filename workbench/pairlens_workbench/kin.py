"""Keeps the family's distances, tree and multiple alignment in step, while they are on show."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from pairlens.cache import Lazy
from pairlens.editing.gap_layout import GapLayout
from pairlens.figures.tree_diagrams import DistanceDiagram, TreeDiagram
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment, align_multiple
from pairlens.phylogeny.distances import DistanceMatrix, between_maps, between_sequences
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.phylogeny.sequence_set import ScoredSet, SequenceSet
from pairlens.phylogeny.tree import Tree
from pairlens.phylogeny.tree_building import TreeMethod, build_tree
from pairlens.progress import Progress, part_of
from pairlens.projects.edits import SequenceRegion
from pairlens.projects.inputs import A, ProjectInputs, comparable_group
from pairlens.projects.view import TreeViewState
from pairlens.sequences.maps import Map, as_map
from pairlens_workbench.aligner import SECONDS_WITHOUT_ASKING
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.messages import Message


@dataclass(frozen=True, slots=True, eq=False)
class Measured:
    key: object
    places: tuple[int, ...]
    """Of the members among the open records."""
    family: ScoredSet | None
    maps: tuple[Map, ...]
    distances: DistanceMatrix
    trees: dict[TreeMethod, Tree]
    """As they have been built."""


@dataclass(frozen=True, slots=True, eq=False)
class Grown:
    measured: Measured
    phylogeny: Phylogeny
    tree: TreeDiagram
    heatmap: DistanceDiagram


class Kin(QObject):
    changed = Signal()
    rows_changed = Signal()
    view_changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._growing, self._aligning = document, Job(jobs), Job(jobs)
        self.view, self._is_watched = TreeViewState(), False
        self.grown: Grown | None = None
        self.multiple: MultipleAlignment | None = None
        self.why_no_tree = self.why_no_rows = ""
        self._key: tuple[Any, ...] = ()
        self._growing.failed.connect(self._clear)
        self._growing.stopped.connect(partial(self._offer, self.tr("Stopped.")))
        self._aligning.failed.connect(partial(self._accept_rows, None))
        self._aligning.stopped.connect(self._offer_to_align)
        self._records = document.inputs.records
        document.inputs_changed.connect(self._follow)

    def watch(self, is_watched: bool) -> None:
        self._is_watched = is_watched
        self._follow()

    def change(self, **changes: Any) -> None:
        self.view = replace(self.view, **changes)
        self._follow()
        self.view_changed.emit()

    def restore(self, view: TreeViewState) -> None:
        """Names that mean nothing give way to the usual ones."""
        usual = TreeViewState()
        self.view = view
        self.change(
            tree_method=view.tree_method
            if view.tree_method in list(TreeMethod)
            else usual.tree_method,
            msa_method=view.msa_method if view.msa_method in list(MsaMethod) else usual.msa_method,
            chosen=view.chosen[:2],
        )

    @property
    def chosen(self) -> tuple[int, ...]:
        names = self.grown.phylogeny.tree.names if self.grown else ()
        return tuple(names.index(name) for name in self.view.chosen if name in names)

    def choose(self, *members: int) -> None:
        names = self.grown.phylogeny.tree.names if self.grown else ()
        self.change(chosen=tuple(names[member] for member in dict.fromkeys(members))[-2:])

    def toggle(self, member: int) -> None:
        others = [each for each in self.chosen if each != member]
        self.choose(*others, *[member] * (member not in self.chosen))

    def open_pair(self, *, by_hand: bool = False) -> None:
        """By hand, their rows of the multiple alignment become a version."""
        if self.grown is None or len(self.chosen) != 2:
            return
        a, b = (SequenceRegion(self.grown.measured.places[member]) for member in self.chosen)
        inputs = replace(self._document.inputs, regions=(a, b))
        if by_hand and self.multiple and (edits := inputs.edits):
            gap_layout = GapLayout.of_two_rows(
                *(self.multiple.rows[member] for member in self.chosen)
            )
            inputs = inputs.with_edits(edits.adding(gap_layout, self.tr("Family")))
        self._document.set_inputs(inputs)

    def _follow(self) -> None:
        if self._records != (records := self._document.inputs.records):
            self._records, self.view = records, replace(self.view, members=None)
        inputs, view, before = self._document.inputs, self.view, self._key
        first = inputs.record(A) or next(iter(inputs.records), None)
        sort = first and comparable_group(first, inputs.kind), inputs.is_of_maps
        members = inputs.records, view.members, inputs.kind, sort
        scoring = inputs.event_costs if inputs.is_of_maps else (inputs.settings, view.corrected)
        key = members, scoring, view.tree_method, view.outgroup, view.msa_method
        if key == before:
            return
        self._document.say("family", None)
        if key[:1] != before[:1] or not self._is_watched:
            self._growing.cancel()
            self._clear(self.tr("Comparing all pairs…"))
        self._key = key if self._is_watched else ()
        if self._key and key[:4] == before[:4] and self.grown and not self._growing.busy:
            self._align()
        elif self._key:
            self._grow(SECONDS_WITHOUT_ASKING)

    def _grow(self, seconds: float) -> None:
        known = self.grown.measured if self.grown else None
        work = partial(_grow, self._document.inputs, self.view, self._key[:2], known, seconds)
        self._growing.submit(self.tr("Comparing all pairs"), work, self._accept)

    def _accept(self, grown: Grown | float) -> None:
        if not isinstance(grown, Grown):
            self._offer(
                self.tr("Comparing all pairs will take about {0:,.0f} seconds.").format(grown)
            )
            return
        before, self.grown = self.grown, grown
        self.changed.emit()
        if before is None or before.measured is not grown.measured:
            notices = " ".join(grown.measured.distances.notices)
            if not self.view.members and (
                others := len(self._records) - len(grown.measured.places)
            ):
                text = self.tr("Left out of the family for not being of A's type: {0:,}. ")
                notices = text.format(others) + notices
            self._document.say("family", Message(notices) if notices else None)
        if (
            (rows := self.multiple)
            and rows.family is grown.measured.family
            and rows.msa_method == self.view.msa_method
        ):
            self.rows_changed.emit()
        else:
            self._align()

    def _align(self) -> None:
        if self.grown and (family := self.grown.measured.family):
            known = self.grown.measured.distances
            distances = Lazy(lambda step: between_sequences(family).run(None, step))
            distances.known = None if self.view.corrected else known
            work = partial(align_multiple, family, MsaMethod(self.view.msa_method), distances)
            self._aligning.submit(self.tr("Aligning the family"), work, self._accept_rows)
            self._accept_rows(self.multiple, self.tr("Aligning the family…"))

    def _accept_rows(
        self, multiple: MultipleAlignment | None, unavailable_reason: str = ""
    ) -> None:
        self.multiple, self.why_no_rows = multiple, unavailable_reason
        self.rows_changed.emit()

    def _clear(self, why: str) -> None:
        self._aligning.cancel()
        had_any, self.grown, self.why_no_tree = self.grown is not None, None, why
        if had_any or self._is_watched:
            self._accept_rows(None)
            self.changed.emit()

    def _offer(self, text: str) -> None:
        self._clear(self.tr("The pairs have not been compared yet."))
        offer = self.tr("Compare"), partial(self._grow, float("inf"))
        self._document.say("family", Message(text, offer=offer, lasting=True))

    def _offer_to_align(self) -> None:
        self._accept_rows(None, self.tr("The family has not been aligned yet."))
        offer = self.tr("Align"), self._align
        self._document.say("family", Message(self.tr("Stopped."), offer=offer, lasting=True))


def _grow(
    inputs: ProjectInputs,
    view: TreeViewState,
    key: object,
    measured: Measured | None,
    seconds_allowed: float,
    progress: Progress,
) -> Grown | float:
    """Or else the seconds it would take."""
    if measured is None or measured.key != key:
        places = inputs.set_members(view.members)
        members, family, maps = SequenceSet.of(inputs.typed(places)), None, tuple[Map, ...]()
        if inputs.is_of_maps:
            measuring = between_maps(members, inputs.event_costs)
            maps = tuple(map(as_map, members.records))
        else:
            family = ScoredSet(members, inputs.settings)
            measuring = between_sequences(family, corrected=view.corrected)
        if measuring.seconds > seconds_allowed:
            return measuring.seconds
        distances = measuring.run(None, part_of(progress, 0, 0.9))
        measured = Measured(key, places, family, maps, distances, {})
    tree_method, distances = TreeMethod(view.tree_method), measured.distances
    if tree_method not in measured.trees:
        measured.trees[tree_method] = build_tree(distances, tree_method, part_of(progress, 0.9, 1))
    outgroup = tuple(sorted(set(view.outgroup).intersection(distances.names)))
    phylogeny = Phylogeny.of(
        distances,
        tree_method,
        measured.trees[tree_method],
        measured.maps,
        outgroup * (len(outgroup) < len(distances.names)),
        midpoint=tree_method is not TreeMethod.UPGMA,
    )
    return Grown(measured, phylogeny, TreeDiagram(phylogeny), DistanceDiagram(phylogeny))

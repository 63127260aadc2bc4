"""Everything the user has chosen, as one immutable value, and the changes that keep it whole."""

from bisect import bisect_left
from collections.abc import Collection
from dataclasses import dataclass, replace

from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS, Settings, suited
from pairlens.motifs.motif import Weighting
from pairlens.projects.contents import A as A
from pairlens.projects.contents import B as B
from pairlens.projects.contents import ProjectContents, comparable_group
from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens.projects.tree_settings import TreeSettings
from pairlens.sequences.annotation import Annotations
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence


@dataclass(frozen=True, slots=True)
class ProjectInputs(ProjectContents):
    """The contents of a project. Each change returns new inputs, and undo acts on these."""

    def opening(self, index: int) -> "ProjectInputs":
        """Open one of the multiple alignments. A and B stay if they are rows of it."""
        opened = replace(self, open_alignment=index, letters_as_units=False)
        if opened.alignment is not None:
            return opened
        edits = self.alignments[index]
        a, b, *_ = (
            *edits.visible_rows,
            *(row for row in edits.row_order if row in edits.rows.hidden),
        )
        return replace(opened, regions=(edits.regions[a], edits.regions[b]))

    def adding_alignment(self, edits: AlignmentEdits) -> "ProjectInputs":
        """Add a multiple alignment of open records, and open it."""
        return replace(self, alignments=(*self.alignments, edits)).opening(len(self.alignments))

    def with_alignment(self, edits: AlignmentEdits) -> "ProjectInputs":
        """Replace the open multiple alignment. An edited example is the user's own."""
        assert self.open_alignment is not None
        alignments = list(self.alignments)
        alignments[self.open_alignment] = edits
        return replace(self.as_own(), alignments=tuple(alignments)).opening(self.open_alignment)

    def without_alignment(self) -> "ProjectInputs":
        """Delete the open multiple alignment with all its versions. Its sequences stay."""
        others = (each for k, each in enumerate(self.alignments) if k != self.open_alignment)
        return replace(self, alignments=tuple(others), open_alignment=None)

    def with_edits(self, edits: AlignmentEdits) -> "ProjectInputs":
        """Replace the open multiple alignment, or else the edits of the pair. An example that has
        been worked on is the user's own."""
        if self.alignment is not None:
            return self.with_alignment(edits)
        all_edits = [edits if each.regions == edits.regions else each for each in self.all_edits]
        if all(each.regions != edits.regions for each in all_edits):
            all_edits.append(edits)
        kept = tuple(each for each in all_edits if not each.is_blank)
        return replace(self.as_own(), all_edits=kept)

    def as_own(self) -> "ProjectInputs":
        """Return the inputs with an example and its settings kept as the user's own."""
        return replace(
            self, own_records=len(self.records), example_settings=None, example_motifs=None
        )

    def with_name(self, record: int, name: str) -> "ProjectInputs":
        """Rename a record. Spaces become underscores, since most formats end a name at the first
        space, and an empty name changes nothing."""
        name, records = "_".join(name.split()), list(self.records)
        if name in ("", records[record].id):
            return self
        records[record] = replace(records[record], id=name)
        return replace(self.as_own(), records=tuple(records))

    def with_annotations(self, changed: Annotations) -> "ProjectInputs":
        """Replace the annotation of some records. An annotated example is the user's own."""
        kept = sorted((k, x) for k, x in (dict(self.annotations) | changed).items() if x)
        return replace(self.as_own(), annotations=tuple(kept))

    def with_region(self, side: int, region: SequenceRegion | None) -> "ProjectInputs":
        return replace(
            self, regions=(region, self.regions[B]) if side == A else (self.regions[A], region)
        )

    def swapped(self) -> "ProjectInputs":
        """Return the inputs with A and B exchanged. Their edits go along, and trade places with any
        edits of the pair the other way round."""
        regions = self.regions[B], self.regions[A]
        all_edits = (
            s.swapped() if s.regions in (self.regions, regions) else s for s in self.all_edits
        )
        return replace(self, regions=regions, all_edits=tuple(all_edits))

    def with_reversed(self, side: int) -> "ProjectInputs":
        region = self.regions[side]
        return self.with_region(side, region and replace(region, reverse=not region.reverse))

    def with_kind(self, kind: Kind | None) -> "ProjectInputs":
        """State the type. A protein has no other strand, so a reversed record is turned back."""
        changed = replace(self, kind=kind)
        for side, region in enumerate(self.regions):
            if region and region.reverse and not changed.is_nucleotide(side):
                changed = changed.with_reversed(side)
        return changed

    def adding(self, added: tuple[Sequence, ...]) -> "ProjectInputs":
        """Return the inputs with more records.

        Two or more records bring their own pair. A single one becomes B, or A if there is no A that
        it can be compared with.
        """
        first = self.own_records
        records = self.records[:first] + added
        kept = [region if region and region.record < first else None for region in self.regions]
        partner = kept[A] or kept[B]
        grown = ProjectInputs(
            records,
            settings=suited(self._own_settings, nucleotides=added[0].kind.is_nucleotide),
            own_records=len(records),
            all_edits=tuple(x for x in self.all_edits if all(y.record < first for y in x.regions)),
            motifs=self._own_motifs,
            event_costs=self.event_costs,
            letters_as_units=self.letters_as_units,
            tree=self.tree.among(range(first)),
            annotations=tuple((k, each) for k, each in self.annotations if k < first),
            alignments=tuple(
                each
                for each in self.alignments
                if all(region.record < first for region in each.regions)
            ),
        )
        if len(added) > 1:
            return replace(grown, regions=(SequenceRegion(first), SequenceRegion(first + 1)))
        if partner and comparable_group(records[partner.record], self.kind) == comparable_group(
            added[0], None
        ):
            return replace(grown, regions=(partner, SequenceRegion(first)), kind=self.kind)
        return replace(grown, regions=(SequenceRegion(first), None))

    def with_more_records(self, added: tuple[Sequence, ...]) -> "ProjectInputs":
        """Return the inputs with more records, and with the same pair and alignment open."""
        return replace(self, records=self.records + added).as_own()

    def with_translations(self, proteins: dict[int, Sequence]) -> "ProjectInputs":
        """Put proteins on their sides. The default scoring replaces one for nucleotides."""
        records, changed = self.records, self
        for side, protein in proteins.items():
            if protein not in records:
                records += (protein,)
            changed = changed.with_region(side, SequenceRegion(records.index(protein)))
        settings = self._own_settings
        if not settings.suits_proteins:
            settings = replace(PRESETS[DEFAULT_PRESET], mode=settings.mode)
        return replace(
            changed,
            records=records,
            kind=None,
            settings=settings,
            own_records=len(records),
            example_settings=None,
            example_motifs=None,
        )

    def with_hit(self, a: Sequence, b: Sequence) -> "ProjectInputs":
        """Choose a query and its hit as the pair. All that is open stays, an example too, and A
        keeps its region if it is the query already."""
        changed = self.as_own()
        for side, sequence in enumerate((a, b)):
            present = self.sequence(A) if side == A and self.regions[A] else None
            if sequence == present:
                continue
            if present and present.kind.is_nucleotide and sequence == present.reverse_complement():
                changed = changed.with_reversed(A)
                continue
            known = [(each.id, each.residues) for each in changed.records]
            if (key := (sequence.id, sequence.residues)) not in known:
                changed = replace(changed, records=(*changed.records, sequence), kind=None)
            changed = changed.with_region(side, SequenceRegion([*known, key].index(key)))
        return replace(changed, own_records=len(changed.records))

    @property
    def _own_settings(self) -> Settings:
        lent = self.example_settings
        return lent[1] if lent and lent[0] == self.settings else self.settings

    @property
    def _own_motifs(self) -> Weighting | None:
        """The user's motifs. Trying other weights on an example's does not make them the user's."""
        lent, motifs = self.example_motifs, self.motifs
        patterns = (
            [each.pattern for each in one.motifs] for one in (lent and lent[0], motifs) if one
        )
        is_lent = next(patterns, 0) == next(patterns, 1)
        return lent[1] if lent and is_lent else motifs

    def showing_example(
        self,
        records: tuple[Sequence, ...],
        settings: Settings,
        motifs: Weighting | None = None,
        annotations: Annotations | None = None,
    ) -> "ProjectInputs":
        """Open an example. The user's motifs stay in the list, but earn nothing while it shows."""
        if (own := self._own_motifs) and motifs:
            lent = {name for each in motifs.motifs for name in (each.key, each.label)}
            off = (replace(m, on=False, weight=None) for m in own.motifs if m.key not in lent)
            motifs = replace(motifs, motifs=(*motifs.motifs, *off))
        elif own and own.in_force:
            motifs = own.without_weights()
        opened = self.adding(records)
        lent_annotations = sorted((annotations or {}).items())
        return replace(
            opened,
            annotations=opened.annotations
            + tuple((self.own_records + k, each) for k, each in lent_annotations),
            settings=settings,
            letters_as_units=False,
            own_records=self.own_records,
            example_settings=(settings, self._own_settings),
            motifs=motifs or self._own_motifs,
            example_motifs=(motifs, self._own_motifs) if motifs else None,
            tree=TreeSettings(),
        )

    def removing(self, removed: Collection[int]) -> "ProjectInputs":
        """Return the inputs without the records at these places, and without their edits."""
        kept = sorted(set(range(len(self.records))).difference(removed))

        def shifted(region: SequenceRegion | None) -> SequenceRegion | None:
            if region is None or region.record in removed:
                return None
            return replace(region, record=bisect_left(kept, region.record))

        all_edits = ((s, shifted(s.regions[A]), shifted(s.regions[B])) for s in self.all_edits)
        alignments: dict[int, AlignmentEdits] = {}
        for index, each in enumerate(self.alignments):
            regions = [shifted(region) for region in each.regions]
            if len(left := tuple(filter(None, regions))) > 1:
                gone = {row for row, region in enumerate(regions) if region is None}
                alignments[index] = replace(each.without_rows(gone), regions=left)
        smaller = replace(
            self,
            all_edits=tuple(replace(edits, regions=(a, b)) for edits, a, b in all_edits if a and b),
            records=tuple(self.records[record] for record in kept),
            regions=(shifted(self.regions[A]), shifted(self.regions[B])),
            own_records=bisect_left(kept, self.own_records),
            alignments=tuple(alignments.values()),
            open_alignment=None,
            tree=self.tree.among(kept),
            annotations=tuple(
                (bisect_left(kept, k), each) for k, each in self.annotations if k not in removed
            ),
        )
        if self.alignment is not None and self.open_alignment in alignments:
            return smaller.opening(list(alignments).index(self.open_alignment))
        return smaller

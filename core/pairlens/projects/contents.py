"""What a project holds, and the facts that follow from it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS, Settings
from pairlens.minisatellites.costs import EventCosts
from pairlens.motifs.motif import Weighting
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens.projects.tree_settings import TreeSettings
from pairlens.scoring.matrix import Matrix, match_matrix, standard_matrix
from pairlens.scoring.matrix_edits import restricted
from pairlens.scoring.scoring import default_matrix_name
from pairlens.sequences.annotation import Annotation, Annotations
from pairlens.sequences.kinds import Kind
from pairlens.sequences.maps import Map
from pairlens.sequences.sequence import Sequence

A, B = 0, 1


def comparable_group(record: Sequence, stated: Kind | None) -> str:
    """Return the name of a record's group. Only records of one group can be compared."""
    if isinstance(record, Map):
        return "maps"
    return "nucleotide sequences" if (stated or record.kind).is_nucleotide else "proteins"


@dataclass(frozen=True, slots=True)
class ProjectContents:
    """The open records, the chosen pair, the scoring and the manual edits."""

    records: tuple[Sequence, ...] = ()
    regions: tuple[SequenceRegion | None, SequenceRegion | None] = (None, None)
    kind: Kind | None = None
    settings: Settings = PRESETS[DEFAULT_PRESET]
    own_records: int = 0
    """How many of the records are the user's. The rest are an example, which is closed when
    anything else is opened."""
    example_settings: tuple[Settings, Settings] | None = None
    """An example's settings, and the user's earlier ones. The latter are restored when the example
    closes, unless the user has changed the settings."""
    all_edits: tuple[AlignmentEdits, ...] = ()
    motifs: Weighting | None = None
    """The motifs and their weights. With None, the default motifs are marked and earn nothing."""
    example_motifs: tuple[Weighting | None, Weighting | None] | None = None
    """An example's motifs, and the user's earlier ones, as in `example_settings`."""
    event_costs: EventCosts = EventCosts()
    letters_as_units: bool = False
    """Whether ordinary records are taken for minisatellite maps too."""

    alignments: tuple[AlignmentEdits, ...] = ()
    """The multiple alignments. Each has a displayed version, and no record twice."""
    open_alignment: int | None = None
    """The index of the one that was last opened. See `alignment`."""
    tree: TreeSettings = TreeSettings()
    annotations: tuple[tuple[int, Annotation], ...] = ()
    """The user's annotation of each record that has any, in the order of the records. It is kept
    apart from them, so that adding a mark aligns nothing again."""

    @property
    def alignment(self) -> AlignmentEdits | None:
        """The open multiple alignment. It is open as long as A and B, the focus pair, are among
        its rows, so that choosing any other sequence leaves it."""
        if self.open_alignment is None or self.is_of_maps:
            return None
        edits = self.alignments[self.open_alignment]
        return None if None in map(edits.row_of, self.regions) else edits

    @property
    def focus_rows(self) -> tuple[int, int]:
        """The rows of A and of B: in the open multiple alignment, or else in the pair."""
        if (edits := self.alignment) is None:
            return A, B
        a, b = (edits.row_of(region) or 0 for region in self.regions)
        return a, b

    def sequences_of(self, edits: AlignmentEdits) -> tuple[Sequence, ...]:
        return tuple(map(self.sequence_of, edits.regions))

    def annotations_of(self, regions: Iterable[SequenceRegion | None]) -> Annotations:
        """Return the annotation of the rows that hold these regions."""
        if not (known := dict(self.annotations)):
            return {}
        return {row: known[x.record] for row, x in enumerate(regions) if x and x.record in known}

    def multiple_alignment(
        self, edits: AlignmentEdits, version: int | None = None
    ) -> MultipleAlignment:
        """Spell out a version, by default the displayed one. This belongs in a job."""
        layout = edits.versions[(edits.current or 0) if version is None else version].gap_layout
        return MultipleAlignment(
            self.sequences_of(edits), layout, self.settings, residue_tracks=edits.rows.tracks
        )

    @property
    def is_of_maps(self) -> bool:
        """Whether the pair is compared as maps, under `event_costs` in place of `settings`."""
        return self.letters_as_units or self.has_map

    @property
    def has_map(self) -> bool:
        return any(isinstance(self.record(side), Map) for side in (A, B))

    @property
    def subject(self) -> tuple[object, ...]:
        """A value that changes whenever the two sequences that are aligned do."""
        return self.record(A), self.record(B), *(c and (c.span, c.reverse) for c in self.regions)

    @property
    def problem(self) -> tuple[object, ...]:
        """A value that changes whenever the DP matrix does."""
        if self.is_of_maps:
            return *self.subject, self.event_costs
        return *self.subject, self.kind, self.settings, self.motifs and self.motifs.in_force

    @property
    def edits(self) -> AlignmentEdits | None:
        """The edits of the pair A and B, which are blank until there is work on it. Within a
        multiple alignment they are its two rows, and change only with it."""
        a, b = self.regions
        if a is None or b is None or self.is_of_maps:
            return None
        if (alignment := self.alignment) is not None:
            return alignment.of_two_rows(*self.focus_rows)
        return next((s for s in self.all_edits if s.regions == (a, b)), AlignmentEdits((a, b)))

    @property
    def has_nucleotides(self) -> bool:
        sides = [self.is_nucleotide(side) for side in (A, B) if self.regions[side]]
        return bool(sides) and all(sides)

    @property
    def matrix(self) -> Matrix:
        """The substitution matrix in use. Match scores are spelled out for the likely letters."""
        matrix, scores = self.settings.matrix, self.settings.match_scores
        if scores is None:
            matrix = matrix or default_matrix_name(nucleotides=self.has_nucleotides)
            return matrix if isinstance(matrix, Matrix) else standard_matrix(matrix)
        letters = "ACGTN" if self.has_nucleotides else "ARNDCQEGHILKMFPSTWYVX"
        return restricted(match_matrix(*scores), letters)

    @property
    def has_pair(self) -> bool:
        return None not in self.regions

    def record(self, side: int) -> Sequence | None:
        region = self.regions[side]
        return None if region is None else self.records[region.record]

    def kind_of(self, side: int) -> Kind | None:
        record = self.record(side)
        return None if record is None or isinstance(record, Map) else self.kind or record.kind

    def is_nucleotide(self, side: int) -> bool:
        return self.kind_of(side) in (Kind.DNA, Kind.RNA)

    def sequence(self, side: int) -> Sequence:
        """Return A or B as it is aligned. This copies residues, so it belongs in a job."""
        region = self.regions[side]
        assert region is not None
        return self.sequence_of(region)

    def sequence_of(self, region: SequenceRegion) -> Sequence:
        sequence = self.records[region.record]
        if self.kind is not None:
            sequence = replace(sequence, stated_kind=self.kind)
        if region.span is not None:
            sequence = sequence.part(*region.span)
        return sequence.reverse_complement() if region.reverse else sequence

    def set_members(self, chosen: Collection[int] | None) -> tuple[int, ...]:
        """Return the places of the members of the tree and the multiple alignment. They are the
        chosen records, or else all those that can be compared with A."""
        everyone, first = range(len(self.records)), self.record(A) or next(iter(self.records), None)
        if places := sorted(place for place in set(chosen or ()) if place in everyone):
            return tuple(places)
        if first is None or (self.letters_as_units and not self.has_map):
            return tuple(everyone)
        group = comparable_group(first, self.kind)
        return tuple(k for k in everyone if comparable_group(self.records[k], self.kind) == group)

    def typed(self, places: Iterable[int]) -> tuple[Sequence, ...]:
        """Return the records at these places, with the type that the user has stated."""
        records = (self.records[place] for place in places)
        return tuple(replace(x, stated_kind=self.kind) if self.kind else x for x in records)

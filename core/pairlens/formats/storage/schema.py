"""The project file, as docs/project-files.md describes it. Each version only adds keys.

These classes are the file's own: they stay as they are when the program's values change.
Positions are 1-based and inclusive.
"""

from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

FORMAT = "pairlens-project"
VERSION = 4

Index = Annotated[int, Meta(ge=0, le=2**31 - 1)]
Position = Annotated[int, Meta(ge=1, le=2**31 - 1)]
Offset = Annotated[int, Meta(ge=0, le=10**15)]
Number = int | float


class _Part(Struct, forbid_unknown_fields=True, omit_defaults=True):
    """A key that is not understood must not be dropped by the next save."""


class Stamp(Struct):
    """The two keys that say what a file is. They are read before the rest."""

    format: str
    version: int


class Feature(_Part):
    """An annotation of a record."""

    kind: str
    spans: Annotated[list[tuple[Position, Position]], Meta(min_length=1)]
    strand: Literal[-1, 0, 1] = 0
    name: str = ""
    note: str = ""


class Mark(_Part):
    """A user's mark on some residues of a record."""

    shape: Literal["triangle", "star", "dot", "box", "shade", "bar"]
    span: tuple[Position, Position]
    colour: Annotated[str, Meta(pattern="^#[0-9a-f]{6}\\Z")]
    label: str = ""
    all_rows: bool = False


class Annotation(_Part):
    """What the user has added to a record."""

    sequence: Index
    name: str = ""
    italics: Literal["none", "species", "all"] = "none"
    group: str = ""
    marks: tuple[Mark, ...] = ()
    structure: tuple[Feature, ...] = ()


class Read(_Part):
    """What a read has besides its calls. Each array is packed: see `storage.reads`."""

    qualities: bytes = b""
    signal: bytes = b""
    peaks: bytes = b""
    corrected: tuple[Position, ...] = ()
    trim: tuple[Position, Position] | None = None


class Record(_Part):
    """A sequence, or a minisatellite map."""

    id: str
    residues: str
    description: str = ""
    type: Literal["protein", "dna", "rna"] | None = None
    features: tuple[Feature, ...] = ()
    units: tuple[Annotated[str, Meta(min_length=1)], ...] = ()
    legend: tuple[tuple[str, str], ...] = ()
    offset: Offset = 0
    beyond: Annotated[int, Meta(ge=-(10**15), le=10**15)] = 0
    reverse: bool = False
    numbering: tuple[str, ...] = ()
    circular: bool = False
    read: Read | None = None


class Side(_Part):
    """The record, range and strand that are A, B or a row of an alignment."""

    sequence: Index
    range: tuple[Position, Position] | None = None
    reverse: bool = False


class Matrix(_Part):
    """A substitution matrix that is stored in full."""

    name: str
    alphabet: str
    scores: list[list[Number]]


class Scoring(_Part):
    """A mode and a scoring."""

    mode: Literal["global", "semiglobal", "fit", "local"]
    gap_open: Number
    gap_extend: Number
    matrix: Matrix | str | None = None
    match_scores: tuple[Number, Number] | None = None
    gap_model: Literal["affine", "constant", "two-piece", "logarithmic", "table"] = "affine"
    long_gap: tuple[Number, Number] | None = None
    gap_costs: tuple[Number, ...] | None = None
    context: tuple[int, Number] | None = None
    embeddings: Annotated[str, Meta(min_length=1)] | None = None


class _Columns(_Part, kw_only=True):
    """What any version has beside its name and its gaps."""

    note: str = ""
    origin: str = ""
    edited: bool = False
    local_columns: tuple[Position, Index] | None = None
    locks: tuple[tuple[Position, Position], ...] = ()
    columns: Index = 0
    hidden: tuple[tuple[Position, Position], ...] = ()
    tracks: tuple[tuple[str, str], ...] = ()


class Version(_Columns):
    """A hand-made alignment, as the runs of gaps in its two rows."""

    name: str
    gaps_a: list[tuple[Index, Position]]
    gaps_b: list[tuple[Index, Position]]


class RowsVersion(_Columns):
    """A version of a multiple alignment, with each row's gaps as `gap_text` packs them."""

    name: str
    gaps: list[bytes]


class Alignment(_Part):
    """A multiple alignment. A row that is a whole record is just that record's index."""

    rows: Annotated[list[Index | Side], Meta(min_length=2)]
    versions: list[RowsVersion]
    current: Index
    pins: tuple[tuple[tuple[Index, Position], ...], ...] = ()
    order: tuple[Index, ...] = ()
    hidden: tuple[Index, ...] = ()
    locked: tuple[Index, ...] = ()
    reference: Index | None = None
    tracks: tuple[tuple[Index, str, str], ...] = ()


class Worksheet(_Part):
    """The manual edits of one pair."""

    a: Side
    b: Side
    pins: tuple[tuple[Position, Position], ...] = ()
    forbidden: tuple[tuple[Position, Position], ...] = ()
    versions: tuple[Version, ...] = ()
    current: Index | None = None


class Motif(_Part):
    """One entry of the list of motifs."""

    pattern: str
    name: str = ""
    accession: str = ""
    description: str = ""
    molecule: Literal["protein", "nucleotide"] | None = None
    frequent: bool = False
    on: bool = True
    colour: str | None = None
    weight: Number | None = None


class Motifs(_Part):
    """The list of motifs, and how they are weighted."""

    weight: Number
    additive: bool
    trim: bool
    entries: list[Motif]


class Events(_Part):
    """The costs of the events between minisatellite maps."""

    amplification: Number
    mutation: Number
    indel: Number
    letters_as_units: bool = False


class Project(_Part):
    """The whole file."""

    format: str
    version: int
    scoring: Scoring
    a: Side | None
    b: Side | None
    type: Literal["protein", "dna", "rna"] | None
    worksheets: list[Worksheet]
    view: dict[str, Any]
    sequences: list[Record]
    motifs: Motifs | None = None
    events: Events | None = None
    searched: "Project | None" = None
    alignments: tuple[Alignment, ...] = ()
    open_alignment: Index | None = None
    annotations: tuple[Annotation, ...] = ()

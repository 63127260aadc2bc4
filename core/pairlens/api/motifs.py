"""Reads and downloads motifs, finds their occurrences, and surveys how well they are aligned."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Unpack

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS
from pairlens.api.arguments import ScoringArgument, as_scoring
from pairlens.api.notices import warn
from pairlens.api.paths import PathArgument, as_path, names_file
from pairlens.api.reading import as_project
from pairlens.api.sets import SetArgument, as_sequences
from pairlens.api.weights import MotifArguments, as_motifs, as_weighting
from pairlens.errors import FormatError, PairlensError, some_of
from pairlens.formats.reading import motifs as motif_files
from pairlens.formats.reading.motifs import MotifReading
from pairlens.formats.storage.projects import Project
from pairlens.motifs.motif import Motif
from pairlens.motifs.scan import (
    MotifHit,
    find_hits,
    hits_across_origins,
    reads_as_nucleotides,
    shapes_for,
)
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.remote import prosite
from pairlens.sequences.kinds import Kind
from pairlens.sequences.maps import refuse_maps
from pairlens.sequences.sequence import Sequence
from pairlens.weighting import survey
from pairlens.weighting.survey import Surveyed

_NAMES_LISTED = 6


@dataclass(frozen=True, slots=True)
class MotifOccurrence:
    """One place where a motif matches. `start` and `stop` are 0-based and half-open."""

    id: str
    motif: Motif
    start: int
    stop: int
    strand: int
    """1 or -1 in nucleotides, and 0 if both strands match."""
    residues: str
    crosses_origin: bool = False
    """Whether it runs over the end of a circular record. It then stops beyond the length."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class MotifOccurrences:
    """What `find_motifs` found, by record and then by place. It can be used like a list."""

    records: list[Sequence]
    motifs: tuple[Motif, ...]
    hits: list[MotifHit]
    notices: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.hits)

    def __getitem__(self, index: int) -> MotifOccurrence:
        hit = self.hits[index]
        record, motif = self.records[hit.record], self.motifs[hit.motif]
        place, residues = (hit.start, hit.stop, hit.strand), record.between(hit.start, hit.stop)
        return MotifOccurrence(record.id, motif, *place, residues, hit.stop > len(record))

    def __iter__(self) -> Iterator[MotifOccurrence]:
        return map(self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        return f"<MotifOccurrences: {len(self):,} in {len(self.records):,} records>"


def read_motifs(
    source: PathArgument | Project | None = None,
    *,
    only: Iterable[str] | Mapping[str, float | None] = (),
) -> list[Motif]:
    """Return the motifs of a prosite.dat, a list or a project; or "thesis" or "prosite".

    The default is PROSITE if it was downloaded, and otherwise the thesis's patterns, which are
    shipped. Frequent patterns are left out. `only` picks motifs by accession or name, frequent
    ones too, and may map each to a weight of its own.
    """
    reading = _reading(source)
    warn(reading.notices)
    if not isinstance(only, Mapping):
        only = dict.fromkeys([only] if isinstance(only, str) else only)
    if only:
        picked = (_pick(reading.motifs, name, weight) for name, weight in only.items())
        return list({each.key: each for each in picked}.values())
    if left_out := [each.label for each in reading.motifs if each.frequent and not each.on]:
        listed = some_of(left_out, _NAMES_LISTED)
        warn([f"Frequent patterns are left out unless they are named (--motif): {listed}."])
    return [each for each in reading.motifs if each.on]


def _reading(source: PathArgument | Project | None) -> MotifReading:
    project = as_project(source)
    if project and project.inputs.motifs and project.inputs.motifs.motifs:
        return MotifReading(project.inputs.motifs.motifs, ())
    if project or source is None:
        return prosite.default_motifs()
    path, name = as_path(source), str(source).lower()
    if name == "thesis" and not names_file(path):
        return MotifReading(motif_files.shipped_motifs(), ())
    if name == "prosite" and not names_file(path):
        path = prosite.kept_file()
        if not path.is_file():
            raise FormatError("PROSITE has not been downloaded. Run: pairlens prosite")
    return motif_files.read_motifs(path)


def _pick(motifs: tuple[Motif, ...], name: str, weight: float | None) -> Motif:
    for motif in motifs:
        if name.lower() in (motif.accession.lower(), motif.label.lower()):
            return replace(motif, on=True, weight=motif.weight if weight is None else weight)
    alike = [each for each in motifs if name.lower() in each.label.lower()] or motifs
    listed = some_of([each.label for each in alike], _NAMES_LISTED)
    raise FormatError(f"There is no motif {name!r}. There are {listed}.")


def find_motifs(
    sequences: SetArgument,
    motifs: Iterable[Motif | str] | Motif | None = None,
    *,
    kind: Kind | str | None = None,
    progress: Progress = ignore_progress,
) -> MotifOccurrences:
    """Find every occurrence of PROSITE patterns, overlapping and nested ones too.

    The default motifs are a project's own, or else those that `read_motifs` returns.

    >>> [(hit.start, hit.residues) for hit in find_motifs(["HEAGAWGHEE"], "H-E-x")]
    [(0, 'HEA'), (7, 'HEE')]
    """
    project = as_project(sequences)
    records = as_sequences(project or sequences, kind)
    refuse_maps(*records)
    chosen = as_motifs(read_motifs(project) if motifs is None else motifs)
    hits, first, notices = find_hits(records, chosen, progress), records[0], []
    if any(each.circular for each in records):
        hits += hits_across_origins(records, chosen, part_of(progress, 1, 1))
        hits.sort(key=lambda hit: (hit.record, hit.start, hit.stop, hit.motif))
    if not hits and not any(shapes_for(each, reads_as_nucleotides(first)) for each in chosen):
        notices.append(f"No pattern is for {first.kind.label}, which {first.id} is taken to be.")
    return MotifOccurrences(records, chosen, hits, tuple(notices))


def survey_motifs(
    sequences: SetArgument,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
    **motifs: Unpack[MotifArguments],
) -> list[Surveyed]:
    """Count how many pairs of a set leave each motif unaligned, with and without its weight.

    A motif is listed if it occurs in two sequences or more. The motif keywords are those of
    `align`, and the default motifs are those that `read_motifs` returns.
    """
    records = tuple(as_sequences(sequences, kind))
    refuse_maps(*records)
    scoring, mode = as_scoring(scoring, mode, PRESETS[DEFAULT_PRESET])
    if motifs.get("motifs") is None:
        motifs["motifs"] = read_motifs()
    nucleotides = all(each.kind.is_nucleotide for each in records)
    weighting = as_weighting(motifs, None, scoring, nucleotides=nucleotides)
    assert weighting is not None
    return survey.survey_motifs(records, weighting, scoring, mode, threads, progress)


def download_prosite(
    *, accept_terms: bool = False, progress: Progress = ignore_progress
) -> list[Motif]:
    """Download PROSITE, keep it for later runs, and return all its patterns.

    Without `accept_terms`, this raises an error that states PROSITE's terms of use.
    """
    if not accept_terms:
        raise PairlensError(
            f"{prosite.TERMS}\nTo download it on these terms, add --accept-terms, or "
            "accept_terms=True in Python."
        )
    reading = prosite.download_prosite(progress)
    warn(reading.notices)
    return list(reading.motifs)

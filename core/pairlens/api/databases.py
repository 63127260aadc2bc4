"""Searches a database with a query, or ranks it by its similarity to a family."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from os import PathLike
from typing import TypeAlias, Unpack

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import Settings, for_significance
from pairlens.api.arguments import (
    ScoringArgument,
    SequenceArgument,
    as_kind,
    as_sequence,
    as_settings,
)
from pairlens.api.paths import as_path, names_file
from pairlens.api.reading import as_project
from pairlens.api.sets import SetArgument, as_sequences
from pairlens.api.weights import MotifArguments, as_weighting
from pairlens.databases import search as searching
from pairlens.databases.chunks import Database, chunks_of
from pairlens.databases.ranking import rank_by_family
from pairlens.databases.request import DATABASE_SHUFFLES, MAX_HITS, SearchResult, SearchSettings
from pairlens.databases.search import Skipped, kind_of
from pairlens.errors import ModelError, SequenceError
from pairlens.formats.reading.databases import open_database
from pairlens.formats.storage.projects import Project, is_project
from pairlens.progress import Progress, ignore_progress
from pairlens.projects.inputs import A
from pairlens.sequences.kinds import Kind
from pairlens.sequences.maps import refuse_maps, without_maps
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.translation import find_code
from pairlens.significance.shuffles import Shuffling

DatabaseScoring: TypeAlias = ScoringArgument | Project
"""A project stands for its own scoring, if that suits the database."""
ShufflesArgument: TypeAlias = int | bool | Shuffling | None
"""The number of shuffles of each sequence, or True for the default number, or a `Shuffling`."""


class SearchArguments(MotifArguments, total=False):
    """The keywords that `search` passes on to `search_many`, which explains them."""

    top: int
    method: str
    mask: bool
    both_strands: bool
    code: int | str
    shuffles: ShufflesArgument
    max_z_scores: int
    seed: int
    kind: Kind | str | None
    on_partial: Callable[[SearchResult], None] | None
    threads: int | None
    progress: Progress


def search(
    query: "SequenceArgument | Project",
    database: SetArgument,
    scoring: DatabaseScoring = None,
    mode: Mode | str | None = None,
    **options: Unpack[SearchArguments],
) -> SearchResult:
    """Return the records of a database that are most similar to the query, best first.

    The keywords are those of `search_many`. A project as the query supplies its sequence A, its
    scoring if that suits the database, and for an exact search its motif weights.
    """
    if project := None if isinstance(query, str) else as_project(query):
        if project.inputs.regions[A] is None:
            raise SequenceError("The project has no sequence A to search with.")
        query, scoring = project.inputs.sequence(A), scoring or project
    assert not isinstance(query, Project)
    return search_many([as_sequence(query, "query")], database, scoring, mode, **options)[0]


def search_many(
    queries: SetArgument,
    database: SetArgument,
    scoring: DatabaseScoring = None,
    mode: Mode | str | None = None,
    *,
    top: int = 50,
    method: str = "exact",
    mask: bool = False,
    both_strands: bool = True,
    code: int | str = 1,
    shuffles: ShufflesArgument = None,
    max_z_scores: int = MAX_HITS,
    seed: int = 1,
    kind: Kind | str | None = None,
    on_partial: Callable[[SearchResult], None] | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
    **motifs: Unpack[MotifArguments],
) -> list[SearchResult]:
    """Search with several queries in one pass through the database, and return each one's hits.

    `method` is exact, blast or fasta. The default scoring is that of blastp or blastn. `mask`
    hides a query's stretches of low complexity. If one side is DNA and the other protein, the DNA
    is translated in six frames with the genetic `code`. `kind` is that of the queries. With
    `shuffles`, the best `max_z_scores` hits get a Z-score. `on_partial` is called with the first
    query's hits so far, as the search goes through a large database.
    """
    records, opened = as_sequences(queries, kind), as_database(database)
    refuse_maps(*records)
    database_kind, method = kind_of(opened), str(method).lower()
    if database_kind.is_nucleotide and len({each.kind.is_nucleotide for each in records}) > 1:
        raise ModelError(
            "Some queries look like DNA and some like protein. Say which they are with --type, "
            "or with kind= in Python."
        )
    nucleotides = database_kind.is_nucleotide and records[0].kind.is_nucleotide
    settings = database_settings(scoring, mode, nucleotides=nucleotides)
    saved = scoring.inputs.motifs if isinstance(scoring, Project) and method == "exact" else None
    weighting = as_weighting(motifs, saved, settings.scoring(), nucleotides=nucleotides)
    request = SearchSettings(
        settings,
        method=method,
        top=top,
        masks=mask,
        both_strands=both_strands,
        code=find_code(str(code)),
        kind=database_kind,
        weighting=weighting.in_force if weighting else None,
        shuffling=as_shuffling(shuffles, seed),
        seed=seed,
        max_z_scores=max_z_scores,
    )
    outcome = searching.search(records, opened, request, threads, progress, on_partial)
    notices = _search_notices(records, database_kind, settings)
    return [_with_notices(each, notices, outcome.skipped) for each in outcome.found]


def rank(
    family: SetArgument,
    database: SetArgument,
    scoring: DatabaseScoring = None,
    mode: Mode | str | None = None,
    *,
    top: int = 50,
    best: bool = False,
    shuffles: ShufflesArgument = None,
    seed: int = 1,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> SearchResult:
    """Rank the records of a database by their similarity to a family (Comet, 1998, 5.9 and 5.10).

    A hit's score is the mean over the members, or the `best`, of its alignment scores, or with
    `shuffles` of its Z-scores. A project supplies its sequences, and its scoring if that suits.
    """
    if project := as_project(family):
        inputs = project.inputs
        family, scoring = without_maps(inputs.typed(range(len(inputs.records)))), scoring or project
    members, opened = as_sequences(family, kind), as_database(database)
    refuse_maps(*members)
    kind = as_kind(kind) or kind_of(opened)
    settings = database_settings(scoring, mode, nucleotides=kind.is_nucleotide)
    request = SearchSettings(settings, top=top, kind=kind, shuffling=as_shuffling(shuffles, seed))
    outcome = rank_by_family(members, opened, request, threads, progress, by_best=best)
    return _with_notices(outcome.found[0], [], outcome.skipped)


def as_database(given: SetArgument) -> Database:
    """Return the argument as a database. A FASTA file is streamed, so it may be of any size."""
    if isinstance(given, str | PathLike):
        path = as_path(given)
        if names_file(path) and not is_project(path):
            return open_database(path)
    records = as_sequences(given)
    refuse_maps(*records)
    return partial(chunks_of, records)


def database_settings(
    scoring: DatabaseScoring, mode: Mode | str | None = None, *, nucleotides: bool
) -> Settings:
    """Return the scoring for work on a database: by default that of blastp or blastn. A project's
    own is used only if it is local and suits the molecule, since it was chosen for one pair."""
    default = for_significance(nucleotides)
    if isinstance(scoring, Project):
        own = scoring.inputs.settings
        suits = own.mode is Mode.LOCAL and (nucleotides or own.suits_proteins)
        scoring = own if suits else None
    return as_settings(scoring, mode, default)


def as_shuffling(shuffles: ShufflesArgument, seed: int) -> Shuffling | None:
    if shuffles is None or shuffles is False:
        return None
    if not isinstance(shuffles, Shuffling):
        shuffles = Shuffling(DATABASE_SHUFFLES if shuffles is True else shuffles, seed=seed)
    shuffles.check()
    return shuffles


def _search_notices(queries: list[Sequence], database: Kind, settings: Settings) -> list[str]:
    notices = []
    other = next((x for x in queries if x.kind.is_nucleotide != database.is_nucleotide), None)
    if other and database.is_nucleotide:
        notices.append("The database is translated.")
    elif other:
        notices.append(f"{other.id} looks like DNA, and is translated.")
    if settings.mode is not Mode.LOCAL:
        notices.append(f"In {settings.mode} mode the E-values are only a guide.")
    return notices


def _with_notices(found: SearchResult, notices: list[str], skipped: Skipped) -> SearchResult:
    return replace(found, skipped=skipped.count, notices=(*notices, *skipped.notices))

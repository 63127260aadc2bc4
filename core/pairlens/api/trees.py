"""Distances, trees and multiple alignments of a set of sequences."""

from collections.abc import Iterable
from dataclasses import replace

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS, Settings
from pairlens.api.arguments import ModelArgument, ScoringArgument, as_settings, with_model
from pairlens.api.reading import as_project
from pairlens.api.sets import SetArgument, as_sequences
from pairlens.cache import Lazy
from pairlens.errors import ModelError, member_named
from pairlens.formats.storage.projects import Project
from pairlens.minisatellites.costs import EventCosts
from pairlens.multiple import by_consistency
from pairlens.multiple.aligning import align_multiple
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens.multiple.strands import on_other_strand, oriented
from pairlens.phylogeny.aligned_distances import AlignedSet
from pairlens.phylogeny.bootstrap import bootstrap_seconds, bootstrap_support
from pairlens.phylogeny.distances import (
    DistanceBasis,
    DistanceMatrix,
    between_maps,
    between_sequences,
)
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.phylogeny.sequence_set import MAX_MEMBERS, ScoredSet, SequenceSet
from pairlens.phylogeny.tree_building import TreeMethod, build_tree
from pairlens.progress import Progress, check_seconds, ignore_progress, part_of
from pairlens.projects.tree_settings import TreeSettings
from pairlens.sequences.kinds import Kind
from pairlens.sequences.maps import Map, as_map
from pairlens.threads import thread_count


def distances(
    sequences: SetArgument,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    corrected: bool | None = None,
    costs: EventCosts | None = None,
    kind: Kind | str | None = None,
    distances: DistanceMatrix | None = None,
    max_seconds: float | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> DistanceMatrix:
    """Return the distance between every two sequences, or between every two minisatellite maps.

    For sequences it is the share of the shorter one's residues that an optimal alignment does not
    pair with an identical residue. `corrected` allows for repeated substitutions at a site. Maps
    are compared under `costs`; giving these makes each letter of a sequence a repeat unit.

    The rows of a `MultipleAlignment`, or of the one that is open in a project, are compared as they
    are aligned, so no scoring applies. Their distance is the share of differing residues in the
    columns where neither row has a gap or an ambiguity code.

    A project supplies its members and whatever is not given here. `distances` is an earlier
    result, which is returned if it was computed from the same input. If the work is estimated to
    take longer than `max_seconds`, `TooSlow` is raised before it starts.
    """
    _check_types(costs, distances)
    project = as_project(sequences)
    if costs is None and (aligned := _aligned(project or sequences, kind, corrected)):
        if scoring is not None or mode is not None:
            raise ModelError(
                "The rows of an alignment are compared as they are aligned, so they take no "
                "scoring. To align each pair afresh, give the sequences alone."
            )
        if distances and distances.basis == aligned.basis:
            return distances
        check_seconds(aligned.seconds, max_seconds)
        return aligned.distances(threads, progress)
    members = _members(project or sequences, kind)
    of_maps = project.inputs.is_of_maps if project else isinstance(members.records[0], Map)
    if of_maps or costs is not None:
        if corrected or scoring is not None or mode is not None:
            raise ModelError(
                "Maps are scored by the costs of amplification, mutation and indel alone, so they "
                "take no other scoring and no correction."
            )
        costs = costs or (project.inputs.event_costs if project else EventCosts())
        if distances and distances.basis == DistanceBasis(members.records, costs):
            return distances
        task = between_maps(members, costs)
    else:
        settings = _settings(project, scoring, mode)
        corrected = _saved(project).corrected if corrected is None else corrected
        if distances and distances.basis == DistanceBasis(members.records, settings, corrected):
            return distances
        task = between_sequences(ScoredSet(members, settings), corrected=corrected)
    check_seconds(task.seconds, max_seconds)
    return task.run(threads, progress)


_distances = distances  # inside `tree`, that name is a parameter


def tree(
    sequences: SetArgument,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    method: TreeMethod | str | None = None,
    corrected: bool | None = None,
    outgroup: Iterable[str] | None = None,
    midpoint: bool | None = None,
    bootstrap: int = 0,
    seed: int = 1,
    costs: EventCosts | None = None,
    kind: Kind | str | None = None,
    distances: DistanceMatrix | None = None,
    max_seconds: float | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Phylogeny:
    """Build a tree from the `distances` of sequences or maps, by bionj (the default), nj or upgma.

    The tree is rooted on the names in `outgroup`, or at its `midpoint`. Otherwise only UPGMA's
    tree has a root. A project gives the tree that the window shows: its saved method, correction
    and outgroup apply unless they are overridden, and a tree with no other root is rooted at its
    midpoint.

    The tree of an alignment has a leaf for each row, in their order. With `bootstrap`, that many
    samples of its columns give the `support` of the branches; `seed` decides the samples.

    >>> tree(["ACGTACGT", "ACGTACGA", "ACGTTTTA"], method="upgma").newick
    '(seq3:0.21875,(seq1:0.0625,seq2:0.0625):0.15625);'
    """
    project = as_project(sequences)
    saved = _saved(project)
    method = member_named(TreeMethod, method or saved.tree_method, "method", ModelError)
    if outgroup is not None:
        outgroup = (outgroup,) if isinstance(outgroup, str) else tuple(outgroup)
    if outgroup and midpoint:
        raise ModelError("Root the tree on an outgroup or at its midpoint, but not both.")
    given, aligned = project or sequences, None
    if bootstrap:
        if costs is not None or (aligned := _aligned(given, kind, corrected)) is None:
            raise ModelError(
                "A bootstrap samples the columns of an alignment. Align the sequences first."
            )
        seconds = bootstrap_seconds(aligned, bootstrap, seed)
        is_known = isinstance(distances, DistanceMatrix) and distances.basis == aligned.basis
        if not (distances and is_known and (method, bootstrap, seed) in distances.supports):
            check_seconds(seconds, max_seconds)
    share = 1 / (1 + bootstrap)
    measured = _distances(
        given,
        scoring,
        mode,
        corrected=corrected,
        costs=costs,
        kind=kind,
        distances=distances,
        max_seconds=max_seconds,
        threads=threads,
        progress=part_of(progress, 0, 0.9 * share),
    )
    if method not in measured.trees:
        measured.trees[method] = build_tree(measured, method, part_of(progress, 0.9 * share, share))
    if outgroup is None:
        outgroup = () if midpoint else _surviving(saved.outgroup, measured.names)
    if midpoint is None:
        midpoint = project is not None and method is not TreeMethod.UPGMA
    built = measured.trees[method]
    found = Phylogeny.of(measured, method, built, _maps(measured), outgroup, midpoint=midpoint)
    if aligned is None:
        return found
    if (key := (method, bootstrap, seed)) not in measured.supports:
        step = part_of(progress, share, 1)
        measured.supports[key] = bootstrap_support(
            aligned, built, *key, thread_count(threads), step
        )
    return replace(found, bootstrap=measured.supports[key])


def msa(
    sequences: SetArgument,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    method: MsaMethod | str | None = None,
    guide: TreeMethod | str | None = None,
    embeddings: ModelArgument = None,
    adjust_direction: bool = False,
    kind: Kind | str | None = None,
    distances: DistanceMatrix | None = None,
    max_seconds: float | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> MultipleAlignment:
    """Align two or more sequences, by auto (the default), consistency or an older method.

    Those are profiles, consensus and exact. The rows keep the order of the input. `guide` is the
    method of the guide tree, and `embeddings` names a protein language model, as in `align`.
    Nucleotide sequences on the other strand than the rest get a notice, or with `adjust_direction`
    are turned round. A project supplies its members, scoring and method. `distances` and
    `max_seconds` are as in the function `distances`; only profiles and consensus use the former.

    >>> msa(["GATTACA", "GATACA", "GATTACAT"], mode="global").rows
    ('GATTACA-', 'GAT-ACA-', 'GATTACAT')
    """
    _check_types(None, distances)
    project = as_project(sequences)
    method = member_named(MsaMethod, method or _saved(project).msa_method, "method", ModelError)
    guide = member_named(TreeMethod, guide, "guide", ModelError) if guide else None
    most = by_consistency.MAX_MEMBERS if method.uses_probabilities else MAX_MEMBERS
    members = _members(project or sequences, kind, most)
    family = ScoredSet(members, _settings(project, scoring, mode))
    if embeddings is not None:  # refuse what can be refused before anything is downloaded
        method.check_model(replace(family.settings, embeddings=str(embeddings)))
        family = ScoredSet(
            members, with_model(family.settings, embeddings, members.records, progress)
        )
    if family.kind.is_nucleotide and (strays := on_other_strand(members.records)):
        family = ScoredSet(oriented(members, strays, turn=adjust_direction), family.settings)

    def measure(step: Progress) -> DistanceMatrix:
        if distances and distances.basis == DistanceBasis(family.members.records, family.settings):
            return distances
        task = between_sequences(family)
        check_seconds(task.seconds, max_seconds)
        return task.run(threads, step)

    return align_multiple(
        family,
        method,
        Lazy(measure),
        progress,
        guide,
        threads=thread_count(threads),
        max_seconds=max_seconds,
    )


def _check_types(costs: object, distances: object) -> None:
    if not isinstance(costs, EventCosts | None):
        raise ModelError(f"The costs must be an EventCosts, not {costs!r}.")
    if not isinstance(distances, DistanceMatrix | None):
        raise ModelError("The distances must be a DistanceMatrix, as `distances` returns one.")


def _aligned(
    given: SetArgument, kind: Kind | str | None, corrected: bool | None
) -> AlignedSet | None:
    """Return the rows of an alignment, or of a project's open one. Otherwise return None."""
    if isinstance(given, MultipleAlignment):
        records, layout = given.records, given.layout
    elif isinstance(given, Project) and (edits := given.inputs.alignment) and edits.version:
        records, layout = given.inputs.sequences_of(edits), edits.version.gap_layout
        corrected = _saved(given).corrected if corrected is None else corrected
    else:
        return None
    return AlignedSet(tuple(as_sequences(records, kind)), layout, corrected=bool(corrected))


def _members(given: SetArgument, kind: Kind | str | None, most: int = MAX_MEMBERS) -> SequenceSet:
    if isinstance(given, Project):
        given = given.inputs.typed(given.inputs.set_members(given.inputs.tree.members))
    return SequenceSet.of(as_sequences(given, kind), most)


def _settings(
    project: Project | None, scoring: ScoringArgument, mode: Mode | str | None
) -> Settings:
    default = project.inputs.settings if project else PRESETS[DEFAULT_PRESET]
    return as_settings(scoring, mode, default)


def _saved(project: Project | None) -> TreeSettings:
    """Return a project's choices, or else the defaults."""
    return project.inputs.tree.with_known_methods() if project else TreeSettings()


def _surviving(outgroup: tuple[str, ...], names: tuple[str, ...]) -> tuple[str, ...]:
    """Return what is left of a saved outgroup, now that the members may have changed."""
    left = tuple(sorted(set(outgroup).intersection(names)))
    return left if len(left) < len(names) else ()


def _maps(measured: DistanceMatrix) -> tuple[Map, ...]:
    basis = measured.basis
    if basis is None or not isinstance(basis.scoring, EventCosts):
        return ()
    return tuple(map(as_map, basis.records))

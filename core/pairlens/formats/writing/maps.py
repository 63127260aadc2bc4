"""Writes minisatellite maps with their legend."""

from collections.abc import Sequence

from pairlens.formats.reading.maps import FIRST_LINE
from pairlens.sequences.maps import Map, legend_of, separator_of


def format_maps(maps: Sequence[Map]) -> str:
    """Format maps as FASTA, with their legend in comments at the top."""
    spell = separator_of(maps).join
    lines = [FIRST_LINE, *(f"# {name}\t{dna}" for name, dna in legend_of(maps))]
    for each in maps:
        lines += [f">{each.id} {each.description}".rstrip(), spell(each.units)]
    return "\n".join([*lines, ""])

"""Reads the chains of PDB and mmCIF files as sequences, through gemmi."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from pairlens.errors import FormatError
from pairlens.formats.reading.parsers.origin import Origin
from pairlens.sequences.features import Feature
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.structure import (
    HELIX,
    HELIX_310,
    HELIX_PI,
    STRAND,
    STRUCTURE,
    UNMODELLED,
    has_elements,
    labelled,
    runs_of,
)

MMCIF_START = re.compile(r"(?:#.*\n\s*)*data_\S*\s*\n")
_PDB_START = re.compile(
    r"HEADER(?: {2}|\n)|TITLE {4}|COMPND {2}|REMARK[ \n]|CRYST1 |MODEL +\d|SEQRES +\d|HELIX +\d|"
    r"SHEET +\d|EXPDTA {2}|PARENT |PFRMAT |(?:ATOM +|HETATM *)\d+ "
)

_HELIX_CLASSES = {1: HELIX, 3: HELIX_PI, 5: HELIX_310, 6: HELIX}
"""By the PDB's number. The rest, such as polyproline, are not among DSSP's helices."""
_CONFORMATIONS = {
    "HELX_RH_AL_P": HELIX,
    "HELX_RH_3T_P": HELIX_310,
    "HELX_RH_PI_P": HELIX_PI,
    "STRN": STRAND,
}
_MISSING_RESIDUE = re.compile(r"REMARK 465 +(?:\d+ +)?\w{1,3} (.) +(-?\d+[A-Za-z]?)\s*$")
_LEGACY_WIDTH = 72
"""Before 1996 the columns after this held the entry's name and the line's number."""


class _Element(NamedTuple):
    """A helix or a strand, between two residues in the authors' numbering."""

    kind: str
    chain: str
    first: str
    last: str


def is_pdb(start: str, text: str) -> bool:
    """Words such as TITLE may also stand above FASTA, so atoms have to follow them."""
    if not _PDB_START.match(start):
        return False
    return start.startswith("HEADER    ") or bool(re.search(r"(?m)^(?:ATOM +|HETATM *)\d", text))


def pdb_records(text: str, origin: Origin) -> Iterator[list[Sequence]]:
    import gemmi

    text = text.lstrip()
    try:
        try:
            structure = gemmi.read_pdb_string(text)
        except RuntimeError:
            structure = gemmi.read_pdb_string(text, max_line_length=_LEGACY_WIDTH)
    except (RuntimeError, ValueError) as error:
        raise _damaged("a PDB", origin, error) from None
    if text.startswith("HEADER") and "\nSEQRES" in text and not re.search(r"(?m)^END *\b", text):
        origin.note("it has no END line, so it may be cut off")
    missing: dict[str, list[str]] = defaultdict(list)
    for found in filter(None, (_MISSING_RESIDUE.match(x[:72]) for x in structure.raw_remarks)):
        missing[found[1].strip()].append(found[2])
    helices = [
        _between(kind, helix)
        for helix in structure.helices
        if (kind := _HELIX_CLASSES.get(helix.pdb_helix_class.value or 1))
    ]
    yield _chains(structure, helices, missing, origin)


def mmcif_records(text: str, origin: Origin) -> Iterator[list[Sequence]]:
    import gemmi

    try:
        block = gemmi.cif.read_string(text)[0]
        structure = gemmi.make_structure_from_block(block)
    except (RuntimeError, ValueError, IndexError) as error:
        raise _damaged("an mmCIF", origin, error) from None
    missing: dict[str, list[str]] = defaultdict(list)
    for row in _category(block, "_pdbx_poly_seq_scheme."):
        if "auth_seq_num" in row and not row["auth_seq_num"]:
            number = f"{row.get('pdb_seq_num') or ''}{row.get('pdb_ins_code') or ''}"
            missing[row.get("pdb_strand_id") or ""].append(number)
    yield _chains(structure, list(_conformations(block)), missing, origin)


def _damaged(sort: str, origin: Origin, error: Exception) -> FormatError:
    cause = " ".join(str(error).split())[:160].rstrip(".")
    return FormatError(f"{origin.source} is {sort} file that is cut off or damaged: {cause}.")


def _category(block: Any, name: str) -> list[dict[str, Any]]:
    columns = block.get_mmcif_category(name)
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=False)]


def _conformations(block: Any) -> Iterator[_Element]:
    """gemmi passes over the strands and the kinds of helix that DSSP and AlphaFold list here."""
    for row in _category(block, "_struct_conf."):
        kind = _CONFORMATIONS.get(sort := str(row.get("conf_type_id")).upper())
        if sort == "HELX_P":
            stated = str(row.get("pdbx_PDB_helix_class"))
            kind = _HELIX_CLASSES.get(int(stated) if stated.isdecimal() else 1)
        if kind:
            first, last = (
                f"{row.get(f'{end}_auth_seq_id') or row.get(f'{end}_label_seq_id')}"
                f"{row.get(f'pdbx_{end}_PDB_ins_code') or ''}"
                for end in ("beg", "end")
            )
            chain = row.get("beg_auth_asym_id") or row.get("beg_label_asym_id") or ""
            yield _Element(kind, chain, first, last)


def _between(kind: str, part: Any) -> _Element:
    first, last = part.start, part.end
    return _Element(kind, first.chain_name, str(first.res_id.seqid), str(last.res_id.seqid))


def _chains(
    structure: Any, listed: list[_Element], missing: dict[str, list[str]], origin: Origin
) -> list[Sequence]:
    """Return the polymers of the first model."""
    structure.merge_chain_parts()
    structure.setup_entities()
    structure.assign_label_seq_id()
    strands = [_between(STRAND, each) for sheet in structure.sheets for each in sheet.strands]
    info = dict(structure.info)
    entry = "_".join(info.get("_entry.id", "").split())
    entry = origin.name if entry.upper() in ("", "XXXX") else entry
    title, records = " ".join(info.get("_struct.title", "").split()), []
    for chain in structure[0] if len(structure) else ():
        if (kind := _kind_of(chain.get_polymer())) is None:
            continue
        letters, numbers = _residues(structure, chain.get_polymer(), kind, origin)
        name = f"{entry}_{chain.name or 'A'}"
        own = [each for each in (*strands, *listed) if each.chain == chain.name]
        absent = [place for place, number in enumerate(numbers) if not number]
        if len(absent) == len(missing[chain.name]):
            for place, number in zip(absent, missing[chain.name], strict=True):
                numbers[place] = number
        features = [Feature(STRUCTURE, ((0, len(letters)),), name=name)]
        features += _elements(own, numbers, set(absent), origin)
        features += (Feature(UNMODELLED, (span,)) for span in runs_of(absent))
        records.append(
            Sequence(
                letters,
                name,
                description=title,
                stated_kind=kind,
                features=labelled(features),
                numbering=tuple(numbers),
            )
        )
    if not records:
        raise FormatError(f"{origin.source} is a structure with no protein or nucleic acid in it.")
    proteins = [each for each in records if each.kind is Kind.PROTEIN]
    if proteins and not any(has_elements(each.features) for each in proteins):
        origin.note("it lists no helices or strands. DSSP can add them")
    return records


def _kind_of(polymer: Any) -> Kind | None:
    sort = polymer.check_polymer_type().name if len(polymer) else ""
    if sort.startswith("Peptide"):
        return Kind.PROTEIN
    return {"Dna": Kind.DNA, "DnaRnaHybrid": Kind.DNA, "Rna": Kind.RNA}.get(sort)


def _residues(structure: Any, polymer: Any, kind: Kind, origin: Origin) -> tuple[str, list[str]]:
    """Return a chain's full sequence, and the number of each residue that has coordinates."""
    import gemmi

    entity, modelled = structure.get_entity_of(polymer), list(polymer.first_conformer())
    names = [gemmi.Entity.first_mon(each) for each in entity.full_sequence] if entity else []
    if all(0 < (residue.label_seq or 0) <= len(names) for residue in modelled):
        numbers = [""] * len(names)
        for residue in modelled:
            numbers[residue.label_seq - 1] = str(residue.seqid)
    else:
        names, numbers = [x.name for x in modelled], [str(x.seqid) for x in modelled]
        if modelled[-1].seqid.num - modelled[0].seqid.num >= len(modelled):
            origin.note("it gives no full sequence, so residues without coordinates are lacking")
    parents = {each.res_id.name: each.parent_comp_id for each in structure.mod_residues}

    def letter(name: str) -> str:
        for each in (parents.get(name, name), name):
            known = gemmi.find_tabulated_residue(each)
            if known is not None and known.one_letter_code.isalpha():
                return known.one_letter_code.upper()
        return "X" if kind is Kind.PROTEIN else "N"

    letters = {name: letter(name) for name in set(names)}
    return "".join(map(letters.__getitem__, names)), numbers


def _elements(
    listed: list[_Element], numbers: list[str], absent: set[int], origin: Origin
) -> Iterator[Feature]:
    """Yield elements that do not overlap. A strand is listed once for each sheet that it is in, so
    overlapping strands are joined. Otherwise a shared residue goes to the helix, or the later."""
    places = {number: place for place, number in enumerate(numbers)}
    spans = []
    for each in listed:
        if each.first in places and each.last in places:
            spans.append(
                (each.kind != STRAND, places[each.first], places[each.last] + 1, each.kind)
            )
        else:
            origin.note("helices or strands that end at no residue of their chain were left out")
    owners: dict[int, tuple[int, str]] = {}
    for number, (is_helix, start, stop, kind) in enumerate(sorted(spans)):
        owner = (number, kind) if is_helix else owners.get(start, (number, kind))
        owners |= dict.fromkeys(range(start, stop), owner)
    held = defaultdict(list)
    for place in sorted(owners.keys() - absent):
        held[owners[place]].append(place)
    for (_, kind), own in held.items():
        yield Feature(kind, runs_of(own))

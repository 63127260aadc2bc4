"""Made-up structures, as PDB and mmCIF text."""

from Bio.SeqUtils import seq3

RESIDUES = "MKVLAEGTWHRDSYNQFTLVPICE"
NUMBERS = [*map(str, range(7, 13)), "12A", "12B", *map(str, range(13, 29))]
STATES = "--HHHHHH-GGG--EEEE------"
MISSING = 0, 20, 21
"""The first methionine has no coordinates either, and the tryptophan is a modified one."""
_REST = "   0.000   0.000  1.00 20.00           C"


def _residues():
    for place, (letter, number) in enumerate(zip(RESIDUES, NUMBERS, strict=True)):
        code = number[-1] if number[-1].isalpha() else " "
        yield place, "TRO" if letter == "W" else seq3(letter).upper(), number.rstrip(code), code


def pdb(*, has_elements=True):
    own = list(_residues())

    def at(place, width=4):
        _, name, number, code = own[place]
        return f"{name} A{number:>{width}}{code}"

    names = [name for _, name, _, _ in own]
    lines = [f"{'HEADER    TOY':62}9ZZZ"]
    lines += [f"REMARK 465     {at(place, 6)}" for place in MISSING]
    lines += [
        f"SEQRES {k // 13 + 1:3} A {len(own):4}  {' '.join(names[k : k + 13])}" for k in (0, 13)
    ]
    lines += [f"MODRES 9ZZZ {at(8, 5)} TRP  MODIFIED"]
    if has_elements:
        lines += [
            f"HELIX    1   1 {at(2, 5)} {at(7, 5)} 1",
            f"HELIX    2   2 {at(9, 5)} {at(11, 5)} 5",
        ]
        lines += [f"SHEET    1   A 1 {at(14)} {at(17)} 0"]
    for place, name, _, _ in (each for each in own if each[0] not in MISSING):
        record = "HETATM" if name == "TRO" else "ATOM  "
        lines += [f"{record}{place + 1:5}  CA  {at(place)}   {3.8 * place:8.3f}{_REST}"]
    return "\n".join([*lines, "TER", "END", ""])


def mmcif():
    """As DSSP and AlphaFold write it, with the strands among the conformations."""
    own = [(place, name, number, code.strip() or "?") for place, name, number, code in _residues()]

    def loop(category, keys, rows):
        head = "".join(f"_{category}.{key}\n" for key in keys.split())
        return f"loop_\n{head}" + "".join(" ".join(map(str, row)) + "\n" for row in rows)

    elements = (
        ("HELX_RH_AL_P", 2, 7),
        ("HELX_RH_3T_P", 9, 11),
        ("TURN_TY1_P", 12, 13),
        ("STRN", 14, 17),
    )
    return "".join(
        (
            "data_9ZZZ\n_entry.id 9ZZZ\n_entity.id 1\n_entity.type polymer\n",
            "_entity_poly.entity_id 1\n_entity_poly.type 'polypeptide(L)'\n",
            "_struct_asym.id X\n_struct_asym.entity_id 1\n",
            loop("entity_poly_seq", "entity_id num mon_id", ((1, k + 1, x) for k, x, _, _ in own)),
            loop(
                "pdbx_struct_mod_residue",
                "id auth_asym_id auth_seq_id auth_comp_id label_comp_id parent_comp_id",
                [(1, "A", 13, "TRO", "TRO", "TRP")],
            ),
            loop(
                "pdbx_poly_seq_scheme",
                "pdb_strand_id pdb_seq_num auth_seq_num pdb_ins_code",
                (("A", n, "?" if k in MISSING else n, code) for k, _, n, code in own),
            ),
            loop(
                "struct_conf",
                "conf_type_id beg_auth_asym_id beg_auth_seq_id pdbx_beg_PDB_ins_code "
                "end_auth_seq_id pdbx_end_PDB_ins_code",
                ((sort, "A", *own[x][2:], *own[y][2:]) for sort, x, y in elements),
            ),
            loop(
                "atom_site",
                "id type_symbol label_atom_id label_alt_id label_comp_id label_asym_id "
                "label_entity_id label_seq_id auth_seq_id pdbx_PDB_ins_code auth_asym_id Cartn_x "
                "Cartn_y Cartn_z occupancy B_iso_or_equiv",
                (
                    (k + 1, "C", "CA", ".", x, "X", 1, k + 1, n, code, "A", 4 * k, 0, 0, 1, 20)
                    for k, x, n, code in own
                    if k not in MISSING
                ),
            ),
        )
    )

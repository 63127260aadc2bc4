"""PDB, mmCIF and bracket notation, and attaching a chain to a row."""

import gzip
import io
import warnings

import pytest
from Bio import SeqIO
from Bio.PDB import MMCIFParser, PDBParser

import pairlens
from pairlens.multiple.chains import attach_chain
from pairlens.progress import ignore_progress
from pairlens.sequences.structure import UNMODELLED, features_of_notation
from tests import structures
from tests.samples import EXAMPLES
from tests.shared_data import shared_path


def read(text):
    return pairlens.read(io.BytesIO(text if isinstance(text, bytes) else text.encode()))


def labels(features):
    return {each.name: each.spans for each in features if each.name}


def missing(chain):
    return [k for each in chain.features if each.kind == UNMODELLED for k in range(*each.spans[0])]


@pytest.mark.parametrize("form", [structures.pdb, structures.mmcif])
@pytest.mark.parametrize("pack", [str.encode, lambda text: gzip.compress(text.encode())])
def test_a_chain_has_its_full_sequence_numbering_and_elements(form, pack):
    (chain,) = read(pack(form()))
    assert (chain.id, chain.residues) == ("9ZZZ_A", structures.RESIDUES)
    assert list(chain.numbering) == structures.NUMBERS
    assert chain.secondary_structure == structures.STATES
    assert missing(chain) == list(structures.MISSING)
    assert list(labels(chain.features))[1:] == ["α1", "η1", "β1"]
    part = chain.part(6, 10)
    assert (part.number(0), part.secondary_structure) == ("12A", "HH-G")


def test_a_file_without_helices_or_strands_says_so():
    with pytest.warns(pairlens.Notice, match="no helices or strands"):
        assert set(read(structures.pdb(has_elements=False))[0].secondary_structure) == {"-"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (structures.mmcif()[:-9], "mmCIF file that is cut off"),
        ("HEADER    TOY\nEND\n", "no protein or nucleic acid"),
        (">x\nGGGAAACCC\n(((...\n", "9 residues, and 6 brackets"),
    ],
)
def test_a_damaged_file_names_its_cause(text, cause):
    with pytest.raises(pairlens.PairlensError, match=cause):
        read(text)


@pytest.mark.filterwarnings("ignore::pairlens.Notice")
def test_fasta_under_a_title_is_no_structure():
    assert read("TITLE     my proteins\n>a\nMKVLW\n")[0].residues == "MKVLW"


@pytest.mark.parametrize(
    "name",
    ["1a4w.pdb", "1a8o.pdb", "1mbn.pdb", "4hhb.pdb", "4zhl.cif", "AF-V9WDR2-F1-model_v4.cif"],
)
def test_real_files_agree_with_biopython(name):
    path, is_cif = shared_path(f"data/structures/{name}"), name.endswith(".cif")
    with warnings.catch_warnings(action="ignore"):
        theirs = SeqIO.to_dict(SeqIO.parse(path, "cif-seqres" if is_cif else "pdb-seqres"))
        model = (MMCIFParser if is_cif else PDBParser)(QUIET=True).get_structure("", path)[0]
    chains = pairlens.read(path)
    assert sorted(x.residues for x in chains) == sorted(str(x.seq) for x in theirs.values())
    for chain in chains:
        numbers = [f"{x.id[1]}{x.id[2].strip()}" for x in model[chain.id[-1]] if "CA" in x]
        modelled = [x for k, x in enumerate(chain.numbering) if k not in missing(chain)]
        assert modelled == numbers[: len(modelled)] and all(chain.numbering)
        assert "X" not in chain.residues


def test_the_old_layout_gives_what_the_new_one_does():
    old, new = (
        [(x.residues, x.numbering, x.secondary_structure) for x in pairlens.read(shared_path(name))]
        for name in ("data/structures/2hhb-legacy-columns.pdb", "data/structures/4hhb.pdb")
    )
    assert old == new and len(old) == 4


def test_thrombins_triad_has_its_known_numbers_and_the_example_has_1mbns_helices():
    thrombin = pairlens.read(shared_path("data/structures/1a4w.pdb"))[1]
    triad = [thrombin.residues[thrombin.index_of_number(x)] for x in ("57", "102", "195", "60D")]
    assert triad == ["H", "D", "S", "W"]
    lines = (x.split("\t") for x in (EXAMPLES / "globins.tsv").read_text("utf-8").splitlines())
    shipped = [((int(x[4]) - 1, int(x[5])),) for x in lines if x[6:7] == ["helix"]]
    myoglobin = pairlens.read(shared_path("data/structures/1mbn.pdb"))[0]
    assert shipped == [each.spans for each in myoglobin.features if each.kind == "HELIX"]


def test_brackets_give_stems_and_letters_give_elements():
    (rna,) = read(">t a tRNA\nGGGAGGAAACCAGCAAAGCCCC\n(((.((...)).((...))))) (-3.20)\n")
    assert (rna.description, labels(rna.features)) == (
        "a tRNA",
        {"S1": ((0, 3), (19, 22)), "S2": ((4, 6), (9, 11)), "S3": ((12, 14), (17, 19))},
    )
    knot = labels(features_of_notation("<<-<.AA>>>..aa"))
    assert knot == {"S1": ((0, 4), (7, 10)), "S2": ((5, 7), (12, 14))}
    protein = labels(features_of_notation("CHH..HHTTEE-HGGG"))
    assert protein == {"α1": ((1, 3), (5, 7)), "β1": ((9, 11),), "η1": ((13, 16),)}


def test_a_chain_is_carried_over_to_the_row_that_it_fits():
    chains, own = read(structures.pdb()), structures.RESIDUES
    longer = pairlens.Sequence(f"PP{own[:5]}WWW{own[5:]}", "longer", offset=100)
    rows = {0: pairlens.Sequence("CCPPGGWWHHMMNNDDKKRRAA", "other"), 5: longer}
    found = attach_chain(chains, rows, 0, ignore_progress)
    assert (found.row, found.identical, found.paired) == (5, 24, 24)
    assert labels(found.features)["α1"] == ((104, 107), (110, 113))
    assert "89 % identity" in found.describe() and "low" not in found.describe()
    assert "low" in attach_chain(chains, {0: rows[0]}, 0, ignore_progress).describe()
    assert attach_chain(chains, {1: longer, 2: longer}, 2, ignore_progress).row == 2
    with pytest.raises(pairlens.PairlensError, match="need a nucleotide chain"):
        attach_chain(chains, {0: pairlens.Sequence("GATTACA")}, 0, ignore_progress)
    with pytest.raises(pairlens.PairlensError, match="no secondary structure"):
        attach_chain([longer], rows, 0, ignore_progress)


@pytest.mark.filterwarnings("ignore::pairlens.Notice")
@pytest.mark.parametrize("name", ["1a8o.pdb", "1mbn.pdb", "1a4w.pdb", "AF-V9WDR2-F1-model_v4.cif"])
def test_the_best_of_many_unrelated_rows_gets_a_warning(name):
    rows = pairlens.read(shared_path("data/alignment-files/pfam-PF00111-seed.stk"))
    chains = pairlens.read(shared_path(f"data/structures/{name}"))
    assert "low" in attach_chain(chains, dict(enumerate(rows)), None, ignore_progress).describe()

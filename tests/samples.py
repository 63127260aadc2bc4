"""Small records made up for the tests."""

import random
from importlib.resources import files

EXAMPLES = files("pairlens_resources") / "examples"
GLOBINS, FAU = str(EXAMPLES / "haemoglobin.fasta"), str(EXAMPLES / "fau.embl")
NUCLEASES = str(EXAMPLES / "nucleases.fasta")
SERINE_RICH = str(EXAMPLES / "low-complexity.fasta")
ODD_NAME = "a<b>&$x_1$"

PLASMID = "ATGGCTAAAGGTGAAGAACTGTTCACCGGTGTTGTTCCGATCCTGGTTGAACTGGACTAA"
GENBANK = f"""\
LOCUS       pTest                     60 bp    DNA     circular SYN 01-JAN-2020
DEFINITION  A test
            plasmid.
ACCESSION   ZZ000002
VERSION     ZZ000002.1
FEATURES             Location/Qualifiers
     source          1..60
     CDS             complement(join(4..12,19..30))
                     /gene="abc"
                     /product="a <b>bold</b> protein"
     promoter        55..6
                     /label="over the origin"
     misc_feature    XX000001.1:1..5
ORIGIN
        1 {" ".join(PLASMID.lower()[k : k + 10] for k in range(0, 60, 10))}
//
"""
SWISS = """\
ID   TEST_HUMAN              Reviewed;          24 AA.
AC   Q00001; Q00002;
DT   01-JAN-1990, integrated into UniProtKB/Swiss-Prot.
DE   RecName: Full=Test protein;
RN   [1]
RX   MEDLINE; 1234.
FT   DOMAIN          3..20
FT                   /note="Kringle; partial"
FT   DISULFID        4..19
FT   VARIANT         7
FT                   /note="G -> A"
FT   REGION          ?..9
SQ   SEQUENCE   24 AA;  2500 MW;  0000000000000000 CRC64;
     MKVCAWGHEE LLPQRSTVCW YDEF
//
"""
PROSITE = """\
CC   Made up for the tests.
//
ID   DISTAL_HIS; PATTERN.
AC   PS99001;
DE   Around the <b>distal</b> histidine.
PA   H-G-x-K-V-
PA   x(2,3)-[AF].
//
ID   A_PROFILE; MATRIX.
AC   PS99002;
MA   /GENERAL_SPEC: ALPHABET='ACDEFGHIKLMNPQRSTVWY'; LENGTH=2;
//
ID   A_RULE; RULE.
AC   PS99003;
RU   A rule in words.
//
ID   EVERYWHERE; PATTERN.
AC   PS99004;
PA   L-x-[ST].
CC   /TAXO-RANGE=??E?V; /SKIP-FLAG=TRUE;
//
"""


def random_protein(rng, length):
    return "".join(rng.choices("AAACDDEEFGGHIIKKLLLLMNNPPQRRSSSTTVVWY", k=length))


def mutated(rng, protein, rate):
    """With substitutions at that rate, and a twentieth as many insertions and deletions."""
    changes = (random_protein(rng, rng.choices([1, 0, 2], [40, 1, 1])[0]) for _ in protein)
    return "".join(y if rng.random() < rate else x for x, y in zip(protein, changes, strict=True))


def descendants(count, length, rng, rate=0.08):
    """A family in which each protein descends from an earlier one."""
    proteins = [random_protein(rng, length)]
    while len(proteins) < count:
        proteins.append(mutated(rng, rng.choice(proteins), rate))
    return proteins


def write_database(path, count, seed=1):
    """Unrelated proteins, but for a family that every tenth belongs to."""
    rng = random.Random(seed)
    founder = random_protein(rng, 80)
    texts = [
        random_protein(rng, rng.randint(30, 160))
        if k % 10
        else mutated(rng, founder, rng.uniform(0.1, 0.5))
        for k in range(count)
    ]
    path.write_text("".join(f">p{k} protein <b>{k}\n{text}\n" for k, text in enumerate(texts)))
    return texts

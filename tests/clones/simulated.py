"""Simulated clones, and their reads as trace files."""

import struct
from itertools import product

import numpy as np
from Bio.Seq import Seq

SPACING = 12
SENSE = [x for x in map("".join, product("ACGT", repeat=3)) if x not in ("TAA", "TAG", "TGA")]


def dna(random, length):
    return "".join(random.choices("ACGT", k=length))


def gene(random, codons):
    return "ATG" + "".join(random.choices(SENSE, k=codons - 2)) + "TAA"


def turned(bases):
    return str(Seq(bases).reverse_complement())


def other_base(random, base):
    return random.choice("ACGT".replace(base, ""))


def mutated(random, bases, places):
    for place in sorted(places, reverse=True):
        size, sort = random.randint(1, 9), random.choice(["base", "insertion", "deletion"])
        new = {"base": other_base(random, bases[place]), "insertion": dna(random, size)}
        gone = {"base": 1, "deletion": size}.get(sort, 0)
        bases = bases[:place] + new.get(sort, "") + bases[place + gone :]
    return bases


def applied(differences, bases):
    for each in reversed(differences):
        stop = each.start + len(each.reference)
        assert bases[each.start : stop] == each.reference
        bases = bases[: each.start] + each.alternative + bases[stop:]
    return bases


def signal(alleles, shares):
    """Four channels, in the order ACGT, with a bell for each base of each allele."""
    count = min(map(len, alleles))
    peaks, channels = SPACING * np.arange(1, count + 1), np.zeros((4, SPACING * (count + 2)))
    for allele, share in zip(alleles, shares, strict=True):
        channels[["ACGT".index(x) for x in allele[:count]], peaks] += 1000 * share
    bell = np.exp(-(np.arange(-8, 9) ** 2) / 12)
    return np.array([np.convolve(x, bell, "same") for x in channels]).astype(int), peaks


def abi(alleles, shares=(1,), qualities=None):
    """The calls are those of the first allele."""
    channels, peaks = signal(alleles, shares)
    calls = alleles[0][: len(peaks)]
    tags = [
        (b"PBAS", 2, 2, 1, calls.encode()),
        (b"PCON", 2, 2, 1, bytes(qualities or [50] * len(calls))),
        (b"PLOC", 2, 4, 2, peaks.astype(">i2").tobytes()),
        (b"FWO_", 1, 2, 1, b"GATC"),
        *(
            (b"DATA", 9 + k, 4, 2, x.astype(">i2").tobytes())
            for k, x in enumerate(channels[[2, 0, 3, 1]])
        ),
    ]
    body, directory = b"", b""
    for name, number, kind, size, value in tags:
        place = value if len(value) <= 4 else struct.pack(">I", 128 + len(body))
        entry = name, number, kind, size, len(value) // size, len(value), place
        directory += struct.pack(">4sIHHII4s4x", *entry)
        body += value
    root = b"tdir", 1, 1023, 28, len(tags), len(directory), 128 + len(body)
    return (b"ABIF\0e" + struct.pack(">4sIHHIII", *root)).ljust(128, b"\0") + body + directory


def scf(bases, version):
    channels, peaks = signal([bases], [1])
    chances = np.array([[40 * (x == base) for x in bases] for base in "ACGT"], np.uint8)
    if version == 3:
        differences = np.diff(channels, 2, prepend=np.zeros((4, 2), int)) % 65536
        samples = differences.astype(">u2").tobytes()
        calls = peaks.astype(">u4").tobytes() + chances.tobytes() + bases.encode()
    else:
        samples = channels.T.astype(">u2").tobytes()
        rows = zip(peaks, chances.T, bases, strict=True)
        calls = b"".join(struct.pack(">I4Bc3x", x, *y, z.encode()) for x, y, z in rows)
    sizes = channels.shape[1], 128, len(bases), 0, 0, 128 + len(samples), 0, 0
    header = struct.pack(">4s8I4sI", b".scf", *sizes, b"%d.00" % version, 2)
    return header.ljust(128, b"\0") + samples + calls

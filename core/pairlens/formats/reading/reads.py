"""Reads sequencing reads with their qualities and traces, from any format of sequences."""

import io
from dataclasses import replace

import numpy as np

from pairlens.errors import FormatError
from pairlens.formats.reading.parsers.origin import Origin
from pairlens.formats.reading.parsers.traces import ABI_START, SCF_START, parse_trace
from pairlens.formats.reading.sequences import parse_sequences
from pairlens.formats.text import decode, tidy
from pairlens.sequences.reads import Integers, Read

_PHRED_OFFSET = 33


def parse_reads(content: bytes | str, source: str, name: str) -> list[Read]:
    """Return the reads of a file. A single one has the `name` of the file, since sequencing
    services give every trace of a plate the same sample name."""
    if isinstance(content, bytes) and content.startswith((ABI_START, SCF_START)):
        read = parse_trace(content, Origin(source, name))
        return [replace(read, name=name, bases=read.bases.upper())]
    records = parse_sequences(content, source, name).records
    if protein := next((each for each in records if not each.kind.is_nucleotide), None):
        raise FormatError(f"{source} holds a protein, {protein.id}, and a read is DNA or RNA.")
    qualities = _fastq_qualities(content, source)
    if [*map(len, qualities)] != [*map(len, records)]:
        qualities = []
    return [
        Read(x.id if len(records) > 1 else name, x.residues, qualities[k] if qualities else None)
        for k, x in enumerate(records)
    ]


def _fastq_qualities(content: bytes | str, source: str) -> list[Integers]:
    from Bio.SeqIO.QualityIO import FastqGeneralIterator

    if isinstance(content, bytes) and content.startswith(b"\t\0"):  # SnapGene
        return []
    text = (
        decode(content, source) if isinstance(content, bytes) else tidy(content, source)
    ).strip()
    if not text.startswith("@"):
        return []
    lines = (own for _, letters, own in FastqGeneralIterator(io.StringIO(text + "\n")) if letters)
    return [np.array([max(ord(sign) - _PHRED_OFFSET, 0) for sign in line]) for line in lines]

"""Reference values and real data that may not be shipped. Tests that need them skip without."""

import json
from pathlib import Path

import pytest
from Bio import SeqIO

SHARED = Path(__file__).resolve().parents[2] / "shared"
ABSENT = "needs the folder 'shared' beside the clone"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason=ABSENT)


def shared_path(relative):
    if not SHARED.is_dir():
        pytest.skip(ABSENT)
    return SHARED / relative


def shared_cases(relative, select=lambda content: content, name="id"):
    """The cases of a JSON file, as parameters of a test."""
    if not SHARED.is_dir():
        return [pytest.param(None, marks=pytest.mark.skip(reason=ABSENT))]
    cases = select(json.loads((SHARED / relative).read_text("utf-8")))
    return [pytest.param(case, id=case[name]) for case in cases]


def real_sequence(name):
    """A file under data/, or the name of a protein of the thesis."""
    is_file = "/" in name
    with shared_path("data/" + (name if is_file else "thesis-proteins.fasta")).open() as stream:
        return next(str(r.seq) for r in SeqIO.parse(stream, "fasta") if is_file or r.id == name)

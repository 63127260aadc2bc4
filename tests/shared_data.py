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


class NoNeedlessSkips:
    """A pytest plugin that fails the run if tests skip for lack of a folder that is there.

    The folder is found from pytest's root and not from `SHARED`, so a wrong `SHARED` is caught.
    """

    def __init__(self, root):
        self.folder, self.skipped = root.parent / "shared", []

    def pytest_runtest_logreport(self, report):
        if report.skipped and ABSENT in str(report.longrepr) and self.folder.is_dir():
            self.skipped.append(report.nodeid)

    pytest_collectreport = pytest_runtest_logreport  # for a module that skips as a whole

    def pytest_sessionfinish(self, session):
        if self.skipped and session.exitstatus == pytest.ExitCode.OK:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED

    def pytest_terminal_summary(self, terminalreporter):
        for test in self.skipped:
            terminalreporter.line(f"FAILED {test} - skipped though {self.folder} exists", red=True)

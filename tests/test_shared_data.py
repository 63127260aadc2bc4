"""A run fails if tests skip for lack of the shared data while its folder exists."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.shared_data import ABSENT

ROOT = Path(__file__).resolve().parents[1]
IN_A_TEST = f"def test_data(): pytest.skip({ABSENT!r})"
BY_A_MARK = f"@pytest.mark.skipif(True, reason={ABSENT!r})\ndef test_data(): pass"
WHOLE_MODULE = f"pytest.skip({ABSENT!r}, allow_module_level=True)"
OTHER_REASON = "def test_data(): pytest.skip('needs Xvfb')"


@pytest.mark.parametrize(
    ("source", "folder_exists", "fails"),
    [
        pytest.param(IN_A_TEST, True, True, id="in a test"),
        pytest.param(BY_A_MARK, True, True, id="by a mark"),
        pytest.param(WHOLE_MODULE, True, True, id="a whole module"),
        pytest.param(IN_A_TEST, False, False, id="in a bare clone"),
        pytest.param(OTHER_REASON, True, False, id="for another reason"),
    ],
)
def test_a_skip_fails_the_run_only_if_the_data_is_there(tmp_path, source, folder_exists, fails):
    (clone := tmp_path / "clone").mkdir()
    (clone / "test_data.py").write_text(f"import pytest\n{source}\n")
    (clone / "test_other.py").write_text("def test_other(): pass\n")
    if folder_exists:
        (tmp_path / "shared").mkdir()
    command = [sys.executable, "-m", "pytest", "-p", "tests.conftest", "--rootdir", clone, clone]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert "1 passed, 1 skipped" in done.stdout
    assert done.returncode == (1 if fails else 0)
    assert ("skipped though" in done.stdout) == fails

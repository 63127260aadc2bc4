"""The `pairlens` command's window on a real X server, which the offscreen tests never load."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from pairlens_workbench.system.requirements import missing_libraries

PAIRLENS = Path(sys.executable).with_name("pairlens")


@pytest.fixture
def environment():
    if not (shutil.which("Xvfb") and shutil.which("xdotool")) or missing_libraries("xcb"):
        assert not os.environ.get("CI"), "CI must install Xvfb and xdotool"
        pytest.skip("needs Xvfb, xdotool and the X libraries of Qt")
    command = [
        "Xvfb",
        "-displayfd",
        "1",
        "-screen",
        "0",
        "1366x768x24",
        "-nolisten",
        "tcp",
        "-noreset",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            display = f":{server.stdout.readline().strip()}"
            yield os.environ | {"DISPLAY": display, "QT_QPA_PLATFORM": "xcb"}
        finally:
            server.terminate()


def eventually(attempt, process):
    deadline = time.monotonic() + 120
    while not (result := attempt()):
        assert process.poll() is None and time.monotonic() < deadline
        time.sleep(0.5)
    return result


def test_the_command_opens_the_window_on_the_example(environment):
    def run(*command):
        return subprocess.run(command, env=environment, capture_output=True, text=True).stdout

    def copied_alignment():
        run("xdotool", "windowfocus", "--sync", found.split()[0], "key", "ctrl+c")
        paste = "from PySide6.QtGui import QGuiApplication as A; print(A([]).clipboard().text())"
        return run(sys.executable, "-c", paste).strip()

    with subprocess.Popen([PAIRLENS], env=environment, stderr=subprocess.PIPE) as app:
        try:
            search = "xdotool", "search", "--onlyvisible", "--name", "^Pairlens$"
            found = eventually(lambda: run(*search), app)
            assert "# Score: 290.5" in eventually(copied_alignment, app)
            run("xdotool", "key", "ctrl+q")
            errors = app.communicate(timeout=60)[1]
            assert app.returncode == 0 and b"Traceback" not in errors
        finally:
            app.kill()

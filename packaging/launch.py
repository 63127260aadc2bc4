"""Runs Pairlens from a clone, installing what it needs into .venv first.

python3 packaging/launch.py              open the window
python3 packaging/launch.py ARGUMENT...  the same as `pairlens ARGUMENT...`
python3 packaging/launch.py test         run the tests; further arguments go to pytest
"""

from __future__ import annotations

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "pairlens-installed"
OLDEST_PYTHON = (3, 11)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Pairlens needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    testing = arguments[:1] == ["test"]
    install_python_packages("[dev]" if testing else "")
    if is_linux_root():
        install_system_libraries(arguments, testing)
    if testing:
        return hand_over(["-m", "pytest", *_IN_PARALLEL, *arguments[1:]], ROOT)
    # -P, or a random.py among the user's files would be imported in place of Python's.
    return hand_over(["-P", "-m", "pairlens_workbench", *arguments], Path.cwd())


def install_python_packages(extras: str) -> None:
    """Install again only when the project's needs or its place have changed."""
    key = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    installed = STAMP.read_text() if STAMP.exists() and PYTHON.exists() else ""
    if installed in (key + extras, key + "[dev]"):
        return
    say(f"Installing Pairlens into {VENV}. This takes a minute or two, once.")
    if not PYTHON.exists() or not quietly([str(PYTHON), "-m", "pip", "--version"]):
        create_environment()
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    require([*pip, "--editable", f".{extras}"])
    STAMP.write_text(key + extras)


def create_environment() -> None:
    if importlib.util.find_spec("ensurepip") is None and shutil.which("apt-get"):
        command = ["apt-get", "install", "-y", "python{}.{}-venv".format(*sys.version_info)]
        if not is_linux_root():
            sys.exit(f"This Python lacks its venv module. Run:\n\n    sudo {' '.join(command)}")
        install_as_root(command)
    require([sys.executable, "-m", "venv", "--clear", str(VENV)])


def install_system_libraries(arguments: list[str], testing: bool) -> None:
    """Install the libraries that Qt lacks, if this is root. For other users, `pairlens` itself
    prints the command."""
    query = [str(PYTHON), "-P", "-c", _ASK_FOR_COMMAND, *([] if testing else arguments)]
    command = subprocess.run(query, stdout=subprocess.PIPE, text=True).stdout.split()
    if command:
        say(f"Installing the system libraries that Qt needs: {' '.join(command)}")
        install_as_root(command)


# Asked of the environment, since only there can Qt's own files be found.
_IN_PARALLEL = "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"
_ASK_FOR_COMMAND = """
import sys
from pairlens_workbench.main import wants_window
from pairlens_workbench.system.requirements import install_command, missing_libraries, qt_platform
if wants_window(sys.argv[1:]):
    missing = sorted({*missing_libraries("xcb"), *missing_libraries(qt_platform())})
    print(*(missing and install_command(missing) or []))
"""


def install_as_root(command: list[str]) -> None:
    os.environ["DEBIAN_FRONTEND"] = "noninteractive"
    if command[0] == "apt-get":
        quietly(["apt-get", "update"])  # a new system has no package lists
    require(command)


def hand_over(arguments: list[str], folder: Path) -> int:
    os.chdir(folder)
    if os.name != "nt":  # there, exec would return to the prompt at once
        os.execv(PYTHON, [str(PYTHON), *arguments])
    return subprocess.call([str(PYTHON), *arguments])


def require(command: list[str]) -> None:
    """Standard input and output are left to Pairlens, which may be in a pipe."""
    if subprocess.call(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr):
        sys.exit(f"Pairlens could not be set up, because this failed:\n\n    {' '.join(command)}")


def quietly(command: list[str]) -> bool:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True).returncode == 0


def is_linux_root() -> bool:
    return sys.platform.startswith("linux") and os.geteuid() == 0


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

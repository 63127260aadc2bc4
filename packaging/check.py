"""Installs Pairlens as a user would, and tries it from outside the clone. For Linux, with Xvfb.

python3 packaging/check.py wheel    or sdist: builds it into dist, and installs it
python3 packaging/check.py git      installs the last commit
python3 packaging/check.py bundle   tries what bundle.py built
python3 packaging/check.py oldest   runs the tests with the oldest dependencies that are allowed
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path

from environments import ROOT, new_environment, run

_PATIENCE, _LONGEST_COMPILATION = 300, 15  # seconds
_ALIGN = "align", "asis:HEAGAWGHEE", "asis:PAWHEAE", "--preset=water", "--matrix=BLOSUM50"
_WITHOUT_PRIVILEGES = "setpriv", "--inh-caps=-all", "--bounding-set=-all"


def built(kind: str, folder: Path) -> str:
    python = new_environment(folder / "builder", "build")
    run(python, "-m", "build", "--quiet", f"--{kind}", "--outdir", ROOT / "dist", ROOT)
    archives = ROOT.glob("dist/pairlens-*" + {"wheel": ".whl", "sdist": ".tar.gz"}[kind])
    return str(max(archives, key=lambda path: path.stat().st_mtime))


def try_out(program: Path, installed: Path, home: Path, work: Path, *, waits: bool = False) -> None:
    """Run the program with its installed files read-only. Root drops its privileges for that."""
    work.mkdir()
    require(any(installed.rglob("manual/tour.md")), "The manual is missing.")
    environment = {"HOME": str(home), "PATH": os.defpath, "LANG": "C.UTF-8"}
    command = [*_WITHOUT_PRIVILEGES, str(program)] if os.geteuid() == 0 else [str(program)]
    run("chmod", "-R", "a-w", installed)
    try:
        for arguments, expected in (
            (("--version",), "-bit vectors"),
            ((*_ALIGN, "--gap-open=8", "--gap-extend=8"), "# Score: 28"),
            (("figure", "qq", *_ALIGN[1:], "--output=plot.pdf", "--format=json"), '"pages": 1'),
        ):
            printed = subprocess.check_output(
                [*command, *arguments], cwd=work, env=environment, text=True
            )
            require(expected in printed, f"{arguments[0]} printed: {printed}")
        try_window(command, environment, work, waits)
    finally:
        run("chmod", "-R", "u+w", installed)


def try_window(command: list[str], environment: dict[str, str], work: Path, waits: bool) -> None:
    """Check that the window shows its example, saves that alignment when asked, and quits."""
    server_command = [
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
    with subprocess.Popen(server_command, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout is not None
        environment = environment | {"DISPLAY": f":{server.stdout.readline().strip()}"}
        app = subprocess.Popen(command, cwd=work, env=environment)
        deadline, saved = time.monotonic() + _PATIENCE, work / "HBA_HUMAN-HBB_HUMAN.txt"

        def press(title: str, key: str) -> bool:
            require(time.monotonic() < deadline, "The window did not answer in time.")
            require(app.poll() in (None, 0), f"The window ended with status {app.returncode}.")
            time.sleep(0.7)
            focus = "search", "--onlyvisible", "--name", title, "windowfocus", "--sync", "%1"
            return all(
                not subprocess.run(
                    ["timeout", "5", "xdotool", *step], env=environment, capture_output=True
                ).returncode
                for step in (focus, ("key", key))
            )

        try:
            while not saved.exists():
                if press("^Export the alignment$", "Return"):
                    time.sleep(1)
                else:
                    press("^Pairlens$", "ctrl+e")
            require("# Score: 290.5" in saved.read_text(), "The example's score is wrong.")
            seen = None  # it goes on to compile what finds ties and margins
            while seen != (seen := kernels_in(Path(environment["HOME"]))):
                time.sleep(_LONGEST_COMPILATION * waits)
            while app.poll() is None:
                if not press("^Export the alignment$", "Escape"):  # one too many was asked for
                    press("^Pairlens$", "ctrl+q")
            require(app.returncode == 0, f"The window ended with status {app.returncode}.")
        finally:
            app.kill()
            server.terminate()
    require(not list(Path(environment["HOME"]).rglob("errors.log")), "An error was logged.")


def kernels_in(home: Path) -> dict[Path, int]:
    return {path: path.stat().st_mtime_ns for path in home.rglob("*.nbc")}


def try_bundle(folder: Path) -> None:
    """A copy in another folder must find the kernels that the first compiled."""
    compiled = []
    for name in ("first", "second place"):
        copy = shutil.copytree(ROOT / "dist/pairlens", folder / name, symlinks=True)
        try_out(copy / "pairlens", copy, folder / "home", folder / f"{name} work", waits=True)
        compiled.append(kernels_in(folder / "home"))
    require(bool(compiled[0]) and compiled[0] == compiled[1], "Kernels were compiled twice.")


def test_oldest(folder: Path) -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    bounded = [*project["dependencies"], *project["optional-dependencies"]["cluster"]]
    oldest = [re.sub(r">=([^,]+).*", r"==\1", each) for each in bounded]
    python = new_environment(folder / "venv", *oldest, "--editable", f"{ROOT}[dev]")
    run(python, "-m", "pytest", "-q", "--numprocesses=auto", ROOT / "tests")


def require(condition: bool, otherwise: str) -> None:
    if not condition:
        sys.exit(otherwise)


def main(kind: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "home").mkdir()
        if kind == "bundle":
            try_bundle(folder)
        elif kind == "oldest":
            test_oldest(folder)
        else:
            source = f"git+{ROOT.as_uri()}" if kind == "git" else built(kind, folder)
            program = new_environment(folder / "venv", source).with_name("pairlens")
            try_out(program, folder / "venv", folder / "home", folder / "work")
    print(f"{kind}: it works.")


if __name__ == "__main__":
    require(sys.argv[1:] in [[x] for x in ("wheel", "sdist", "git", "bundle", "oldest")], __doc__)
    main(sys.argv[1])

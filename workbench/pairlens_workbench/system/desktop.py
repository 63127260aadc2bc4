"""Puts Pairlens in the user's menu of applications, and has it open projects."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from importlib.resources import files
from pathlib import Path

import platformdirs

from pairlens.errors import PairlensError
from pairlens.formats.text import write_file

_PLACES = {
    "pairlens.desktop": "applications",
    "pairlens.xml": "mime/packages",
    "pairlens.svg": "icons/hicolor/scalable/apps",
    "pairlens.png": "icons/hicolor/256x256/apps",
}
_WINDOWS_TYPE = "Pairlens.Project"


def shipped(name: str) -> bytes:
    return (files("pairlens_resources") / "desktop" / name).read_bytes()


def _command() -> list[str]:
    is_bundle = getattr(sys, "frozen", False)
    return [sys.executable] if is_bundle else [sys.executable, "-P", "-m", "pairlens_workbench"]


def register(*, remove: bool) -> list[str]:
    """Register Pairlens with this user's desktop, or remove it. Return what was written or
    removed."""
    if sys.platform == "darwin":
        raise PairlensError("On macOS the bundle does this itself: move it to Applications.")
    if sys.platform == "win32":
        return _register_with_windows(remove)
    root, places = platformdirs.user_data_path(), []
    for name, folder in _PLACES.items():
        places.append(path := root / folder / name)
        try:
            path.unlink(missing_ok=True)
            if not remove:
                path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise PairlensError(f"Cannot change {path}: {error.strerror}.") from None
        if not remove:
            write_file(path, shipped(name).replace(b"Exec=pairlens", _exec_line().encode()))
    # A bundle's own libraries must not stand in for those of the system's tools.
    environment = os.environ | {"LD_LIBRARY_PATH": os.environ.get("LD_LIBRARY_PATH_ORIG", "")}
    for tool, folder in (
        ("update-mime-database", "mime"),
        ("update-desktop-database", "applications"),
    ):
        if shutil.which(tool):
            subprocess.run([tool, root / folder], capture_output=True, env=environment)
    return list(map(str, places))


def _exec_line() -> str:
    """The format escapes twice: once as a command, and once as a string."""
    words = (re.sub(r'(["`$\\])', r"\\\1", word).replace("%", "%%") for word in _command())
    return "Exec=" + " ".join(f'"{word}"' for word in words).replace("\\", "\\\\")


def _register_with_windows(remove: bool) -> list[str]:
    if sys.platform != "win32":
        return []
    import winreg

    program, *arguments = _command()
    windowed = Path(program).with_name("pythonw.exe" if arguments else "pairlens-window.exe")
    values = {
        ".pairlens": _WINDOWS_TYPE,
        _WINDOWS_TYPE: "Pairlens project",
        rf"{_WINDOWS_TYPE}\shell": "",
        rf"{_WINDOWS_TYPE}\shell\open": "",
        rf"{_WINDOWS_TYPE}\shell\open\command": subprocess.list2cmdline([windowed, *arguments])
        + ' "%1"',
    }
    keys = {rf"Software\Classes\{key}": value for key, value in values.items()}
    for key in reversed(keys) if remove else keys:
        if remove:
            with suppress(FileNotFoundError):
                winreg.DeleteKey(winreg.HKEY_CURRENT_USER, key)
        else:
            winreg.SetValue(winreg.HKEY_CURRENT_USER, key, winreg.REG_SZ, keys[key])
    return list(keys)

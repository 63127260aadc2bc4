"""Finds what would make Qt abort on Linux, where its own message often blames the wrong library.

The launcher runs this module, so it needs only the standard library.
"""

import ctypes
import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

NO_DISPLAY = """\
Pairlens cannot open its window: {reason}.
The commands need no display, for example:

    pairlens align first.fasta second.fasta"""

_PLUGINS = {"xcb": "libqxcb.so", "wayland": "libqwayland*.so"}
_ALWAYS_LOADED = ("libQt6Widgets.so.6", "libQt6OpenGL.so.6")
# Debian names a package after its library and version, but for these.
_DEBIAN_EXCEPTIONS = {
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
    "libz.so.1": "zlib1g",
}
_ARCH_PACKAGES = (
    ("libxcb-cursor", "xcb-util-cursor"),
    ("libxcb-icccm", "xcb-util-wm"),
    ("libxcb-image", "xcb-util-image"),
    ("libxcb-keysyms", "xcb-util-keysyms"),
    ("libxcb-render-util", "xcb-util-renderutil"),
    ("libxcb-util", "xcb-util"),
    ("libxcb", "libxcb"),
    ("libX11", "libx11"),
    ("lib(EGL|GL|OpenGL)", "libglvnd"),
    ("libg(lib|thread)", "glib2"),
    ("libdbus", "dbus"),
    ("libfontconfig", "fontconfig"),
    ("libfreetype", "freetype2"),
    ("libwayland", "wayland"),
)


def window_obstacle() -> str | None:
    """What stands in the way of a window, in words that say what to do."""
    if not sys.platform.startswith("linux"):
        return None
    platform = qt_platform()
    if platform == "xcb" and not os.environ.get("DISPLAY"):
        return NO_DISPLAY.format(reason="there is no display")
    if missing := missing_libraries(platform):
        return missing_message(missing)
    if platform == "xcb" and not _x_server_answers():
        return NO_DISPLAY.format(reason=f"the display {os.environ['DISPLAY']} does not answer")
    return None


def qt_platform() -> str:
    if chosen := os.environ.get("QT_QPA_PLATFORM"):
        return re.split("[;:-]", chosen)[0]
    return "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"


def missing_libraries(platform: str) -> list[str]:
    package = importlib.util.find_spec("PySide6")
    if package is None or package.origin is None:
        return []
    qt = Path(package.origin).parent / "Qt"
    needed = [qt / "lib" / name for name in _ALWAYS_LOADED]
    if platform in _PLUGINS:
        needed += (qt / "plugins" / "platforms").glob(_PLUGINS[platform])
    return unresolved_dependencies([path for path in needed if path.exists()])


def unresolved_dependencies(libraries: list[Path]) -> list[str]:
    """Ask ldd, which names all that is missing. The loader stops at the first."""
    if not libraries or not shutil.which("ldd"):
        return []
    listing = subprocess.run(
        ["ldd", *libraries],
        capture_output=True,
        text=True,
        errors="replace",
        env=os.environ | {"LC_ALL": "C"},
    )
    return sorted(set(re.findall(r"(\S+) => not found", listing.stdout)))


def install_command(libraries: list[str]) -> list[str] | None:
    """The command that installs these libraries here, to be run as root."""
    if shutil.which("apt-get"):
        return ["apt-get", "install", "-y", *dict.fromkeys(map(_debian_package, libraries))]
    for manager in ("dnf", "zypper"):
        if shutil.which(manager):
            return [manager, "install", "-y", *(f"{name}()(64bit)" for name in libraries)]
    if shutil.which("pacman"):
        return ["pacman", "-S", "--noconfirm", *dict.fromkeys(map(_arch_package, libraries))]
    return None


def missing_message(libraries: list[str]) -> str:
    message = f"Pairlens cannot open its window: this system lacks {', '.join(libraries)}.\n"
    if command := install_command(libraries):
        sudo = "" if os.geteuid() == 0 else "sudo "
        return f"{message}To install what is missing:\n\n    {sudo}{shlex.join(command)}"
    return f"{message}Install the packages that provide them."


def _debian_package(library: str) -> str:
    name, _, version = library.lower().partition(".so.")
    separator = "-" if name[-1].isdigit() else ""
    return _DEBIAN_EXCEPTIONS.get(library) or name + separator + version


def _arch_package(library: str) -> str:
    known = (package for pattern, package in _ARCH_PACKAGES if re.match(pattern, library))
    return next(known, library.partition(".so")[0])


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # A good connection is left open: a server with no other client would reset under Qt's feet.
    return not xcb.xcb_connection_has_error(connection)

import os
import shutil
import subprocess
import sys
from pathlib import Path

import PySide6
import pytest

from pairlens_workbench.system import requirements as system_check

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux is checked")
MISSING = ["libxcb-icccm.so.4", "libxcb-keysyms.so.1"]


def test_with_no_display_the_align_command_is_shown():
    unset = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in unset}
    command = [sys.executable, "-m", "pairlens_workbench"]
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert result.returncode == 2
    assert "no display" in result.stderr and "pairlens align" in result.stderr


@pytest.mark.skipif(not shutil.which("ldd"), reason="needs ldd")
def test_all_that_a_library_lacks_is_found(tmp_path):
    # A copy of the plugin that asks for two libraries which exist nowhere.
    plugin = Path(PySide6.__file__).parent / "Qt/plugins/platforms/libqxcb.so"
    content = plugin.read_bytes().replace(b"libQt6Gui.so", b"libQt6Xyz.so")
    (moved := tmp_path / plugin.name).write_bytes(content.replace(b"libQt6Core", b"libQt6Abcd"))
    found = system_check.unresolved_dependencies([moved])
    assert {"libQt6Xyz.so.6", "libQt6Abcd.so.6"} <= set(found) and "libc.so.6" not in found


@pytest.mark.parametrize(
    ("manager", "command"),
    [
        ("apt-get", "sudo apt-get install -y libxcb-icccm4 libxcb-keysyms1"),
        ("dnf", "sudo dnf install -y 'libxcb-icccm.so.4()(64bit)' 'libxcb-keysyms.so.1()(64bit)'"),
        ("pacman", "sudo pacman -S --noconfirm xcb-util-wm xcb-util-keysyms"),
    ],
)
def test_the_exact_install_command_is_printed(monkeypatch, manager, command):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setenv("DISPLAY", "unused")
    monkeypatch.setattr(system_check, "missing_libraries", lambda platform: MISSING)
    monkeypatch.setattr(shutil, "which", lambda name: name == manager)
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    assert system_check.window_obstacle().endswith(command)


def test_debian_package_names(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: name == "apt-get")
    libraries = ["libEGL.so.1", "libX11.so.6", "libdbus-1.so.3", "libgthread-2.0.so.0"]
    packages = ["libegl1", "libx11-6", "libdbus-1-3", "libglib2.0-0"]
    assert system_check.install_command(libraries)[3:] == packages

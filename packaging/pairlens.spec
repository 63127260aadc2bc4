# PyInstaller's recipe, which bundle.py runs. It gives a folder, since one file would be unpacked at
# every start.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

import pairlens

HERE = Path(SPECPATH)
ICON = str(HERE.parent / "resources/pairlens_resources/desktop/pairlens.png")

analysis = Analysis(
    [str(HERE / "entry.py")],
    hiddenimports=[
        # Kernels and figures are imported when first needed, some of them by name.
        *collect_submodules("pairlens"),
        *collect_submodules("pairlens_workbench.cli"),  # the commands are imported by name
        *(f"matplotlib.backends.backend_{name}" for name in ("agg", "pdf", "ps", "svg")),
    ],
    datas=[
        *collect_data_files("pairlens_resources"),
        *collect_data_files("Bio.Align.substitution_matrices"),
        # Each library's version, for --version, and its licence.
        *copy_metadata("pairlens", recursive=True),
    ],
    excludes=["tkinter", "distributed", "dask"],
    hooksconfig={"matplotlib": {"backends": ["Agg"]}},
    # The cache of compiled kernels is keyed by the text of their source.
    module_collection_mode={"pairlens": "pyz+py"},
)
archive = PYZ(analysis.pure)


def program(name, *, console):
    icon = None if sys.platform.startswith("linux") else ICON
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)


# On Windows and macOS a program either has a console or has none.
programs = [program("pairlens", console=True)]
if not sys.platform.startswith("linux"):
    programs.append(program("pairlens-window", console=False))
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="pairlens")

if sys.platform == "darwin":
    project = {"CFBundleTypeExtensions": ["pairlens"], "CFBundleTypeRole": "Editor"}
    BUNDLE(
        folder,
        name="Pairlens.app",
        icon=ICON,
        version=pairlens.__version__,
        info_plist={
            "CFBundleExecutable": "pairlens-window",
            "CFBundleDocumentTypes": [{"CFBundleTypeName": "Pairlens project", **project}],
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
        },
    )

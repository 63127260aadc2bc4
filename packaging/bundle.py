"""Builds dist/pairlens, a folder that runs with no Python installed: python3 packaging/bundle.py"""

import shutil
import tempfile
from pathlib import Path

from environments import ROOT, new_environment, run


def main() -> None:
    # In an environment of its own, so that nothing that only the tests need is swept in.
    with tempfile.TemporaryDirectory() as folder:
        python = new_environment(Path(folder, "venv"), f"{ROOT}[bundle]")
        places = "--distpath", ROOT / "dist", "--workpath", Path(folder, "work")
        run(
            python,
            "-m",
            "PyInstaller",
            "--noconfirm",
            "--log-level=WARN",
            *places,
            ROOT / "packaging/pairlens.spec",
        )
    shutil.copy(ROOT / "resources/pairlens_resources/CREDITS.md", ROOT / "dist/pairlens")
    for origin in ROOT.glob("dist/**/direct_url.json"):  # where it was built is nobody's concern
        origin.unlink()
    print(f"The bundle is {ROOT / 'dist/pairlens'}.")


if __name__ == "__main__":
    main()

"""What a report of a fault needs: the versions in use, and a log of unexpected errors."""

import platform
import traceback
from contextlib import suppress
from datetime import datetime
from importlib import metadata
from pathlib import Path

from pairlens.errors import PairlensError
from pairlens.folders import state_folder
from pairlens.simd.layout import vector_bits
from pairlens.version import __version__

_LIBRARIES = (
    *("numba", "llvmlite", "numpy", "scipy", "biopython", "matplotlib"),
    *("PySide6-Essentials", "pyqtgraph"),
)
_LARGEST_LOG = 2**20


def versions() -> str:
    try:
        vectors = f"{vector_bits()}-bit vectors"
    except PairlensError as error:
        vectors = str(error)
    lines = [f"pairlens {__version__}", vectors]
    lines.append(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            lines.append(f"{name} {metadata.version(name)}")
    return "\n".join(lines)


def log_error(error: BaseException) -> tuple[str, Path | None]:
    """The report, and the log that now has it. It holds no sequence, unless the message does."""
    trace = "".join(traceback.format_exception(error))
    report = f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{versions()}\n\n{trace}"
    path = state_folder() / "errors.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _LARGEST_LOG:
            path.replace(path.with_name("errors.old.log"))
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(report + "\n")
    except OSError:
        return report, None
    return report, path

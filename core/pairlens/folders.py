"""The folder in which Pairlens keeps its state between runs."""

import os
from pathlib import Path

import platformdirs


def state_folder() -> Path:
    return Path(os.environ.get("PAIRLENS_STATE_DIR") or platformdirs.user_state_dir("pairlens"))

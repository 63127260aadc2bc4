"""What `import pairlens` offers and loads."""

import ast
import doctest
import importlib
import inspect
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import pairlens

ROOT = Path(__file__).resolve().parents[2]
SOURCE = Path(pairlens.__file__).parent
WITH_EXAMPLES = [
    ".".join(path.relative_to(SOURCE.parent).with_suffix("").parts)
    for path in sorted(SOURCE.rglob("*.py"))
    if ">>> " in path.read_text("utf-8")
]
RELEASED_TYPES = "Alignment Matrix Motif PairlensError Scoring Sequence Significance __version__"
# The parameters that may be given by position, then those that must be named.
RELEASED_FUNCTIONS = {
    "align": (
        "a b scoring mode",
        "kind policy motifs motif_weight motif_bonus trim_motifs threads progress",
    ),
    "score_many": ("query targets scoring mode", "kind threads progress"),
    "zscore": ("a b scoring mode", "shuffles keep window seed kind threads progress"),
    "figure": (
        "alignment kind",
        "width height dpi font_size colours greyscale show hide columns window threshold shuffles "
        "seed threads progress",
    ),
}


@pytest.mark.parametrize("code", ["import pairlens", "from pairlens import *"])
def test_importing_the_library_loads_nothing_heavy(code):
    command = [sys.executable, "-c", f"import sys; {code}; print(*sys.modules)"]
    loaded = subprocess.check_output(command, text=True).split()
    assert not {"PySide6", "matplotlib", "scipy", "numba", "Bio"} & set(loaded)


def test_every_public_name_is_loaded_as_type_checkers_see_it():
    tree = ast.parse(Path(pairlens.__file__).read_text("utf-8"))
    imports = {
        alias.name: node.module
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and node.module.startswith("pairlens.")
        for alias in node.names
    }
    assert sorted(imports) == sorted(pairlens.__all__) == dir(pairlens)
    for name, module in imports.items():
        assert getattr(pairlens, name) is getattr(importlib.import_module(module), name)
    assert not hasattr(pairlens, "as_sequences")


def test_no_public_name_would_be_replaced_by_importing_a_package():
    assert not {each.name for each in pkgutil.iter_modules([SOURCE])} & set(pairlens.__all__)


def test_every_public_name_has_a_docstring_and_is_in_the_manual():
    manual = set(re.findall(r"`(\w+)", (ROOT / "docs/library.md").read_text("utf-8")))
    assert set(pairlens.__all__) - manual == set()
    for name in set(pairlens.__all__) - {"__version__"}:
        doc = getattr(pairlens, name).__doc__
        assert doc and not doc.startswith(f"{name}("), name  # a dataclass makes up such a one


def test_the_names_and_parameters_of_the_release_remain():
    assert set(RELEASED_TYPES.split()) <= set(pairlens.__all__)
    for name, (positional, named) in RELEASED_FUNCTIONS.items():
        parameters = inspect.signature(getattr(pairlens, name)).parameters
        by_position = [k for k, x in parameters.items() if x.kind is x.POSITIONAL_OR_KEYWORD]
        assert by_position == positional.split() and set(named.split()) <= set(parameters)


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_examples_in_docstrings(module):
    result = doctest.testmod(importlib.import_module(module))
    assert result.attempted and not result.failed

import doctest
import importlib
import subprocess
import sys
import threading

import numpy as np
import pytest

from pairlens.cache import ArrayCache
from pairlens.threads import run_wavefront


def test_importing_the_library_loads_nothing_heavy():
    code = "import sys, pairlens; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"PySide6", "matplotlib", "scipy", "numba", "Bio"} & set(loaded)


@pytest.mark.parametrize(
    "module",
    [
        "api.comparison",
        "api.pairwise",
        "api.trees",
        "scoring.matrix",
        "scoring.scoring",
        "sequences.sequence",
        "sequences.translation",
    ],
)
def test_examples_in_docstrings(module):
    result = doctest.testmod(importlib.import_module(f"pairlens.{module}"))
    assert result.attempted and not result.failed


def test_a_wavefront_keeps_its_order_and_reports_on_the_callers_thread():
    done, reporters = [], set()
    run_wavefront(
        lambda *cell: done.append(cell), 30, 20, 4, lambda _: reporters.add(threading.get_ident())
    )
    assert sorted(done) == list(np.ndindex(30, 20))
    when = {cell: place for place, cell in enumerate(done)}
    assert all(
        when[r, c] > max(when.get((r - 1, c), -1), when.get((r, c - 1), -1)) for r, c in done
    )
    assert reporters <= {threading.get_ident()}


def test_an_error_in_one_thread_ends_the_wavefront():
    def work(row, column):
        if (row, column) == (5, 3):
            raise MemoryError

    with pytest.raises(MemoryError):
        run_wavefront(work, 30, 20, 4, lambda _: None)


def test_the_cache_forgets_the_least_recently_used():
    cache, computed = ArrayCache(250), []
    for key in "abacab":
        cache.get(key, lambda key=key: computed.append(key) or np.zeros(100, np.uint8))
    assert (computed, cache.held_bytes) == (list("abcb"), 200)

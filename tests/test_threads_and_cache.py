import threading

import numpy as np
import pytest

from pairlens.cache import ArrayCache
from pairlens.threads import run_wavefront


def test_a_wavefront_keeps_its_order_and_reports_on_the_callers_thread():
    done, reporters, reported = [], set(), threading.Event()

    def work(*cell):
        assert reported.wait(10)  # or the pool could finish before the caller takes a row
        done.append(cell)

    def report(share):
        reporters.add(threading.get_ident())
        reported.set()

    run_wavefront(work, 30, 20, 4, report)
    assert sorted(done) == list(np.ndindex(30, 20))
    when = {cell: place for place, cell in enumerate(done)}
    assert all(
        when[r, c] > max(when.get((r - 1, c), -1), when.get((r, c - 1), -1)) for r, c in done
    )
    assert reporters == {threading.get_ident()}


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

"""A small kernel is run in new processes, since the cache is what carries over."""

import os
import subprocess
import sys

import pytest

KERNEL = """
import numpy as np
from pairlens.simd.compiling import on_compile
from pairlens.simd.jit import kernel
from pairlens.simd.layout import LANES, empty_vectors, vector_dtype
from pairlens.simd.vector import load, running_maximum, shift_in, store

@kernel
def scan(vectors):
    store(vectors, 0, running_maximum(shift_in(load(vectors, 0), 2)))

vectors = empty_vectors((1,), vector_dtype(32, 8))
vectors[LANES] = [1, 3, -5, 4, 0, 0, 9, 99]
with on_compile(lambda: print("compiled", end=" ")):
    scan(vectors)
print(*vectors[LANES][0])
"""
RESULT = "2 2 3 3 4 4 4 9"


@pytest.fixture
def run(tmp_path):
    (script := tmp_path / "script.py").write_text(KERNEL)

    def run(cache, script=script):
        environment = os.environ | {"PAIRLENS_CACHE_DIR": str(cache)}
        return subprocess.check_output([sys.executable, script], env=environment, text=True).strip()

    return run


def test_a_kernel_is_compiled_once_and_again_if_its_cache_is_damaged(run, tmp_path):
    assert run(tmp_path / "cache") == f"compiled {RESULT}"
    assert run(tmp_path / "cache") == RESULT
    for index in tmp_path.glob("cache/**/*.nbi"):
        index.write_bytes(b"damaged")
    assert run(tmp_path / "cache") == f"compiled {RESULT}"
    assert run(tmp_path / "cache") == RESULT


def test_kernels_work_when_the_cache_cannot_be_written(run, tmp_path):
    assert run(tmp_path / "script.py" / "not-a-folder") == f"compiled {RESULT}"
    assert not list(tmp_path.glob("**/*.nbi"))


def test_a_moved_source_finds_what_it_compiled(run, tmp_path):
    assert run(tmp_path / "cache") == f"compiled {RESULT}"
    (tmp_path / "moved").mkdir()
    moved = (tmp_path / "script.py").rename(tmp_path / "moved/script.py")
    assert run(tmp_path / "cache", moved) == RESULT

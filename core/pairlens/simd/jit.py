"""Compiles kernels when first called, and keeps them in the user's cache folder."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core.caching import CompileResultCacheImpl, FunctionCache, NullCache, _CacheLocator

from pairlens.simd.compiling import announce_compile

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL and starts no thread.

    The cache is keyed by the text of every package that holds kernels, since numba would miss an
    edit to a helper in another file.
    """
    compiled = numba.njit(nogil=True, error_model="numpy")(function)
    compiled._cache = _ForgivingCache(_DiskCache(function) if _writable_folder() else NullCache())
    return cast(Function, compiled)


def helper(function: Function) -> Function:
    """Compile a function that only kernels call. It allocates nothing, so it counts no
    references, and LLVM folds it into its caller."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, numba.njit(forceinline=True, error_model="numpy", **options)(function))


class _ForgivingCache(NullCache):  # type: ignore[misc]
    """A kernel cache that ignores disk errors: a damaged or full cache only costs a compilation."""

    def __init__(self, disk: Any) -> None:
        self._disk = disk

    def load_overload(self, signature: Any, context: Any) -> Any:
        compiled = None
        try:
            compiled = self._disk.load_overload(signature, context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self._disk.flush()
        if compiled is None:
            announce_compile()
        return compiled

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):
            self._disk.save_overload(signature, compiled)


class _Locator(_CacheLocator):  # type: ignore[misc]
    """Locates a kernel's cache by its module. numba's own locators use the path of the source, so a
    bundle that was moved would compile again.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> "_Locator":
        return cls(function)

    def get_cache_path(self) -> str:
        return f"{_writable_folder()}/{self._function.__module__}"

    def get_source_stamp(self) -> int:
        return 0  # the folder is named after the source

    def get_disambiguator(self) -> str:
        return str(self._function.__code__.co_firstlineno)


class _DiskCache(FunctionCache):  # type: ignore[misc]
    """numba's disk cache, in the folder that `_Locator` names."""

    class _impl_class(CompileResultCacheImpl):  # type: ignore[misc]
        """Makes numba use `_Locator` alone."""

        _locator_classes = (_Locator,)


@cache
def _writable_folder() -> Path | None:
    key = hashlib.sha256(numba.__version__.encode())
    try:
        simd = Path(__file__).parent
        packages = {simd, *(module.parent for module in simd.parent.glob("*/*_kernels.py"))}
        for source in sorted(source for package in packages for source in package.glob("*.py")):
            key.update(source.read_bytes())
        root = os.environ.get("PAIRLENS_CACHE_DIR") or platformdirs.user_cache_dir("pairlens")
        folder = Path(root, "kernels", key.hexdigest()[:16])
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder

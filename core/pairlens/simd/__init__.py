"""Explicit vectors for numba. No other package touches numba or LLVM.

`layout` and `compiling` are light. `vector` and `jit` import numba, so only kernel modules import
them, and kernel modules are themselves imported when first needed.
"""

"""Issues notices as warnings, for the functions whose results have no place for them."""

import inspect
import warnings
from collections.abc import Iterable

from pairlens.errors import Notice


def warn(notices: Iterable[str]) -> None:
    """Issue each notice as a `Notice` warning that points to the caller of the library."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("pairlens."):
        level, frame = level + 1, frame.f_back
    for notice in notices:
        warnings.warn(notice, Notice, stacklevel=level)

"""The view state as a project file stores it.

Each table here leads from a key of the file to the field that holds its value. The keys are the
released format and never change. A field may be renamed, together with its entry here.
"""

from typing import Any

import msgspec

from pairlens.errors import FormatError
from pairlens.projects.tree_settings import TreeSettings
from pairlens.projects.view import ViewState

Keys = dict[str, str]

_VIEW: Keys = {
    "plot": "plot",
    "side_panel": "side_panel",
    "layer": "layer",
    "within": "within",
    "cameras": "cameras",
    "dot_window": "dot_window",
    "dot_threshold": "dot_threshold",
    "other_strand_dots": "other_strand_dots",
    "path_on_dots": "path_on_dots",
    "colours": "colours",
    "confidence": "confidence",
    "margins": "margins",
    "most_accurate": "most_accurate",
    "model_path": "model_path",
    "local_matches": "local_matches",
    "policy": "policy",
    "optimum": "optimum",
    "seed": "seed",
    "compared_with": "compared_with",
    "selection": "selection",
    "top_column": "top_column",
    "row": "row",
    "features": "features",
    "hidden_features": "hidden_features",
    "stages": "stages",
    "bank": "database",
    "search_method": "search_method",
    "masks": "masks",
    "hit_filter": "hit_filter",
    "hit_order": "hit_order",
    "hit": "hit",
    "find": "pattern_query",
    "find_in": "pattern_database",
    "automaton": "automaton",
    "family": "tree",
    "editor": "editor",
    "event": "event",
    "shuffling": "shuffling",
    "figures": "figures",
}
_PARTS: dict[str, Keys] = {
    "find": {
        "word": "word",
        "errors": "errors",
        "edits": "edits",
        "both_strands": "both_strands",
        "overlapping": "overlapping",
        "markov": "markov",
    },
    "automaton": {"word": "word", "kind": "kind", "scores": "scores", "target": "target"},
    "family": {
        "plot": "plot",
        "joining": "tree_method",
        "strategy": "msa_method",
        "corrected": "corrected",
        "members": "members",
        "outgroup": "outgroup",
        "find": "find",
        "chosen": "chosen",
    },
    "editor": {
        "all_rows": "all_rows",
        "wrapped": "wrapped",
        "zoom": "zoom",
        "dots": "dots",
        "variable_only": "variable_only",
        "hidden_tracks": "hidden_tracks",
        "top_row": "top_row",
        "rows": "rows",
        "shows_tree": "shows_tree",
        "bootstrap": "bootstrap",
        "seed": "seed",
        "style": "style",
        "logo": "logo",
        "translation": "translation",
    },
    "shuffling": {"shuffles": "shuffles", "keep": "keep", "window": "window", "seed": "seed"},
    "figures": {
        "kind": "kind",
        "format": "format",
        "width": "width",
        "height": "height",
        "unit": "unit",
        "dpi": "dpi",
        "font_size": "font_size",
        "colours": "colours",
        "greyscale": "greyscale",
        "show": "show",
        "hide": "hide",
        "per_line": "per_line",
        "columns": "columns",
        "crop_a": "crop_a",
        "crop_b": "crop_b",
        "more_columns": "more_columns",
        "style": "style",
        "reference": "reference",
    },
}
"""The keys of the view whose value is an object, or a list of objects."""

_LENIENT_PARTS = "find", "automaton"
"""Releases have passed over unknown keys in these, so a file that has some must still open."""


def stored_view(view: ViewState, tree: TreeSettings) -> dict[str, Any]:
    """Return the view as plain data under the file's keys. The tree's settings are among them."""
    stored = _under_keys(msgspec.to_builtins(view), _VIEW)
    stored["family"] |= msgspec.to_builtins(tree)
    for key, keys in _PARTS.items():
        if isinstance(part := stored[key], dict):
            stored[key] = _under_keys(part, keys)
        else:
            stored[key] = [_under_keys(each, keys) for each in part]
    return stored


def restored_view(stored: dict[str, Any]) -> tuple[ViewState, TreeSettings]:
    """Return the view and the tree's settings in a file. A missing key takes its default."""
    stored = dict(stored)
    for key in _PARTS.keys() & stored.keys():
        keys, strict = _PARTS[key], key not in _LENIENT_PARTS
        if isinstance(part := stored[key], list):
            stored[key] = [_under_fields(each, keys, strict=strict) for each in part]
        else:
            stored[key] = _under_fields(part, keys, strict=strict)
    view = msgspec.convert(_under_fields(stored, _VIEW, strict=True), ViewState)
    return view, msgspec.convert(stored.get("family", {}), TreeSettings)


def _under_keys(values: dict[str, Any], keys: Keys) -> dict[str, Any]:
    key_of = {field: key for key, field in keys.items()}
    return {key_of[field]: value for field, value in values.items()}


def _under_fields(stored: Any, keys: Keys, *, strict: bool) -> Any:
    """Rename the keys of an object. Any other value is left for msgspec to refuse."""
    if not isinstance(stored, dict):
        return stored
    if strict and (unknown := stored.keys() - keys.keys()):
        raise FormatError(f"the view has the unknown key {', '.join(sorted(unknown))}.")
    return {keys[key]: value for key, value in stored.items() if key in keys}

"""The commands. Each parses its options, calls the library and prints the result.

This file imports nothing, because the window's start-up reads the list below.
"""

COMMANDS = {
    "align": "align",
    "score": "score",
    "differences": "clones",
    "zscore": "zscore",
    "stability": "costs",
    "distance": "costs",
    "figure": "figure",
    "motifs": "motifs",
    "survey": "motifs",
    "prosite": "motifs",
    "search": "databases",
    "rank": "databases",
    "allpairs": "allpairs",
    "population": "allpairs",
    "find": "patterns",
    "automaton": "patterns",
    "minisat": "minisatellites",
    "maps": "minisatellites",
    "tree": "trees",
    "msa": "multiple",
    "confidence": "multiple",
    "place": "multiple",
    "read": "records",
    "translate": "records",
    "fetch": "records",
    "matrix": "matrix",
    "derive": "matrix",
    "desktop": "desktop",
}
"""Each command, in the order of the help, with the module that has a function of that name."""

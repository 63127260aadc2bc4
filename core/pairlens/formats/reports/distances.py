"""Edit distance, common subsequence and message length, as plain data and for people."""

import math
from typing import Any

from pairlens.derivation.distances import EditDistances
from pairlens.significance.verdict import from_log


def distance_report(found: EditDistances) -> dict[str, Any]:
    return {
        "edit_distance": -found.edit.score,
        "edit_script": found.script,
        "edit_rows": list(found.edit.rows),
        "lcs_length": len(found.common),
        "lcs": found.common,
        "probability": 2**-found.message_bits,
        "message_length": found.message_bits,
        "unrelated_length": found.unrelated_bits,
        "likeliest_rows": list(found.likeliest.rows),
    }


def format_distances(found: EditDistances) -> str:
    return (
        f"Edit distance: {-found.edit.score:,}\n"
        f"From A to B (Match, Substitute, Delete, Insert): {found.script}\n\n"
        f"Longest common subsequence: {len(found.common):,}\n{found.common}\n\n"
        f"Probability of the likeliest alignment: {from_log(-found.message_bits * math.log10(2))}\n"
        f"Its message: {found.message_bits:,.1f} bits\n"
        f"The two apart: {found.unrelated_bits:,.1f} bits\n"
        "Alignment shortens the message only where the probabilities suit the pair.\n"
    )

"""The letters of aligned rows, as small integers."""

import numpy as np

from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP, RESIDUES

SYMBOLS, GAP_CODE = RESIDUES + GAP, len(RESIDUES)
CODE_OF_BYTE = np.full(256, GAP_CODE, np.uint8)
"""The index in `SYMBOLS` of each ASCII letter."""
CODE_OF_BYTE[as_bytes(SYMBOLS)] = range(len(SYMBOLS))

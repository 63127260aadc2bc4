"""The parts of a plot of A (down) against B (across). Cell (i, j) is centred on x = j, y = i."""

import os

os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"  # it would prefer PyQt, where that is installed

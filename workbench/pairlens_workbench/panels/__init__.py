"""The parts of the window. Each shows the document, and holds no algorithm."""

"""Figures, and the displayed alignment as text, for files and for the clipboard."""

"""Figures, and the colours and geometry that they share with the window.

Only `sheet` and the modules that draw on one import matplotlib, and `kinds` imports those late.
"""

"""Figures, and the colours and geometry that they share with the window.

Only `page_figure`, `fonts` and the modules that draw with them import matplotlib, and they are
imported when a figure is first drawn.
"""

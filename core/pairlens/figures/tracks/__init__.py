"""Tracks that the editor and the figure both draw, on a `Canvas`. None imports matplotlib."""

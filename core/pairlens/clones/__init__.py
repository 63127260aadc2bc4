"""Checks a clone: places its reads on the reference, and lists how they differ from it."""

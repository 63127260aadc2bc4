"""Marks, display names, groups and attached structures."""

"""Alignment as (max, +) algebra, and the automata that come of it (Comet, 1998, chapter 3)."""

"""Alignment as (max, +) algebra, and the automata built from it (Comet, 1998, chapter 3)."""

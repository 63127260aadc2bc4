"""The statistical significance of a score (Comet, 1998, chapter 5 and section 1.3.1)."""

"""Multiple sequence alignment, progressive or exact (Comet, 1998, 1.4)."""

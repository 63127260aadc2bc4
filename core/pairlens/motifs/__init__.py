"""PROSITE patterns: where they occur, and what it is worth to pair two occurrences."""

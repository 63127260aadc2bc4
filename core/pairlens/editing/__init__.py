"""Manual editing of alignments: gap edits, scoring, comparison and realignment."""

"""Compares all the sequences of a set with each other (Comet, 1998, 5.2.3 to 5.2.8)."""

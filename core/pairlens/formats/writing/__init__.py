"""Writes alignments, trees and other results in the formats of other programs."""

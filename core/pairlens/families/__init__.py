"""Sets of sequences or maps: distances, trees and multiple alignments (Comet, 1998, 1.4)."""

"""Sets of sequences or maps, the distances between them, and their trees."""

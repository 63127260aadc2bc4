"""The dynamic programming matrix as a heatmap, down to the arithmetic of each cell."""

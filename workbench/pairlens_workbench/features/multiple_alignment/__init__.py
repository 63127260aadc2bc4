"""The tree, the distances and the multiple alignment of the open sequences."""

"""The files that Pairlens stores and must open again: projects and the user's own scorings."""

"""File formats: reading, writing, reports, and the files that Pairlens stores for itself."""

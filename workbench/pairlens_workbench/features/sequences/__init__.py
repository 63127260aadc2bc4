"""Opening, pasting, fetching and translating sequences, and choosing A and B."""

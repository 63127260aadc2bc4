"""Whether chance could give the pair's score, tested by shuffling."""

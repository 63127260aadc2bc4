"""Co-optimal and near-optimal alignments, and further local matches of a pair."""

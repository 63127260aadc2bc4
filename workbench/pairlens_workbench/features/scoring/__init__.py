"""The mode, the scoring matrix and the gap costs, and the user's own matrices and presets."""

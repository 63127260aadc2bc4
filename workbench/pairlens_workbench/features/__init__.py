"""One package for each subject of the window. No feature imports another."""

"""The state of a piece of work, and its history."""

"""What a feature is made of: its actions, its panels, and the context that it is given."""

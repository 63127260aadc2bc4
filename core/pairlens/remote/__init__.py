"""What comes over the network. Nothing here runs unless the user asks."""

"""What drawings of results share, in the window or in a file."""

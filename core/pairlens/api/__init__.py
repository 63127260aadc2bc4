"""The public functions, one for each command. The window and the command line both call them."""

"""What the window and the commands need of the operating system. Nothing here uses Qt."""

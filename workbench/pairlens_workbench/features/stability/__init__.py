"""The map of the gap costs at which each alignment is optimal."""

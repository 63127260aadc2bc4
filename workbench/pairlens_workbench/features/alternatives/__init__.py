"""The lists of tied optima, of local matches and of counts."""

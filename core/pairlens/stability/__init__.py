"""How an alignment depends on the gap costs (Comet, 1998, 2.4; Gusfield and others, 1994)."""

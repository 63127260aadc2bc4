"""Downloads of records and of PROSITE. Nothing here runs unless the user asks."""

"""Controls and dialogs that several features use. They know of no feature."""

"""The document, the background jobs and the shared controllers. They need QtCore and no widget."""

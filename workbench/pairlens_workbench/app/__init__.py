"""The main window, which assembles the features. Nothing else imports this package."""

"""Data that ships with Pairlens. See CREDITS.md for its origin."""

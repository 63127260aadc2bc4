"""The reads of a clone on their reference."""

"""Sequences of steps with no flush between them, on one thread or two."""

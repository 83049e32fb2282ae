"""The model of the history checks."""

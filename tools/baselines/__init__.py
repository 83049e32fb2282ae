"""Writes the failures of runs as a baseline."""

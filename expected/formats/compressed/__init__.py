"""Compressed formats: their blocks, the modes of those, and how they decode."""

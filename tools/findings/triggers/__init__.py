"""Sets of checks described by what they have in common, and learning such descriptions from a run."""

"""The tables of the specification: pixel formats and types, internal formats, targets."""

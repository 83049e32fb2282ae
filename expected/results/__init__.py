"""The verdicts of a run, patterns over them, and baselines."""

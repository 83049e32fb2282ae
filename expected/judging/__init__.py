"""From what was allowed and what happened, to a verdict."""

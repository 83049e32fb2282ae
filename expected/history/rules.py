"""The rules of the history checks."""

from ..vocabulary import parse_rules

RULES = parse_rules("")

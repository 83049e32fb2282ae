"""The rules of the compression checks."""

from ..vocabulary import parse_rules

RULES = parse_rules("")

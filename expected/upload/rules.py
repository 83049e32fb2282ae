"""The rules of the upload checks."""

from ..vocabulary import parse_rules

RULES = parse_rules("")

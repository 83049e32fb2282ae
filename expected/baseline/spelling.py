"""Names and globs as people type them."""

from __future__ import annotations

from ..ledger import split_name
from ..names import BadName, parse_name
from ..triggers.pattern import WILDCARDS

_canonical_parts: set[tuple[int, str]] = set()


def canonical_name(text: str) -> str:
    """The name as a run spells it; text that is no name stays as it is."""
    if _canonical_parts.issuperset(enumerate(split_name(text))):  # parsing a million names would be slow
        return text
    try:
        name = parse_name(text).name
    except BadName:
        return text
    _canonical_parts.update(enumerate(split_name(name)))
    return name


def glob_hint(glob: str) -> str:
    """Why a name or glob may match nothing, to append to a message; empty if nothing is misspelt."""
    if WILDCARDS.search(glob):
        return ""
    try:
        parse_name(glob)
    except BadName as error:
        return f" ({error})"
    return ""

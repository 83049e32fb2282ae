"""Names and globs as people type them."""

from __future__ import annotations

from ...checks.keys import KEYS
from ...spec.names import FIELDS, BadName, nearest, parse_name
from ..ledger import split_name
from ..pattern import GL_PREFIX, WILDCARDS, glob_regex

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
    parts = GL_PREFIX.sub("", glob).split("/")
    if not WILDCARDS.search(glob) and len(parts) >= len(FIELDS):
        try:
            parse_name(glob)
        except BadName as error:
            return f" ({error})"
        return ""
    enums = [value for values in FIELDS.values() for value in values]
    for part in parts:
        word, equals, _ = part.partition("=")
        choices = list(KEYS) if equals else enums
        if word and not any(map(glob_regex((word,)).match, [*enums, *KEYS])):
            return nearest(WILDCARDS.sub("", word), choices)
    if WILDCARDS.search(glob):
        return ""
    return f" (did you mean {'' if parts[0] in FIELDS['call'] else '*/'}{glob}/*?)"

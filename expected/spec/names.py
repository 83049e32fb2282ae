"""From a name as a person types it, to a case."""

import difflib
from collections.abc import Collection, Iterable

from ..checks.calls import CALLS
from ..checks.case import Case, Options
from ..checks.keys import KEYS
from ..formats.catalog import INTERNAL_FORMATS
from ..formats.internal import BAD_INTERNAL_FORMATS
from ..formats.own import VARIABLE
from ..formats.pixels import BAD_FORMATS, BAD_TYPES, FORMATS, TYPES
from ..formats.targets import KIND_OF
from .requirements import problem

SYNTAX = "CALL/TARGET/INTERNAL_FORMAT/FORMAT/TYPE[/key=value]..."
FIELDS: dict[str, Collection[str]] = {
    "call": CALLS,
    "target": KIND_OF,
    "internal_format": (*INTERNAL_FORMATS, *BAD_INTERNAL_FORMATS),
    "format": (*FORMATS, *BAD_FORMATS),
    "type": (*TYPES, *BAD_TYPES),
}
_SPELLINGS = {field: {value.lower(): value for value in values} for field, values in FIELDS.items()}


class BadName(ValueError):
    """The text names no check."""


def nearest(text: str, choices: Iterable[str]) -> str:
    """A hint to append to a message; empty if nothing is near."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    close = difflib.get_close_matches(text.lower(), by_lower_case, n=1, cutoff=0.5)
    return f" (did you mean {by_lower_case[close[0]]}?)" if close else ""


def parse_field(field: str, text: str) -> str:
    """One of the first five parts, in any letter case, with or without `GL_` and `TEXTURE_`."""
    bare = text.strip().lower().removeprefix("gl_")
    if field == "target":
        bare = bare.replace("texture_", "", 1)
    spellings = _SPELLINGS[field]
    found = spellings.get(bare) or spellings.get("gl" + bare)
    if found is None:
        own = f"; one of your own needs {VARIABLE}" if field == "internal_format" else ""
        raise BadName(f"unknown {field.replace('_', ' ')} '{text}'{nearest(bare, FIELDS[field])}{own}")
    return found


def parse_name(name: str) -> Case:
    parts = name.strip().rstrip("/").split("/")
    if len(parts) < 5 or any("=" in part for part in parts[:5]):
        raise BadName(f"'{name}' is not the name of a check, which reads {SYNTAX}")
    call, target, internal_format, format, type = map(parse_field, FIELDS, parts)
    case = canonical(Case(call, target, internal_format, format, type, _parse_options(parts[5:])))
    if cause := problem(case):
        raise BadName(f"{case.name}: {cause}")
    return case


def canonical(case: Case) -> Case:
    """The default size depends on the target, so `Options` cannot drop it."""
    size = case.options.size
    is_default = size is not None and (*size, 1, 1)[:3] == KIND_OF[case.target].default_size
    return case.but(size=None) if is_default else case


def _parse_options(parts: list[str]) -> Options:
    values = {}
    for part in parts:
        written, equals, text = part.partition("=")
        key = written.strip().lower().removeprefix("gl_")
        if key not in KEYS:
            raise BadName(f"unknown key '{written}'{nearest(key, KEYS)}")
        if not equals or key in values:
            raise BadName(f"{key} is given twice" if equals else f"{key} needs a value: write {key}=VALUE")
        try:
            values[key] = KEYS[key].parse(text.strip())
        except ValueError as error:
            raise BadName(f"{part}: {error}") from None
    return Options(**values)

"""From some keys to a case that sets them: the keys that they need, and extents that fit."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from texelcheck.expected.checks.calls import CALLS, NO_PIXELS
from texelcheck.expected.checks.keys import KEYS
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF
from texelcheck.expected.spec.shared.fetch import fetched_pairs
from texelcheck.fixtures.plan import Keys, Pair

Wanted = Sequence[tuple[str, Any]]  # keys, each with its value, or None for any


def with_companions(wanted: Wanted, values_of: Callable[[str], Sequence[Any]], given: Keys) -> Iterator[Keys]:
    """Every way to add the wanted keys, and those that they need, to the given ones."""
    if not wanted:
        yield given
        return
    (name, value), *rest = wanted
    if name in given:
        yield from with_companions(rest, values_of, given) if value in (None, given[name]) else ()
        return
    for companions in KEYS[name].trial.companions:
        for each in values_of(name) if value is None else (value,):
            yield from with_companions([*rest, *companions], values_of, {**given, name: each})


def needed_by(call: str) -> Wanted:
    return [("parameter", None)] if CALLS[call].operation in ("query_level", "query_limit") else []


def fitted(keys: Keys, call: str, target: str) -> Keys:
    """Extents are tried with three numbers, of which a target and a call take what they can."""
    kind, fit = KIND_OF[target], dict(keys)
    dimensions = kind.dimensions or 3 - kind.default_size.count(1)
    if size := keys.get("size"):
        width, height, depth, *_ = (*size, 1, 1)
        fit["size"] = ((width, width, -(-depth // 6) * 6) if kind.is_cube else (width, height, depth))[
            :dimensions
        ]
    for name in keys.keys() & {"offset", "region"}:
        fit[name] = keys[name][: min(3 if target == CUBE_MAP else dimensions, CALLS[call].dimensions or 3)]
    return fit


def pair_for(call: str, internal_format: str, pair: Pair) -> Pair:
    """The pair, unless the call has no choice."""
    if CALLS[call].operation == "fetch":
        return fetched_pairs(INTERNAL_FORMATS[internal_format])[0]
    return pair if CALLS[call].has_pixels else NO_PIXELS

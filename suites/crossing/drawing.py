"""Random valid cases, from every call, target, format and key that a context has."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import islice
from random import Random
from typing import Any

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.checks.calls import CALLS, Call
from texelcheck.expected.checks.case import Case, Options
from texelcheck.expected.checks.keys import KEYS
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.targets import FACES, PROXIES
from texelcheck.expected.spec.names import canonical
from texelcheck.expected.spec.sequence.drawing import random_sequence
from texelcheck.fixtures.validity import is_valid_in, legal_pairs, targets_of
from texelcheck.suites.crossing.cases import (
    Wanted,
    fitted,
    needed_by,
    with_companions,
)
from texelcheck.suites.samples import ONE_OF_EACH_KIND

ROUND, SEQUENCES = 16, 3  # cases, and how many of them are sequences
MOST_KEYS = 10  # not counting those that they need
MOST_TEXELS = 1 << 17
ATTEMPTS = 4  # at the values of a key, before it is left out
SPREAD = 8  # a number can be so many times one that its key declares
# How often each is drawn, if not 1. These have the most keys.
_WEIGHTS = {
    "read": 8,
    "read_region": 4,
    "replace": 6,
    "define": 4,
    "query_limit": 0.01,
    "define_multisample": 0.1,
}


def draw_round(capabilities: Capabilities, seed: int, number: int) -> list[Case]:
    """It depends on no other round, so that workers can share the rounds out."""
    random = Random(f"{seed} {capabilities.profile} {number}")
    draws = [random_sequence] * SEQUENCES + [random_case] * (ROUND - SEQUENCES)
    return [draw(random, capabilities) for draw in draws]


def random_case(random: Random, capabilities: Capabilities) -> Case:
    """Keys are added one by one, and each is kept if the call stays valid."""
    case = None
    while case is None:
        case = _without_keys(random, capabilities)
    wanted = ["size"] * (random.random() < 0.7) + random.sample(_names(case), len(_names(case)))
    count = len(case.options.given) + random.randint(1, MOST_KEYS)
    for name in wanted:
        if len(case.options.given) >= count:
            break
        case = _with(random, capabilities, case, [(name, None)]) or case
    return canonical(case)


def _without_keys(random: Random, capabilities: Capabilities) -> Case | None:
    calls = _calls(capabilities)
    (operation,) = random.choices([*calls], [_WEIGHTS.get(each, 1) for each in calls])
    call = random.choice(calls[operation])
    formats = BLOCK_FORMATS if "blocks" in operation else random.choice((INTERNAL_FORMATS, ONE_OF_EACH_KIND))
    internal = INTERNAL_FORMATS[random.choice([*formats])]
    if capabilities.lacks(*internal.needs):
        return None
    pairs, natural = legal_pairs(capabilities, call.name, internal.name), internal.natural_pair
    pair = natural if natural in pairs and random.random() < 0.3 else random.choice(pairs)
    options = Options(seed=random.randrange(1000), profile=capabilities.profile)
    targets = targets_of(call)
    (target,) = random.choices(targets, [1 / 6 if each in (*FACES, *PROXIES) else 1 for each in targets])
    case = Case(call.name, target, internal.name, *pair, options)
    # A context may have no texture of the usual size, which is no power of two.
    return _with(random, capabilities, case, needed_by(call.name)) or _with(
        random, capabilities, case, [*needed_by(call.name), ("size", (4, 4, 2))]
    )


@cache
def _calls(capabilities: Capabilities) -> dict[str, list[Call]]:
    by_operation: dict[str, list[Call]] = {}
    for call in CALLS.values():
        if not capabilities.lacks(*call.needs):
            by_operation.setdefault(call.operation, []).append(call)
    return by_operation


def _names(case: Case) -> list[str]:
    return _names_for(case[:3])


@cache
def _names_for(fields: tuple[str, str, str]) -> list[str]:
    """A key such as round_trip changes the use. Sequences are drawn apart."""
    alone = ((key, Case(*fields, "", "", Options(**{key.name: key.tried[0]}))) for key in KEYS.values())
    return [
        key.name
        for key, case in alone
        if case.use in key.suits and key.name not in ("steps", "seed", "profile")
    ]


def _with(random: Random, capabilities: Capabilities, case: Case, wanted: Wanted) -> Case | None:
    given = {"profile": capabilities.profile, **case.options.given}
    for keys in islice(with_companions(wanted, partial(_values, random), given), 3 * ATTEMPTS):
        with suppress(ValueError):  # a number beyond the range of its key
            other = case._replace(options=Options(**fitted(keys, case.call, case.target)))
            if math.prod(other.options.size or ()) <= MOST_TEXELS and is_valid_in(capabilities, other):
                return other
    return None


def _values(random: Random, name: str) -> Sequence[Any]:
    key = KEYS[name]
    declared = random.choices(key.tried, k=ATTEMPTS)
    return [
        each if random.random() < 0.4 else random.choice(key.values[1:] or [_near(random, each)])
        for each in declared
    ]


def _near(random: Random, value: Any) -> Any:
    """Small numbers are the likeliest."""
    if isinstance(value, tuple) and all(isinstance(each, int) for each in value):
        return tuple(_near(random, extent) if random.random() < 0.9 else 0 for extent in value)
    if isinstance(value, float):
        return round(value * random.uniform(-2, 3), 2)
    if isinstance(value, int):
        return int(math.copysign((SPREAD * abs(value)) ** random.random(), value))
    return value

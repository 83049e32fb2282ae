"""Bad targets, levels, names and enums, and incomplete cubes: each fault alone, beside a valid twin.

The textures have a size that no other suite uses, so the twins are checks of their own.
"""

import pytest

from texelcheck.expected.checks.calls import BY_NAME, READ_CALLS
from texelcheck.expected.checks.keys import MISSING_OBJECTS
from texelcheck.expected.formats.pixels import BAD_FORMATS, BAD_TYPES
from texelcheck.expected.formats.targets import (
    BAD_TARGETS,
    CUBE_MAP,
    FACES,
    KIND_OF,
    KINDS,
    PROXIES,
    READABLE,
    highest_level,
)
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, product
from texelcheck.suites.samples import MEMORY, size_for, tiered

UNREADABLE_KINDS = [name for name, kind in KINDS.items() if not kind.dimensions]
INTERNAL_FORMATS = tiered(["RGBA8", "R32UI", "DEPTH32F_STENCIL8"], ["RGBA8"])


def reads(plan, internal_format, target, textures=({},), **rest):
    textures = crossed([{"size": size_for(target, 16, 2, 1)}], textures)
    return plan.reads(internal_format, [target], textures=textures, **{"states": MEMORY, **rest})


@pytest.mark.parametrize("internal_format", INTERNAL_FORMATS)
def test_valid_twins(checks, internal_format):
    checks.run([case for target in EVERY_TARGET for case in reads(checks.plan, internal_format, target)])


def test_bad_target(checks):
    plan = checks.plan
    by_target = [call for call in READ_CALLS if call != BY_NAME]
    cases = [case.but(target=CUBE_MAP) for case in reads(plan, "RGBA8", FACES[0], calls=by_target)]
    for target in (*PROXIES, *BAD_TARGETS):
        cases += reads(plan, "RGBA8", target, calls=by_target)
    for target in UNREADABLE_KINDS:
        cases += reads(plan, "RGBA8", target, calls=READ_CALLS)
    for target in READABLE:
        if not plan.capabilities.has(KIND_OF[target].needs):
            cases += reads(plan, "RGBA8", target, [{"levels": 0}], calls=by_target)
    checks.run(cases)


@pytest.mark.parametrize("internal_format", INTERNAL_FORMATS)
def test_bad_level(checks, internal_format):
    """The last level that the limits promise is the twin of the one after it."""
    plan = checks.plan
    cases = []
    for target in EVERY_TARGET:
        kind = KIND_OF[target]
        last = highest_level(kind, plan.capabilities) if plan.capabilities.has(kind.needs) else 0
        levels = sorted({-1, -(2**31), last, last + 1, 32, 256, 65536, 2**31 - 1} - {0})
        cases += reads(plan, internal_format, target, states=crossed(product(level=levels), MEMORY))
    checks.run(cases)


@pytest.mark.parametrize("internal_format", INTERNAL_FORMATS)
def test_bad_name(checks, internal_format):
    textures = product(object=["default", *MISSING_OBJECTS])
    checks.run(
        case
        for target in EVERY_TARGET
        for case in reads(checks.plan, internal_format, target, textures, calls=[BY_NAME])
    )


@pytest.mark.parametrize("internal_format", INTERNAL_FORMATS)
def test_bad_enum(checks, internal_format):
    format, _ = checks.plan.natural_pair(internal_format)
    pairs = [(bad, "UNSIGNED_BYTE") for bad in BAD_FORMATS] + [(format, bad) for bad in BAD_TYPES]
    pairs += [(BAD_FORMATS[0], BAD_TYPES[0])]
    checks.run(
        case for target in EVERY_TARGET for case in reads(checks.plan, internal_format, target, pairs=pairs)
    )


@pytest.mark.parametrize("internal_format", tiered(["RGBA8", "RGB16"], ["RGBA8"]))
def test_incomplete_cube(checks, internal_format):
    """By name it is an error. Each face that exists still reads by its target."""
    textures = product(cube=["missing_face", "other_size", "other_format"])
    checks.run(
        case
        for target in (CUBE_MAP, *FACES)
        for case in reads(checks.plan, internal_format, target, textures)
    )

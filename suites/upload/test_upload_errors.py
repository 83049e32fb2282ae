"""Each error of an upload, as the only fault where it can be. After each, the old images are intact."""

import pytest

from texelcheck.expected.checks.calls import IMAGE_CALLS, SUB_CALLS, SUB_CALLS_BY_NAME
from texelcheck.expected.checks.case import Case
from texelcheck.expected.formats.internal import BAD_INTERNAL_FORMATS, UNCOMPRESSED
from texelcheck.expected.formats.pixels import BAD_FORMATS, BAD_TYPES, FORMATS, TYPES
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KIND_OF, KINDS, NPOT, READABLE, highest_level
from texelcheck.expected.spec.shared.pairing import pairing_violations
from texelcheck.expected.spec.shared.regions import padded
from texelcheck.expected.spec.upload.errors import format_violations, largest, shape_violations, takes_target
from texelcheck.fixtures.plan import crossed, each_alone
from texelcheck.fixtures.procedures.upload.textures import older_images
from texelcheck.suites.samples import CORE_FORMATS, LEGACY_FORMATS, for_each_format, is_index_pair
from texelcheck.suites.upload.cases import (
    BY_NAME,
    EACH_DIMENSION,
    EACH_KIND,
    IMAGE,
    SUB_IMAGE,
    cases_of,
    run_where_due,
)

PLAIN_PAIR = ("RGBA", "UNSIGNED_BYTE")
SORTS = ["RGBA8", "RGBA8UI", "DEPTH_COMPONENT16", "DEPTH24_STENCIL8", "STENCIL_INDEX8"]
IMAGE_PROXIES = [f"PROXY_{name}" for name, kind in KINDS.items() if kind.dimensions]


@for_each_format(CORE_FORMATS, SORTS)
def test_illegal_pairs(checks, internal_format):
    plan = checks.plan
    every = [(format, type) for format in (*FORMATS, *BAD_FORMATS) for type in (*TYPES, *BAD_TYPES)]
    format, type = plan.natural_pair(internal_format)
    is_thorough = plan.pick(False, internal_format in SORTS, True)
    if not is_thorough:
        every = [
            pair for pair in every if pair[1] == type or (pair[0] == format and internal_format in SORTS)
        ]
    pairs = [
        pair
        for pair in every
        if format_violations(plan.capabilities, internal_format, *pair)
        and pair not in (("STENCIL_INDEX", "BITMAP"), (format, type))
    ]
    if UNCOMPRESSED[internal_format].channels == "S":
        # Drivers that miss this error then crash on packed colours, which have a test apart.
        packed = [pair for pair in pairs if pair[1] in TYPES and TYPES[pair[1]].fields]
        pairs = [pair for pair in pairs if pair not in packed or pairing_violations(plan.capabilities, *pair)]
        pairs = [pair for pair in pairs if pair != ("COLOR_INDEX", "BITMAP")]
    if plan.tier == "default" and not is_thorough and not plan.primary:
        pairs = []
    cases = cases_of(plan, [IMAGE], internal_format, ["2D"], pairs)
    if internal_format in SORTS and plan.tier != "quick":
        near = [pair for pair in pairs if plan.tier == "exhaustive" or format in pair or type in pair]
        near = [pair for pair in near if not is_index_pair(pair) or pair[1] == type]
        for target in EACH_DIMENSION:
            stems = [SUB_IMAGE, BY_NAME] if target == "2D" else [IMAGE, SUB_IMAGE]
            cases += [c for stem in stems for c in cases_of(plan, [stem], internal_format, [target], near)]
        cases += cases_of(plan, [IMAGE], internal_format, ["PROXY_2D"], near)
    run_where_due(checks, cases)


@pytest.mark.tier("default")
def test_packed_colors_into_stencil(checks):
    plan = checks.plan
    pairs = [("RGB", "UNSIGNED_INT_10F_11F_11F_REV")] if plan.primary else []
    checks.run(cases_of(plan, [IMAGE], "STENCIL_INDEX8", ["2D"], pairs))


def test_wrong_targets(checks):
    plan = checks.plan
    run_where_due(
        checks,
        (
            Case(call, target, "RGBA8", *PLAIN_PAIR, plan.options(target))
            for target in KIND_OF
            for call in (*IMAGE_CALLS, *SUB_CALLS, *SUB_CALLS_BY_NAME)
            if not takes_target(call, target)
            and (call not in SUB_CALLS_BY_NAME or target in KINDS)
            and (plan.tier != "quick" or (call.endswith("2D") and target not in FACES))
        ),
    )


def test_wrong_internal_formats(checks):
    """The core profile has lost the legacy ones, and no profile has depth or stencil in 3D."""
    plan = checks.plan
    targets = plan.pick(["2D"], (*EACH_DIMENSION, "PROXY_2D"), (*READABLE, *IMAGE_PROXIES))
    cases = [c for name in BAD_INTERNAL_FORMATS for c in cases_of(plan, [IMAGE], name, targets, [PLAIN_PAIR])]
    for name in LEGACY_FORMATS if plan.capabilities.profile == "core" else ():
        pair = ("RGBA_INTEGER", "INT") if UNCOMPRESSED[name].is_integer else PLAIN_PAIR
        cases += cases_of(plan, [IMAGE], name, plan.pick(["2D"], ["2D"], EACH_KIND), [pair])
    cases += [
        Case("glTexImage3D", target, name, *plan.natural_pair(name), plan.options(target))
        for name, internal in UNCOMPRESSED.items()
        for target in ("3D", "PROXY_3D")
        if not internal.is_color
    ]
    checks.run(cases)


def wrong_shapes(plan, target):
    kind, capabilities = KIND_OF[target], plan.capabilities
    if not capabilities.has(kind.needs):
        return [{"level": -1}]
    is_cube = kind.name.startswith(CUBE_MAP)
    usual = (4, 4, 6 if is_cube else 2)[: kind.dimensions]

    def but(axis, extent):
        axes = (0, 1) if is_cube and axis < 2 else (axis,)
        return tuple(extent if each in axes else other for each, other in enumerate(usual))

    axes = range(kind.dimensions)
    step = [6 if is_cube and axis == 2 else 1 for axis in axes]
    variants = each_alone(size=[but(axis, -step[axis]) for axis in axes])
    for axis, most in zip(axes, largest(capabilities, kind), strict=False):
        beyond = (most // step[axis] + 1) * step[axis] if capabilities.has(NPOT) else 2 * most
        variants.append({"size": but(axis, beyond), "pixels": "null"})
    variants += [{"level": level, "size": but(0, 1)} for level in (-1, 32, 2**31 - 1)]
    last = highest_level(kind, capabilities)
    least = tuple(1 if axis < kind.shrinking else extent for axis, extent in enumerate(usual))
    variants += [{"level": last + 1, "size": least}]
    variants += [{"level": last, "size": usual}] if last and kind.name != "CUBE_MAP_ARRAY" else []
    for border in (-1, 1, 2):
        size = tuple(extent + 2 * border * (axis < kind.shrinking) for axis, extent in enumerate(usual))
        variants.append({"border": border, "size": size})
    variants += each_alone(size=[(4, 2, 6)[: len(usual)], (4, 4, 5)[: len(usual)], but(0, 3)])
    return [
        keys
        for keys in variants
        if keys.get("level")
        or shape_violations(capabilities, target, padded(keys["size"], 1), plan.options(target, **keys))
    ]


def test_wrong_sizes_levels_and_borders(checks):
    """A proxy answers a size that is too large with a cleared state, and the others with the same errors."""
    plan = checks.plan
    few = ["2D", "RECTANGLE", "CUBE_MAP_ARRAY", "PROXY_2D", "PROXY_CUBE_MAP"]
    targets = plan.pick(few, (*READABLE, *IMAGE_PROXIES), (*READABLE, *IMAGE_PROXIES))
    formats = plan.pick(["RGBA8"], ["RGBA8"], ["RGBA8", "RGBA32F", "DEPTH_COMPONENT16"])
    checks.run(
        case
        for name in formats
        for case in cases_of(plan, [IMAGE], name, targets, None, lambda target: wrong_shapes(plan, target))
    )


@pytest.mark.tier("default")
def test_absurd_size(checks):
    """Apart, since some drivers crash on it."""
    plan = checks.plan
    targets = ["2D", "PROXY_2D"] if plan.primary else []
    checks.run(cases_of(plan, [IMAGE], "RGBA8", targets, None, [{"size": (2**30, 4), "pixels": "null"}]))


@pytest.mark.tier("default")
def test_cube_array_too_large_for_its_level(checks):
    """Apart, since some drivers accept it and then crash. A proxy that accepts is held to the real call."""
    plan, kind = checks.plan, KINDS["CUBE_MAP_ARRAY"]
    last = highest_level(kind, plan.capabilities) if plan.capabilities.has(kind.needs) else 1
    targets = ["PROXY_CUBE_MAP_ARRAY"] if plan.primary else []
    checks.run(cases_of(plan, [IMAGE], "RGBA8", targets, None, [{"size": (4, 4, 6), "level": last}]))


def test_immutable_storage(checks):
    """With the size and format that the storage has, and with others."""
    plan = checks.plan

    def variants(target):
        same = {"size": older_images(KIND_OF[target], False, plan.seed).size}
        ways = [same, {}, {**same, "pixels": "null"}, {**same, "buffer_offset": 0}]
        return crossed([{"storage": "immutable"}], ways + [{"level": 1}] * (target != "RECTANGLE"))

    targets = plan.pick(["2D"], EACH_KIND, READABLE)
    cases = [c for name in ("RGBA8", "R16") for c in cases_of(plan, [IMAGE], name, targets, None, variants)]
    run_where_due(checks, cases)


def test_errors_with_null_data(checks):
    plan = checks.plan
    pairs = [
        ("RGB", "UNSIGNED_SHORT_4_4_4_4"),
        ("RGBA", "DOUBLE"),
        ("RGBA8", "FLOAT"),
        ("RED_INTEGER", "INT"),
    ]
    checks.run(cases_of(plan, [IMAGE], "RGBA8", EACH_DIMENSION, pairs, [{"pixels": "null"}]))


@pytest.mark.profile("compatibility")
def test_between_begin_and_end(checks):
    stems = [IMAGE, SUB_IMAGE, BY_NAME, "glGetTextureSubImage"]
    checks.run(cases_of(checks.plan, stems, "RGBA8", EACH_DIMENSION, None, [{"begin_end": True}]))

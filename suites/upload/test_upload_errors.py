"""Each error of an upload, alone where it can be. After each, the old images are intact."""

from functools import partial

import pytest

from texelcheck.expected.checks.calls import CALLS, IMAGE_CALLS, READ_REGION, SUB_IMAGE_CALLS, calls_that
from texelcheck.expected.checks.declarations import LARGEST
from texelcheck.expected.formats.internal import BAD_INTERNAL_FORMATS, UNCOMPRESSED
from texelcheck.expected.formats.pixels import TYPES
from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF, NPOT, READABLE
from texelcheck.expected.spec.shared.pairing import pairing_violations
from texelcheck.expected.spec.shared.regions import padded
from texelcheck.expected.spec.shared.texture import older_images
from texelcheck.expected.spec.upload.errors import format_violations, largest, shape_violations, takes_target
from texelcheck.fixtures.plan import crossed, each_alone
from texelcheck.suites import samples, tiers
from texelcheck.suites.geometry import last_level, level_keys
from texelcheck.suites.samples import BYTES, EACH_DIMENSION, every_pair

UPLOADS = calls_that("define", "replace")
IMAGE_TARGETS = (*READABLE, *samples.IMAGE_PROXIES)


def illegal(plan, internal_format, pairs):
    """Less those for a stencil texture on which drivers crash or hang, which have tests apart."""
    capabilities, is_stencil = plan.capabilities, UNCOMPRESSED[internal_format].channels == "S"
    apart = {plan.natural_pair(internal_format), ("STENCIL_INDEX", "BITMAP")}
    if is_stencil:
        packed = (pair for pair in samples.EVERY_PAIR if TYPES[pair[1]].fields)
        apart |= {("COLOR_INDEX", "BITMAP"), *(p for p in packed if not pairing_violations(capabilities, *p))}
    pairs = (pair for pair in pairs(plan, internal_format) if pair not in apart)
    return [pair for pair in pairs if format_violations(capabilities, internal_format, *pair)]


@tiers.UPLOAD_ILLEGAL_PAIRS
def test_illegal_pairs(plan, internal_format, pairs=every_pair):
    """Every illegal pairing of format, type and internal format, in glTexImage2D."""
    return plan.cases(IMAGE_CALLS, internal_format, ["2D"], illegal(plan, internal_format, pairs))


@tiers.ILLEGAL_PAIRS_IN_OTHER_CALLS
def test_illegal_pairs_in_other_calls(plan, internal_format, pairs=every_pair):
    """In the other dimensions, in sub-uploads and for a proxy."""
    _, type = plan.natural_pair(internal_format)
    pairs = illegal(plan, internal_format, pairs)
    pairs = [pair for pair in pairs if not samples.is_index_pair(pair) or pair[1] == type]
    yield from plan.cases(samples.UPLOADS_BY_TARGET, internal_format, ["1D", "2D_ARRAY"], pairs)
    yield from plan.cases(SUB_IMAGE_CALLS, internal_format, ["2D"], pairs)
    yield from plan.cases(IMAGE_CALLS, internal_format, ["PROXY_2D"], pairs)


@tiers.FROM_DEFAULT_ON_FIRST
def test_packed_colors_into_stencil(plan):
    """Apart, since drivers that miss this error then crash."""
    return plan.cases(IMAGE_CALLS, "STENCIL_INDEX8", ["2D"], [("RGB", "UNSIGNED_INT_10F_11F_11F_REV")])


@tiers.WRONG_TARGETS
def test_wrong_targets(plan, dimensions=(1, 2, 3), targets=KIND_OF):
    """Each call with each target that it does not take."""
    uploads = [call for call in UPLOADS if CALLS[call].dimensions in dimensions]
    for target in targets:
        calls = [call for call in uploads if not takes_target(call, target)]
        yield from plan.cases(calls, "RGBA8", [target], any_target=True)


@tiers.WRONG_INTERNAL_FORMATS
def test_wrong_internal_formats(plan, targets=IMAGE_TARGETS):
    """Near misses, and depth or stencil in 3D."""
    for name in BAD_INTERNAL_FORMATS:
        yield from plan.cases(IMAGE_CALLS, name, targets, [BYTES])
    for name in (name for name, each in UNCOMPRESSED.items() if not each.is_color):
        yield from plan.cases(["glTexImage3D"], name, ["3D", "PROXY_3D"], any_target=True)


@pytest.mark.profile("core")
@tiers.LEGACY_FORMATS_IN_CORE
def test_legacy_formats(plan, targets=samples.EACH_KIND):
    """The core profile has lost them."""
    for name in samples.LEGACY_FORMATS:
        pair = ("RGBA_INTEGER", "INT") if UNCOMPRESSED[name].is_integer else BYTES
        yield from plan.cases(IMAGE_CALLS, name, targets, [pair])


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
    shapes = each_alone(size=[but(axis, -step[axis]) for axis in axes])
    for axis, most in zip(axes, largest(capabilities, kind), strict=False):
        beyond = (most // step[axis] + 1) * step[axis] if capabilities.has(NPOT) else 2 * most
        if beyond <= LARGEST:  # or no GLsizei is beyond the limit
            shapes.append({"size": but(axis, beyond), "pixels": "null"})
    shapes += [{"level": level, "size": but(0, 1)} for level in (-1, 32, 2**31 - 1)]
    last = last_level(plan, target)
    least = tuple(1 if axis < kind.shrinking else extent for axis, extent in enumerate(usual))
    shapes += [{"level": last + 1, "size": least}]
    shapes += [{"level": last, "size": usual}] if last and kind.name != "CUBE_MAP_ARRAY" else []
    for border in (-1, 1, 2):
        size = tuple(extent + 2 * border * (axis < kind.shrinking) for axis, extent in enumerate(usual))
        shapes.append({"border": border, "size": size})
    shapes += each_alone(size=[(4, 2, 6)[: len(usual)], (4, 4, 5)[: len(usual)], but(0, 3)])
    return [
        keys
        for keys in shapes
        if keys.get("level")
        or shape_violations(capabilities, target, padded(keys["size"], 1), plan.options(target, **keys))
    ]


@tiers.WRONG_SHAPES
def test_wrong_sizes_levels_and_borders(plan, internal_format, targets=IMAGE_TARGETS):
    """A proxy answers a size that is too large with a cleared state, and the others with the same errors."""
    return plan.cases(IMAGE_CALLS, internal_format, targets, states=partial(wrong_shapes, plan))


@tiers.FROM_DEFAULT_ON_FIRST
def test_absurd_size(plan):
    """Apart, since some drivers crash on it."""
    states = [{"size": (2**30, 4), "pixels": "null"}]
    return plan.cases(IMAGE_CALLS, "RGBA8", ["2D", "PROXY_2D"], states=states)


@tiers.FROM_DEFAULT_ON_FIRST
def test_cube_array_too_large_for_its_level(plan):
    """Apart, since some drivers accept it and then crash. A proxy that accepts is held to the real call."""
    states = [{"size": (4, 4, 6), "level": last_level(plan, "CUBE_MAP_ARRAY") or 1}]
    return plan.cases(IMAGE_CALLS, "RGBA8", ["PROXY_CUBE_MAP_ARRAY"], states=states)


@tiers.UPLOAD_TO_IMMUTABLE_STORAGE
def test_immutable_storage(plan, internal_format, targets=READABLE):
    """With the size and format that the storage has, and with others."""

    def states(target):
        same = {"size": older_images(KIND_OF[target], False, plan.seed).size}
        return [*crossed([same], [*samples.MEMORY, {"pixels": "null"}]), *level_keys(target, [0, 1])]

    return plan.cases(IMAGE_CALLS, internal_format, targets, None, [{"storage": "immutable"}], states)


@tiers.EVERY_RUN
def test_errors_with_null_data(plan):
    """The format and type are validated even though no pixel is read."""
    mismatched = [("RGB", "UNSIGNED_SHORT_4_4_4_4"), ("RED_INTEGER", "INT")]
    pairs = [*mismatched, ("RGBA", "DOUBLE"), ("RGBA8", "FLOAT")]
    return plan.cases(IMAGE_CALLS, "RGBA8", EACH_DIMENSION, pairs, states=[{"pixels": "null"}])


@pytest.mark.profile("compatibility")
@tiers.EVERY_RUN
def test_between_begin_and_end(plan):
    """Every upload is an error there, and so is a region read."""
    return plan.cases([*UPLOADS, READ_REGION], "RGBA8", EACH_DIMENSION, states=[{"begin_end": True}])

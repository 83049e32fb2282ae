"""Each call of EXT_direct_state_access acts as its plain form, on the texture that its name or unit selects.

The extension is written for the compatibility profile. Some drivers list it in the core profile too.
"""

import pytest

from texelcheck.expected.checks.calls import CALLS, every_call_that
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.targets import BAD_TARGETS, CUBE_MAP, FACES, KIND_OF, READABLE
from texelcheck.fixtures.plan import PLAIN, crossed, each_alone, product
from texelcheck.suites import geometry, samples, tiers
from texelcheck.suites.pixel_store import heeded_stores, pixel_stores
from texelcheck.suites.samples import BPTC, EACH_DIMENSION, EACH_KIND, MEMORY, ONE_FACE, RGTC1, without

in_compatibility = pytest.mark.profile("compatibility")
BINDINGS = [{"bound": "other"}, {"bound": "no"}, {"bound": "other", "active_texture": 1}]


# Some drivers validate nothing in these, and crash or overwrite their own memory. Few wrong calls are tried.
UNVALIDATED = [f"glMultiTexSubImage{n}DEXT" for n in (1, 2, 3)]
BLOCK_READS = ["glGetCompressedTextureImageEXT", "glGetCompressedMultiTexImageEXT"]
CRASHING_ON_FACES = [UNVALIDATED[1], BLOCK_READS[1]]
BY_NAME = [name for name, call in CALLS.items() if call.addressing == "name_and_target"]
BY_UNIT = [name for name, call in CALLS.items() if call.addressing == "unit_and_target"]
VALIDATED = without(BY_NAME + BY_UNIT, *UNVALIDATED)


def cases(plan, name, targets, read=(), define=(), replace=(), textures=PLAIN, calls=None, **more):
    """Each operation in its states: by the calls for blocks if the format is compressed.

    Unless the calls are given, those that crash some drivers on a face are left to a test apart.
    """
    is_compressed = INTERNAL_FORMATS[name].is_compressed
    if is_compressed and not more.get("any_target"):
        targets = samples.targets_of(name, targets)
    sizes = geometry.layered(plan, *(12, 8) if is_compressed else (6, 4), textures)
    for operation, states in (("read", read), ("define", define), ("replace", replace)):
        usable = every_call_that(operation + "_blocks" * is_compressed)
        chosen = [call for call in calls or BY_NAME + BY_UNIT if call in usable]
        for case in plan.cases(chosen, name, targets, textures=sizes, states=states, **more):
            if calls or case.target not in FACES or case.call not in CRASHING_ON_FACES:
                yield case


def alike(plan, name, targets, states, **more):
    return cases(plan, name, targets, states, states, states, **more)


def inner_part(target):
    """Whole blocks, and within the smallest texture."""
    axes = KIND_OF[target].dimensions
    return {"offset": (4, 0, 1)[:axes], "region": (8, 4, 1)[:axes]}


@in_compatibility
@tiers.SELECTED_IMAGES
def test_every_target_and_face(plan, internal_format, targets=READABLE, memory=MEMORY):
    """While another texture is bound, which must stay bound and keep its texels."""
    return alike(plan, internal_format, targets, crossed(BINDINGS[:1], memory))


@pytest.mark.profile("core")
@tiers.SELECTED_IN_CORE
def test_core_profile(plan, internal_format, targets=READABLE):
    """The same, for a driver that lists the extension there."""
    return alike(plan, internal_format, targets, BINDINGS[:1])


@in_compatibility
@tiers.SELECTED_FORMATS
def test_every_format(plan, internal_format, targets=EACH_DIMENSION):
    """The texture is bound, so that the reads go in batches."""
    is_compressed = INTERNAL_FORMATS[internal_format].is_compressed
    pairs = None if is_compressed else samples.natural_and_last
    yield from cases(plan, internal_format, targets, read=MEMORY, pairs=pairs)
    yield from cases(plan, internal_format, targets, define=PLAIN, replace=PLAIN)


@in_compatibility
@tiers.SELECTED_ON_EACH_DIMENSION
def test_units_and_names(plan, internal_format, targets=EACH_KIND):
    """Other units, the default texture, and a name that is unused until the call makes a texture of it."""
    last = min(max(plan.capabilities.limits.get("TEXTURE_UNITS", 2) - 1, 0), 255)
    states = [*BINDINGS[1:], *product(active_texture=sorted({1, last})), {"object": "default"}]
    yield from alike(plan, internal_format, targets, states)
    unused = product(object=["generated", "never_made"])
    empty = crossed(unused, [{"levels": 0}])
    new = empty if INTERNAL_FORMATS[internal_format].is_compressed else unused
    yield from cases(plan, internal_format, targets, empty, new, empty, calls=BY_NAME)


@in_compatibility
@tiers.SELECTED_ON_EACH_DIMENSION
def test_other_arguments(plan, internal_format, targets=EACH_KIND):
    """Level, region and pixel-store state reach the call, in a display list too."""
    is_compressed, chain = INTERNAL_FORMATS[internal_format].is_compressed, {"levels": "all", "level": 2}
    pack, unpack = (
        (heeded_stores(internal_format, each) if is_compressed else pixel_stores(each, ()))[-1]
        for each in ("pack", "unpack")
    )
    read, upload = ([each, each | {"display_list": True}] for each in (pack, unpack))
    for target in targets:
        levels = [] if target == "RECTANGLE" else [chain]
        if is_compressed:
            region, new = inner_part(target), levels
        else:
            region = geometry.inner_region(plan, target, **geometry.layered_size(plan, target, 6, 4))
            new = [{"level": 1, "previous": "images"}][: len(levels)]
        replace = [*crossed(upload, [region]), *levels, {"storage": "immutable"}]
        yield from cases(plan, internal_format, [target], read + levels, upload + new, replace)


@in_compatibility
@tiers.SELECTED_ON_EACH_DIMENSION
def test_errors(plan, internal_format, targets=EACH_KIND):
    """The extension's own two, and some that it takes over. None disturbs the bindings."""
    for calls, selector in ((BY_NAME, "other_target"), (BY_UNIT, "past_last_unit")):
        states = crossed([{"selector": selector}], BINDINGS[:1])
        yield from alike(
            plan, internal_format, targets, states, calls=without(calls, *UNVALIDATED, *BLOCK_READS)
        )
    states = [
        {"level": -1, "bound": "other"},
        {"buffer_offset": 0, "buffer_size": "short"},
        {"begin_end": True},
    ]
    define, replace = [*states, {"storage": "immutable"}], [*states, {"region": (64,)}]
    targets = without(targets, *FACES)
    yield from cases(plan, internal_format, targets, states, define, replace, calls=VALIDATED)


@in_compatibility
@tiers.EVERY_RUN
def test_wrong_targets_and_pairs(plan):
    """A whole cube is no target of these calls, though it is one of glGetTextureImage."""
    flat = [call for call in VALIDATED if CALLS[call].dimensions in (0, 2)]
    for name in ("RGBA8", BPTC):
        yield from alike(plan, name, [CUBE_MAP], PLAIN, calls=flat, any_target=True)
        yield from alike(
            plan, name, BAD_TARGETS[:1], PLAIN, calls=without(flat, *BLOCK_READS), any_target=True
        )
    yield from cases(plan, "RGBA8", ["PROXY_2D"], read=PLAIN, replace=PLAIN, calls=flat)
    pairs = [("RGB", "UNSIGNED_SHORT_4_4_4_4"), ("NONE", "FLOAT")]
    yield from alike(plan, "RGBA8", ["2D"], PLAIN, calls=flat, pairs=pairs)


@in_compatibility
@tiers.SELECTED_FACES_APART
def test_faces_that_crash_some_drivers(plan, internal_format, targets=FACES):
    """The rest of test_every_target_and_face."""
    return alike(plan, internal_format, targets, BINDINGS[:1], calls=CRASHING_ON_FACES)


@in_compatibility
@tiers.FROM_DEFAULT
def test_errors_that_crash_some_drivers(plan):
    """One check of each error that test_errors leaves out. The region and the pair overrun nothing."""
    past_last = [{"selector": "past_last_unit"}]
    states = [*past_last, {"level": -1}, {"region": (7, 0)}, {"buffer_offset": 0, "buffer_size": "short"}]
    yield from cases(plan, "RGBA8", ["2D"], replace=states, calls=UNVALIDATED)
    yield from cases(
        plan, "RGBA8", ["2D"], replace=PLAIN, calls=UNVALIDATED, pairs=[("RGBA_INTEGER", "BYTE")]
    )
    yield from cases(plan, RGTC1, ["2D"], read=[{"selector": "other_target"}], calls=BLOCK_READS[:1])
    yield from cases(plan, RGTC1, ["2D"], read=past_last, calls=BLOCK_READS[1:])


@in_compatibility
@tiers.SELECTED_PROXIES
def test_proxies(plan, internal_format, targets=samples.IMAGE_PROXIES):
    """A proxy goes with the name 0 alone."""
    yield from cases(plan, internal_format, targets, define=PLAIN)
    named = each_alone(selector=["other_target"])
    yield from cases(plan, internal_format, targets, define=named, calls=BY_NAME)


@in_compatibility
@tiers.FROM_DEFAULT
def test_face_of_an_incomplete_cube(plan):
    """A face goes by its target, whatever the others are."""
    yield from cases(plan, "RGBA8", FACES[:1], PLAIN, (), PLAIN, samples.INCOMPLETE_CUBES)
    yield from cases(plan, RGTC1, FACES[:1], (), (), PLAIN, samples.INCOMPLETE_CUBES)


@in_compatibility
@tiers.FROM_DEFAULT
def test_pixels_into_a_compressed_format(plan):
    """The driver makes the blocks."""
    calls = [call for call in BY_NAME + BY_UNIT if CALLS[call].has_pixels]
    for target, usable in (("2D", calls), (ONE_FACE, without(calls, *CRASHING_ON_FACES))):
        yield from plan.cases(usable, RGTC1, [target], [samples.BYTES], [{"size": (8, 8)}])


@in_compatibility
@tiers.FROM_DEFAULT
def test_blocks_in_one_dimension(plan):
    """No format has them, so these calls can only refuse."""
    calls = [call for call in VALIDATED if CALLS[call].dimensions == 1]
    return cases(plan, RGTC1, ["1D"], define=PLAIN, replace=PLAIN, calls=calls, any_target=True)

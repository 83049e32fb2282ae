"""Where an upload takes its pixels from, and which image it defines."""

import pytest

from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF, READABLE
from texelcheck.fixtures.plan import crossed, each_alone, product
from texelcheck.suites.samples import (
    CORE_FORMATS,
    LEGACY_LAYOUTS,
    ONE_OF_EACH_KIND,
    THREE_BYTES,
    THREE_HALVES,
    TWO_WORDS,
    size_for,
    sized,
    tiered,
)
from texelcheck.suites.upload.cases import (
    BY_NAME,
    EACH_DIMENSION,
    EACH_KIND,
    IMAGE,
    SUB_IMAGE,
    UPLOAD_LAYOUTS,
    cases_of,
    inner_region,
    run_where_due,
    store_states,
    upload_pairs,
)

QUICK_LAYOUTS = [THREE_BYTES, THREE_HALVES]
OVERLAPPING = [{"unpack_row_length": 2}, {"unpack_image_height": 1}]
EXACT_FIT = {"buffer_offset": 8, "buffer_size": "exact"}


def unpack_states(plan, layout):
    internal_format, *pair = layout
    is_usual = layout in QUICK_LAYOUTS
    states = store_states(plan, "unpack") + OVERLAPPING
    if not plan.primary or (plan.tier == "default" and not is_usual):
        states = [state for state in states if len(state) in (1, 7)]
    memories = [{}, EXACT_FIT] if plan.primary or plan.tier == "exhaustive" else [{}]
    wide = plan.primary and is_usual
    targets = plan.pick(
        ["2D", "3D"],
        EACH_KIND if wide else ["2D_ARRAY"],
        EACH_KIND if wide else ["1D", "2D", "3D", "2D_ARRAY"],
    )
    variants = crossed(states, memories)
    cases = cases_of(plan, [IMAGE], internal_format, targets, [pair], variants)
    if plan.primary and plan.tier != "quick":  # each target has its own way with rows and images
        others = [target for target in EACH_KIND if target not in targets]
        simple = [state for state in states if len(state) in (1, 7)]
        cases += cases_of(plan, [IMAGE], internal_format, others, [pair], simple)

    # The whole product of call, storage, memory and state, since some defects need all four.
    storages = [{}, {"storage": "immutable"}] if wide and layout == QUICK_LAYOUTS[0] else [{}]
    few = ["2D"] if plan.primary else []
    every = (*EACH_KIND, CUBE_MAP) if wide else ["2D_ARRAY"]
    sub_targets = plan.pick([], ("2D_ARRAY", CUBE_MAP) if wide else few, every)
    sub_variants = plan.pick(
        [], [each for each in variants if sum("unpack" in k for k in each) != 2], variants
    )
    return cases + cases_of(
        plan,
        [SUB_IMAGE, BY_NAME] if wide else [SUB_IMAGE],
        internal_format,
        sub_targets,
        [pair],
        lambda target: crossed([inner_region(plan, target)], storages, sub_variants),
    )


@pytest.mark.parametrize("layout", tiered(UPLOAD_LAYOUTS, QUICK_LAYOUTS))
def test_unpack_state(checks, layout):
    run_where_due(checks, unpack_states(checks.plan, layout))


@pytest.mark.profile("compatibility")
@pytest.mark.parametrize("layout", tiered([*LEGACY_LAYOUTS, ("RGBA8", "COLOR_INDEX", "UNSIGNED_SHORT")], []))
def test_legacy_unpack_state(checks, layout):
    checks.run(unpack_states(checks.plan, layout))


@pytest.mark.tier("default")
@pytest.mark.parametrize(
    "internal_format",
    ["RGBA8", "RGBA32I", "DEPTH_COMPONENT16", "DEPTH24_STENCIL8", "DEPTH32F_STENCIL8", "STENCIL_INDEX8"],
)
def test_every_pair_swapped_and_padded(checks, internal_format):
    """A driver unpacks each format and type with code of its own, so each meets the state once."""
    plan = checks.plan
    padded = {**store_states(plan, "unpack")[-1], "unpack_swap_bytes": False}
    states = crossed([sized(plan, "2D_ARRAY", 7, 2, 2)], [{"unpack_swap_bytes": True}, padded])
    pairs = upload_pairs(plan, internal_format)
    checks.run(cases_of(plan, [IMAGE], internal_format, ["2D_ARRAY"], pairs, states))


BUFFER_LAYOUTS = [
    *(THREE_BYTES, THREE_HALVES, TWO_WORDS),
    ("RGBA8", "BGRA", "UNSIGNED_INT_8_8_8_8_REV"),
    ("RGBA32F", "RGBA", "FLOAT"),
]


@pytest.mark.parametrize("layout", tiered(BUFFER_LAYOUTS, [THREE_HALVES]))
def test_unpack_buffer(checks, layout):
    """Offsets that are aligned or not, in buffers that fit, fall one byte short, or are mapped."""
    plan = checks.plan
    padded = {"unpack_alignment": 8, "unpack_row_length": 17, "unpack_skip_rows": 1, "unpack_skip_images": 1}
    offsets = plan.pick([1, 4], [1, 2, 4, 4096], [1, 2, 3, 4, 6, 12, 16, 4095, 4096, 65536])
    variants = [
        *product(buffer_offset=offsets, buffer_size=["generous", "exact"]),
        *crossed([{}, padded], product(buffer_offset=[0, 16], buffer_size=["exact", "short"])),
        *product(buffer_offset=[0], buffer_mapped=["yes", "persistent"]),
        *product(buffer_offset=[0, 2**20], buffer_size=[0, 4]),
    ]
    if layout[2] == "UNSIGNED_BYTE":
        variants += each_alone(client_offset=[1, 2, 3])
    targets = plan.pick(["2D"], EACH_DIMENSION, (*EACH_KIND, CUBE_MAP))
    stems = [IMAGE, SUB_IMAGE, BY_NAME] if plan.primary else [IMAGE]
    run_where_due(checks, cases_of(plan, stems, layout[0], targets, [layout[1:]], variants))


def test_null_data(checks):
    """The unpack state must not turn null into an address."""
    plan = checks.plan
    variants = crossed([{"pixels": "null"}], [{}, {"unpack_skip_rows": 3, "unpack_skip_pixels": 1}])
    formats = plan.pick(["RGBA8"], ONE_OF_EACH_KIND, CORE_FORMATS)
    targets = plan.pick(EACH_KIND, EACH_KIND, READABLE)
    run_where_due(
        checks, (case for name in formats for case in cases_of(plan, [IMAGE], name, targets, None, variants))
    )


def test_zero_sizes(checks):
    plan = checks.plan

    def variants(target):
        sizes = [size_for(target, *size) for size in ((0, 4, 2), (4, 0, 2), (4, 4, 0), (0, 0, 0))]
        pasts = [{}, {"previous": "images"}, {"pixels": "null"}, {"buffer_offset": 0}]
        return crossed([{"size": size} for size in sizes if 0 in size], plan.pick(pasts[:2], pasts, pasts))

    targets = plan.pick(EACH_DIMENSION, EACH_KIND, READABLE)
    formats = plan.pick(["RGBA8"], ["RGBA8"], ONE_OF_EACH_KIND)
    run_where_due(
        checks, (case for name in formats for case in cases_of(plan, [IMAGE], name, targets, None, variants))
    )


def test_levels_and_units(checks):
    """The call defines the level that it names, of the texture on the active unit, and no other image."""
    plan = checks.plan

    def variants(target):
        found = [{"previous": "images"}, {"active_texture": 1}, {"object": "default"}]
        for level in plan.pick([1], [0, 1, 2], [0, 1, 2, 3]) if target != "RECTANGLE" else [0]:
            extent = max(4 >> level, 1)
            kind = KIND_OF[target]
            usual = enumerate(kind.default_size[: kind.dimensions])
            size = tuple(extent if axis < kind.shrinking else other for axis, other in usual)
            pasts = ["images", "nothing"] if level else ["images"]
            found += product(level=[level], size=[size], previous=pasts)
        return found

    targets = plan.pick(EACH_DIMENSION, READABLE if plan.primary else EACH_KIND, READABLE)
    formats = plan.pick(["RGBA8"], ["RGBA8", "DEPTH_COMPONENT16"], ONE_OF_EACH_KIND)
    run_where_due(
        checks, (case for name in formats for case in cases_of(plan, [IMAGE], name, targets, None, variants))
    )


@pytest.mark.profile("compatibility")
def test_border(checks):
    plan = checks.plan
    cases = []
    for target in plan.pick(["2D"], ["1D", "2D", "3D"], ["1D", "2D", "3D", "CUBE_MAP_POSITIVE_Z"]):
        keys = {"border": 1, "size": tuple(extent + 2 for extent in sized(plan, target, 4, 2, 2)["size"])}
        corner = {"offset": (-1,) * len(keys["size"]), "region": (2,) * len(keys["size"])}
        cases += cases_of(plan, [IMAGE], "RGBA8", [target], None, [keys])
        cases += cases_of(plan, [SUB_IMAGE], "RGBA8", [target], None, [{**keys, **corner}])
    checks.run(cases)

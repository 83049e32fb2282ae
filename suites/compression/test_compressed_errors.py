"""Each fault of a compressed upload or read, alone and beside its valid twin.

After a refused upload every block of the texture is read and must be as before.
"""

import pytest

from texelcheck.expected.checks.calls import (
    BLOCK_CALLS_BY_NAME,
    BLOCK_IMAGE_CALLS,
    BLOCK_READ_CALLS,
    BLOCK_SUB_CALLS,
    BLOCK_SUB_CALLS_BY_NAME,
    BLOCK_UPLOAD_CALLS,
    GET_BLOCK_REGION,
)
from texelcheck.expected.checks.keys import MISSING_OBJECTS
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.compressed.internal import GENERIC
from texelcheck.expected.formats.targets import BAD_TARGETS, CUBE_MAP, FACES, KIND_OF, KINDS, highest_level
from texelcheck.expected.spec.compression.layout import block_state
from texelcheck.fixtures.plan import crossed, product
from texelcheck.suites.compression.cases import (
    BPTC,
    ONE_OF_EACH_FAMILY,
    RGTC1,
    block_cases,
    heeded_stores,
    run_at_home,
    suiting,
    targets_for,
    targets_of,
    upload_calls,
)
from texelcheck.suites.samples import size_for, tiered

FORMATS = pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_FAMILY, [RGTC1]))
BUFFERS = product(buffer_offset=[0, 8], buffer_size=["exact", "short"])
MAPPINGS = product(buffer_offset=[8], buffer_mapped=["yes", "persistent"])


def faulty(plan, calls, target, internal_format, states):
    """On a texture of a size that only this suite uses, so the twins are checks of their own."""
    return block_cases(plan, calls, target, internal_format, [{"size": size_for(target, 16, 8, 2)}], states)


def run_on_targets(checks, internal_format, cases_of):
    plan = checks.plan
    cases = [
        case
        for target in targets_for(plan, internal_format)
        for calls, states in cases_of(target)
        for case in faulty(plan, calls, target, internal_format, states)
    ]
    run_at_home(checks, internal_format, cases)


@FORMATS
def test_any_call(checks, internal_format):
    capabilities = checks.plan.capabilities

    def cases_of(target):
        calls, kind = suiting(target, BLOCK_READ_CALLS) + upload_calls(target), KIND_OF[target]
        last = highest_level(kind, capabilities) if capabilities.has(kind.needs) else 0
        yield calls, [{}, *BUFFERS, *MAPPINGS, *product(level=[-1, last + 1, 2**31 - 1])]
        yield [call for call in calls if call not in BLOCK_IMAGE_CALLS], [{"level": 1}]  # undefined
        yield (
            [call for call in calls if call in BLOCK_CALLS_BY_NAME],
            product(object=["default", *MISSING_OBJECTS]),
        )

    run_on_targets(checks, internal_format, cases_of)


@FORMATS
def test_room_for_a_read(checks, internal_format):
    """What is skipped before the first block needs room; what follows the last does not."""
    laid_out = heeded_stores(internal_format, "pack")

    def cases_of(target):
        calls = suiting(target, BLOCK_READ_CALLS)
        yield calls, crossed(product(buf_size=["short", 0, -1, "generous"]), [{}, BUFFERS[2]])
        yield calls, crossed(laid_out, [{"buf_size": "short"}, *BUFFERS[2:]])

    run_on_targets(checks, internal_format, cases_of)


@FORMATS
def test_upload_arguments(checks, internal_format):
    blocks = [block_state(BLOCK_FORMATS[internal_format], "unpack")]
    skips = [{"unpack_row_length": 24, "unpack_skip_pixels": 2}, {"unpack_skip_rows": 3}]
    # A sibling with blocks of the same size leaves the format as the only thing wrong.
    sibling = next(
        name
        for name, each in BLOCK_FORMATS.items()
        if name != internal_format
        and (each.family, each.block_size)
        == (BLOCK_FORMATS[internal_format].family, BLOCK_FORMATS[internal_format].block_size)
    )

    def cases_of(target):
        calls = upload_calls(target)
        yield calls, product(image_size=["short", "long", 0, -1]) + product(region=[(-4, -4)])
        yield calls, crossed([{}, *blocks], skips) + crossed(blocks, product(image_size=["short", "long"]))
        uneven = [{"region": (8, 4)}] * ("CUBE" in target) + [{"region": (8, 8, 7)}] * (
            target == "CUBE_MAP_ARRAY"
        )
        yield (
            [call for call in calls if call in BLOCK_IMAGE_CALLS],
            [*product(border=[1, -1]), {"storage": "immutable"}, *uneven],
        )
        yield (
            [call for call in calls if call not in BLOCK_IMAGE_CALLS],
            product(block_format=[sibling, "COMPRESSED_RGBA", "RGBA8"]),
        )

    run_on_targets(checks, internal_format, cases_of)


@FORMATS
def test_bad_regions(checks, internal_format):
    def cases_of(target):
        _, height, depth = (*size_for(target, 16, 8, 2), 6 if target == CUBE_MAP else 1)[:3]
        regions = [((2, 4), (4, 4)), ((4, 2), (4, 4)), ((4, 4), (3, 4)), ((4, 0), (4, 6))]
        regions += [((-4, 0), (4, 4)), ((0, -4), (4, 4)), ((12, 0), (8, 4)), ((0, height), (4, 4))]
        regions += [(None, (5, 4)), ((4, 4), (4, -4))]
        layers = [
            ((0, 0, -1), (4, 4, 1)),
            ((0, 0, depth), (4, 4, 1)),
            (None, (4, 4, depth + 1)),
            (None, (4, 4, -1)),
        ]
        calls = [GET_BLOCK_REGION, *(call for call in upload_calls(target) if call not in BLOCK_IMAGE_CALLS)]
        regions += [((4, 4, depth - 1), (4, 4)) if depth > 1 else ((4, 4), (4, 4))]  # the twin
        yield calls, [{"offset": offset, "region": region} for offset, region in regions]
        yield (
            [call for call in calls if not call.endswith("2D")],
            [{"offset": offset, "region": region} for offset, region in layers],
        )

    run_on_targets(checks, internal_format, cases_of)


@pytest.mark.tier("default")
def test_region_whose_end_overflows(checks):
    """A driver that adds in 32 bits takes it for a region inside the image, and is likely to crash."""
    calls, region = (GET_BLOCK_REGION, BLOCK_SUB_CALLS[1]), {"offset": (2**31 - 4, 0), "region": (8, 4)}
    if checks.plan.primary:
        checks.run(faulty(checks.plan, calls, "2D", RGTC1, [region]))


@FORMATS
def test_target_that_the_format_lacks(checks, internal_format):
    plan, cases = checks.plan, []
    for target in ("1D", "RECTANGLE", "PROXY_RECTANGLE", "3D"):
        if not targets_of(internal_format, [target]):
            cases += faulty(plan, upload_calls(target), target, internal_format, [{}])
    run_at_home(checks, internal_format, cases)


def test_target_that_the_call_lacks(checks):
    plan, cases = checks.plan, []
    by_target = [call for call in BLOCK_READ_CALLS if call not in BLOCK_CALLS_BY_NAME]
    for target in (CUBE_MAP, "PROXY_2D", "2D_MULTISAMPLE", "BUFFER", *BAD_TARGETS):
        defining = BLOCK_IMAGE_CALLS[1:] if target != "PROXY_2D" else BLOCK_IMAGE_CALLS[2:]
        internal_format = BPTC if KIND_OF[target].dimensions else "RGBA8"
        cases += faulty(plan, [*by_target, *defining, *BLOCK_SUB_CALLS[1:]], target, internal_format, [{}])
    for target in ("2D", "2D_ARRAY", FACES[0]):
        wrong = 1 if target == "2D_ARRAY" else 2
        calls = (BLOCK_IMAGE_CALLS[wrong], BLOCK_SUB_CALLS[wrong], BLOCK_SUB_CALLS_BY_NAME[wrong])
        cases += faulty(plan, calls, target, BPTC, [{}])
    cases += faulty(plan, BLOCK_SUB_CALLS_BY_NAME[1:2], CUBE_MAP, BPTC, [{}])
    for target in ("2D_MULTISAMPLE", "BUFFER"):
        cases += faulty(plan, BLOCK_CALLS_BY_NAME[:2], target, "RGBA8", [{}])
    checks.run(cases)


def test_format_without_blocks(checks):
    plan, cases = checks.plan, []
    generic = [name for name, each in GENERIC.items() if not each.is_legacy]
    for internal_format in ("RGBA8", *generic[: plan.pick(1, None, None)]):
        for target in ("1D", "2D", "2D_ARRAY"):
            cases += faulty(plan, upload_calls(target), target, internal_format, [{}])
    for target in (name for name, kind in KINDS.items() if kind.dimensions):
        cases += faulty(plan, suiting(target, BLOCK_READ_CALLS), target, "RGBA8", [{}])
    cases += faulty(plan, upload_calls("2D")[1:], "2D", "RGBA8", [{"block_format": RGTC1}])
    checks.run(cases)


@pytest.mark.parametrize("internal_format", tiered([RGTC1, BPTC], []))
def test_incomplete_cube(checks, internal_format):
    """By name it is an error. A face that is there still takes and gives blocks by its target."""
    plan, cases = checks.plan, []
    for target in (CUBE_MAP, FACES[0]):
        calls = suiting(target, BLOCK_READ_CALLS) + upload_calls(target)
        cases += faulty(
            plan, calls, target, internal_format, product(cube=["missing_face", "other_size", "other_format"])
        )
    run_at_home(checks, internal_format, cases)


@pytest.mark.profile("compatibility")
def test_between_begin_and_end(checks):
    calls = [*BLOCK_READ_CALLS, *(call for call in BLOCK_UPLOAD_CALLS if call.endswith("2D"))]
    checks.run(faulty(checks.plan, calls, "2D", RGTC1, [{"begin_end": True}]))

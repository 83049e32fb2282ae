"""Formats, targets, calls and block states that the compression suites draw from."""

from texelcheck.expected.checks.calls import (
    BLOCK_CALLS_BY_NAME,
    BLOCK_IMAGE_CALLS,
    BLOCK_READ_CALLS,
    BLOCK_SUB_CALLS,
    BLOCK_SUB_CALLS_BY_NAME,
    CALLS,
    GET_BLOCK_REGION,
    GET_BLOCKS,
    NO_PIXELS,
)
from texelcheck.expected.checks.case import Case
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.compressed.internal import COMPRESSED
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KIND_OF
from texelcheck.expected.spec.compression.errors import can_compress
from texelcheck.expected.spec.compression.layout import block_state
from texelcheck.fixtures.plan import crossed, product
from texelcheck.suites import samples

RGTC1, BPTC, ETC2, DXT5, LATC2 = (
    f"COMPRESSED_{name}"
    for name in (
        "RED_RGTC1",
        "RGBA_BPTC_UNORM",
        "RGB8_ETC2",
        "RGBA_S3TC_DXT5_EXT",
        "LUMINANCE_ALPHA_LATC2_EXT",
    )
)
ONE_OF_EACH_FAMILY = [RGTC1, BPTC, ETC2, DXT5, LATC2]
BLOCK_TARGETS = ("2D", "3D", "2D_ARRAY", "CUBE_MAP_ARRAY", samples.ONE_FACE, CUBE_MAP)
WHOLE_READS = tuple(call for call in BLOCK_READ_CALLS if call != GET_BLOCK_REGION)


def run_at_home(checks, internal_format, cases):
    """On the primary context, or where a legacy format exists. Exhaustively, RGTC1 runs on each."""
    plan = checks.plan
    if samples.is_home(plan, internal_format) or (internal_format == RGTC1 and plan.tier == "exhaustive"):
        checks.run(cases)


def targets_for(plan, internal_format):
    """BPTC, the one format that every target takes, has them all before the exhaustive tier."""
    is_wide = internal_format in plan.pick([], [BPTC], COMPRESSED)
    return targets_of(internal_format, BLOCK_TARGETS if is_wide else ["2D"])


def targets_of(internal_format, targets):
    return [each for each in targets if can_compress(KIND_OF[each], BLOCK_FORMATS[internal_format])]


def sized(plan, target, width, height):
    """With three layers or slices, or one cube."""
    return samples.sized(plan, target, width, height, 1 if "CUBE" in target else 3)


def upload_calls(target):
    """Those that can write to a target: by defining an image, by target and by name."""
    index = 2 if target == CUBE_MAP else KIND_OF[target].dimensions - 1
    return suiting(target, (BLOCK_IMAGE_CALLS[index], BLOCK_SUB_CALLS[index], BLOCK_SUB_CALLS_BY_NAME[index]))


def suiting(target, calls):
    """A face is named by its target, and a whole cube by its name."""
    return [
        call for call in calls if (target not in FACES if call in BLOCK_CALLS_BY_NAME else target != CUBE_MAP)
    ]


def block_cases(plan, calls, target, internal_format, *groups):
    """The product of the calls and of groups of keys, less what cannot be written down."""
    cases = []
    for keys in crossed(*groups):
        options = plan.options(target, **keys)
        cases += [
            Case(call, target, internal_format, *NO_PIXELS, options)
            for call in calls
            if target in (CALLS[call].targets or (target,))
            and not (call == GET_BLOCKS and "buf_size" in options.given)
            and not (call in BLOCK_IMAGE_CALLS and options.offset)
            and (call in BLOCK_CALLS_BY_NAME or options.bound == "yes")
        ]
    return cases


# Row length and image height need not be whole blocks.
_LAYOUT = {"row_length": 21, "skip_pixels": 8, "skip_rows": 4, "image_height": 18, "skip_images": 1}
_ALONE = [{name: value} for name, value in _LAYOUT.items()]
_TOGETHER = _LAYOUT | {"alignment": 8, "swap_bytes": True}


def _under(direction, block_states, layouts):
    named = [{f"{direction}_{name}": value for name, value in each.items()} for each in layouts]
    return crossed(block_states, named)


def heeded_stores(internal_format, direction):
    """Under the whole block state: each piece of layout state alone, and last all of them."""
    return _under(direction, [block_state(BLOCK_FORMATS[internal_format], direction)], [*_ALONE, _TOGETHER])


def block_stores(internal_format, direction, is_thorough):
    """Layout state under each amount of block state, which decides how much of it is heeded."""
    whole = block_state(BLOCK_FORMATS[internal_format], direction)
    pieces = list(whole.items())
    partial = [*(dict(pieces[:count]) for count in range(4)), dict(pieces[1:])]
    if is_thorough:
        subsets = product(**{name: (0, value) for name, value in _LAYOUT.items()})
        of_whole = _under(direction, [whole], [*subsets, _TOGETHER])
        return of_whole + _under(direction, partial, [{}, *_ALONE, _TOGETHER])
    return [{}, whole, *heeded_stores(internal_format, direction), *_under(direction, partial, [_TOGETHER])]

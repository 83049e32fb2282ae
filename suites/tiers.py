"""How much of each test's product a tier takes. Nothing else in the suites looks at the tier.

A row names contexts, formats, and the arguments of the test that it narrows; the others keep their defaults,
which make the whole product. A row holds from its tier upward. Where several hold for a format, the last one
of the highest tier counts. With no row of its own, the exhaustive tier takes the whole product wherever a row
holds. A legacy format runs on the compatibility context alone.

One driver runs both contexts, so the second mostly gets a small part of what the first does.
"""

from functools import partial

from texelcheck.expected.checks.calls import IMAGE_CALLS, READ_REGION, SUB_CALLS
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.compressed.internal import COMPRESSED
from texelcheck.expected.formats.encoding import UNORM
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.pixels import FORMATS, TYPES
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KIND_OF, READABLE, READABLE_KINDS
from texelcheck.expected.spec.shared.texture import can_hold
from texelcheck.fixtures.plan import BOTH, EVERY_TARGET, FIRST, MAIN, PLAIN, SECOND, Row, Sample
from texelcheck.suites import samples
from texelcheck.suites.large_sizes import ACROSS_TILES, TILED, VIDEO
from texelcheck.suites.pixel_store import ALL_KEYS, block_stores, heeded_stores, pixel_stores
from texelcheck.suites.samples import (
    BPTC,
    CORE_FORMATS,
    EACH_DIMENSION,
    EACH_KIND,
    EVERY_FORMAT,
    FEW_TARGETS,
    MOST_TARGETS,
    ONE_OF_EACH_FAMILY,
    ONE_OF_EACH_KIND,
    RGTC1,
    SAMPLE_FORMATS,
    without,
)


# A pytest item costs as much as some hundred checks, so formats share one unless a row has many checks.
def row(tier, contexts, formats=(None,), per_item=24, **arguments):
    return Row(tier, contexts, formats, arguments, per_item)


quick, default = partial(row, "quick"), partial(row, "default")
exhaustive = partial(row, "exhaustive", per_item=1)

RGBA8, DEPTH_STENCIL, ONLY_2D = ["RGBA8"], ["DEPTH24_STENCIL8"], ["2D"]
LAYERED = ["2D_ARRAY", CUBE_MAP]
MOST_FORMATS = CORE_FORMATS + samples.ONE_OF_EACH_LEGACY_KIND
ONE_READ, TWO_READS = ["glGetTexImage"], ["glGetTexImage", "glGetTextureImage"]
ALONE_AND_ALL, PAIRS_TOO = (1, ALL_KEYS), (1, 2, ALL_KEYS)  # how many pixel-store keys are set at once

EVERY_RUN = Sample(quick(BOTH))
QUICK_ON_FIRST = Sample(quick(FIRST), default(BOTH))
FROM_DEFAULT = Sample(default(BOTH))
FROM_DEFAULT_ON_FIRST = Sample(default(FIRST))


# Samples of the formats and types. Each is a function of the plan and the internal format.


def natural_pair(plan, name):
    return [plan.natural_pair(name)]


def unpacked_rgba_and_luminance(plan, name):
    """For depth and stencil, every legal pair."""
    return [
        (format, type)
        for format, type in plan.legal_pairs(name)
        if not UNCOMPRESSED[name].is_color
        or (FORMATS[format].components in ("RGBA", "L", "LA") and not TYPES[type].fields)
    ]


def natural_format(plan, name):
    format, _ = plan.natural_pair(name)
    return [pair for pair in samples.upload_pairs(plan, name) if pair[0] == format]


def natural_format_in_few_types(plan, name):
    types = (plan.natural_pair(name)[1], "FLOAT", "INT")
    return [pair for pair in natural_format(plan, name) if pair[1] in types]


def natural_type(plan, name):
    _, type = plan.natural_pair(name)
    return [pair for pair in samples.every_pair(plan, name) if pair[1] == type]


def natural_format_or_type(plan, name):
    format, type = plan.natural_pair(name)
    return [pair for pair in samples.every_pair(plan, name) if pair[0] == format or pair[1] == type]


def natural_enum_in_either_place(plan, name):
    natural = set(plan.natural_pair(name))
    return [pair for pair in samples.every_pair(plan, name) if not natural.isdisjoint(pair)]


def deal_pairs(plan, name, step=1, target_step=1, only_legacy=False):
    """By target: each pair goes to one in turn, and the natural pair to all. The steps thin them out."""
    start = sum(name.encode())  # so that formats differ in what they get, whatever their order
    pairs = samples.upload_pairs(plan, name)
    if only_legacy:
        pairs = [pair for pair in pairs if any(need.legacy for need in FORMATS[pair[0]].needs)]
    pairs = pairs[start % step :: step] if len(pairs) > step else pairs
    targets = [each for each in READABLE if can_hold(KIND_OF[each], UNCOMPRESSED[name])]
    dealt = {each: pairs[(at - start) % len(targets) :: len(targets)] for at, each in enumerate(targets)}
    for target in targets[start % target_step :: target_step]:
        dealt[target] = list(dict.fromkeys([*dealt[target], plan.natural_pair(name)]))
    return dealt


# readback/

READ_CONVERSION = Sample(
    quick(BOTH, SAMPLE_FORMATS, targets=ONLY_2D, unconverted=without(EVERY_TARGET, "2D")),
    default(SECOND, CORE_FORMATS, calls=ONE_READ, targets=ONLY_2D),
    default(SECOND, ONE_OF_EACH_KIND, per_item=8, targets=FEW_TARGETS),
    default(BOTH, samples.LEGACY_FORMATS, calls=ONE_READ, targets=["2D", "2D_ARRAY"]),
    default(MAIN, MOST_FORMATS, per_item=1),
    exhaustive(MAIN, EVERY_FORMAT),
)
_NOT_UNORM = [name for name in CORE_FORMATS if UNCOMPRESSED[name].kind != UNORM]
READ_UNUSUAL_VALUES = Sample(
    quick(BOTH, SAMPLE_FORMATS, calls=ONE_READ, targets=ONLY_2D),
    # Ordinary normalized values span their range already.
    default(BOTH, without(EVERY_FORMAT, *SAMPLE_FORMATS), calls=ONE_READ, targets=ONLY_2D, data=["edge"]),
    default(FIRST, _NOT_UNORM, calls=ONE_READ, targets=ONLY_2D),
    default(MAIN, SAMPLE_FORMATS, per_item=6, targets=["2D", "2D_ARRAY"]),
    exhaustive(MAIN, EVERY_FORMAT),
)
READ_INTO_A_BUFFER = Sample(
    default(MAIN, MOST_FORMATS, per_item=12, targets=["2D", "3D"]),
    exhaustive(MAIN, EVERY_FORMAT),
)
READ_CLAMPING = Sample(quick(BOTH, ["RGBA16F"]), default(BOTH, ["RGBA8", "RGBA8_SNORM", "RGB32F"]))

READ_ERRORS = Sample(quick(BOTH, RGBA8), default(BOTH, ["R32UI", "DEPTH32F_STENCIL8"]))
READ_INCOMPLETE_CUBE = Sample(quick(BOTH, RGBA8), default(BOTH, ["RGB16"]))
READ_ILLEGAL_PAIRS = Sample(
    quick(BOTH, ["RGBA8", "RGB16I", "DEPTH24_STENCIL8", "LUMINANCE8"], calls=TWO_READS, targets=ONLY_2D),
    default(SECOND, EVERY_FORMAT, calls=ONE_READ, targets=ONLY_2D),
    default(FIRST, EVERY_FORMAT, per_item=16, calls=TWO_READS, targets=ONLY_2D),
    default(FIRST, SAMPLE_FORMATS, per_item=6, targets=["2D", CUBE_MAP]),
    exhaustive(MAIN, EVERY_FORMAT, targets=samples.FEW_KINDS),
    exhaustive(MAIN, SAMPLE_FORMATS),
)
READ_ILLEGAL_PAIRS_INTO_A_BUFFER = Sample(default(FIRST, SAMPLE_FORMATS))

_TWO_INDEX_PAIRS = [("COLOR_INDEX", "UNSIGNED_BYTE"), ("RGBA", "BITMAP")]
_INDEX_FORMATS = ["RGBA8", "R8UI", "DEPTH_COMPONENT16", *samples.ONE_OF_EACH_LEGACY_KIND]
INDEX_PAIRS = Sample(
    quick(BOTH, RGBA8, calls=ONE_READ, pairs=_TWO_INDEX_PAIRS),
    quick(FIRST, DEPTH_STENCIL, calls=ONE_READ, pairs=_TWO_INDEX_PAIRS),
    default(BOTH, _INDEX_FORMATS, calls=ONE_READ),
    default(FIRST, CORE_FORMATS, calls=ONE_READ),
)
READ_BITMAP = Sample(
    quick(BOTH, targets=ONLY_2D, groups=["all on"]),
    default(BOTH, targets=ONLY_2D, groups=["all on", "each alone"]),
)

WHOLE_CHAIN = Sample(
    quick(BOTH, RGBA8 + DEPTH_STENCIL, chains=samples.CHAINS[:1]),
    default(SECOND, CORE_FORMATS, targets=ONLY_2D, chains=samples.CHAINS[:1]),
    default(SECOND, RGBA8, targets=ONLY_2D, chains=samples.CHAINS[:4]),
    default(FIRST, CORE_FORMATS, targets=["2D", "2D_ARRAY"], chains=samples.CHAINS[:1]),
    default(FIRST, ONE_OF_EACH_KIND, per_item=8, chains=samples.CHAINS[:2]),
    default(FIRST, RGBA8, chains=samples.CHAINS[:4]),
    exhaustive(FIRST, CORE_FORMATS),
)
LEVELS_WITHOUT_TEXELS = Sample(quick(BOTH, RGBA8), default(BOTH, ["R16UI", "DEPTH24_STENCIL8"]))
UNEVEN_CUBE = Sample(quick(BOTH, RGBA8), default(BOTH, ["RG32F", "DEPTH24_STENCIL8"]))

_MIXED = [
    samples.ONE_BYTE,
    samples.FOUR_BYTES,
    ("RGBA8", "RGBA", "UNSIGNED_INT_8_8_8_8"),
    ("RGB565", "RGB", "UNSIGNED_SHORT_5_6_5"),
    ("RG16_SNORM", "RG", "SHORT"),
    ("RGBA16", "BGRA", "UNSIGNED_SHORT_4_4_4_4"),
    ("RGB9_E5", "RGB", "UNSIGNED_INT_5_9_9_9_REV"),
    ("RGBA8UI", "BGR_INTEGER", "UNSIGNED_SHORT"),
    samples.PACKED_DEPTH,
    ("STENCIL_INDEX8", "STENCIL_INDEX", "UNSIGNED_BYTE"),
]
_EVERY_TRIPLE = samples.TRIPLES + samples.LEGACY_TRIPLES
_FEW_MIXES = {"alignments": (4, 8), "keys_on": (1, 2, 6)}
PACK_STATE = Sample(
    quick(SECOND, samples.QUICK_TRIPLES, calls=TWO_READS, targets=ONLY_2D, keys_on=()),
    quick(MAIN, samples.QUICK_TRIPLES, calls=TWO_READS, keys_on=()),
    default(SECOND, samples.TRIPLES, targets=ONLY_2D, keys_on=()),
    default(MAIN, _EVERY_TRIPLE, per_item=8, targets=MOST_TARGETS, keys_on=()),
    default(MAIN, _MIXED, per_item=3, targets=MOST_TARGETS, **_FEW_MIXES),
    default(MAIN, samples.QUICK_TRIPLES, per_item=2, **_FEW_MIXES),
    exhaustive(MAIN, _EVERY_TRIPLE),
)
PACK_EVERY_PAIR = Sample(default(BOTH, ["RGBA16", "RGBA8", "RGBA32I", "DEPTH32F_STENCIL8"], per_item=2))
MEMORY_SIZE = Sample(
    quick(BOTH, samples.QUICK_TRIPLES, targets=FEW_TARGETS, padding="all keys"),
    default(SECOND, samples.TRIPLES, targets=ONLY_2D, padding="all keys"),
    default(MAIN, _EVERY_TRIPLE, per_item=12, targets=MOST_TARGETS, padding="all keys"),
    default(MAIN, [*samples.QUICK_TRIPLES, samples.PACKED_DEPTH], per_item=2, targets=MOST_TARGETS),
    default(MAIN, [samples.FOUR_BYTES], per_item=1),
    exhaustive(MAIN, _EVERY_TRIPLE),
)
MEMORY_SIZE_OF_EVERY_PAIR = Sample(default(BOTH, ["RGB10", "RGBA16I", "DEPTH_STENCIL"]))

UNITS_AND_BINDINGS = Sample(quick(BOTH, RGBA8, targets=FEW_TARGETS), default(BOTH, RGBA8 + DEPTH_STENCIL))
DEFAULT_TEXTURE = Sample(quick(BOTH, RGBA8), default(BOTH, DEPTH_STENCIL))
READ_CHANGES_NOTHING = Sample(
    quick(BOTH, RGBA8, calls=ONE_READ, targets=ONLY_2D),
    default(SECOND, ONE_OF_EACH_KIND, targets=ONLY_2D),
    default(FIRST, ONE_OF_EACH_KIND, per_item=8, targets=FEW_TARGETS),
)
READ_BORDER = Sample(quick(BOTH, RGBA8), default(BOTH, ["LUMINANCE8", "DEPTH_COMPONENT16"]))
NO_PIXEL_TRANSFER = Sample(
    quick(BOTH, RGBA8 + DEPTH_STENCIL, calls=ONE_READ, targets=ONLY_2D, pairs=unpacked_rgba_and_luminance),
    default(BOTH, SAMPLE_FORMATS, per_item=8, targets=["2D", CUBE_MAP], pairs=unpacked_rgba_and_luminance),
)

# upload/

UPLOAD_CONVERSION = Sample(
    quick(MAIN, SAMPLE_FORMATS, targets=(), spread=partial(deal_pairs, step=11, target_step=3)),
    default(SECOND, CORE_FORMATS, targets=(), spread=partial(deal_pairs, step=3, only_legacy=True)),
    default(SECOND, ONE_OF_EACH_KIND, targets=(), spread=partial(deal_pairs, only_legacy=True)),
    default(BOTH, samples.LEGACY_FORMATS, targets=(), spread=partial(deal_pairs, step=3)),
    default(BOTH, samples.ONE_OF_EACH_LEGACY_KIND, targets=(), spread=deal_pairs),
    default(FIRST, CORE_FORMATS, per_item=6, targets=EACH_DIMENSION, spread=deal_pairs),
    default(FIRST, ["RGBA8", "RGBA16F", "RGB16I", "DEPTH24_STENCIL8", "STENCIL_INDEX8"], per_item=2),
    exhaustive(MAIN, EVERY_FORMAT),
)
UPLOAD_UNUSUAL_VALUES = Sample(
    quick(MAIN, SAMPLE_FORMATS, pairs=natural_format_in_few_types, data=["edge"]),
    default(BOTH, EVERY_FORMAT, pairs=natural_format_in_few_types, data=["edge"]),
    default(FIRST, CORE_FORMATS, pairs=natural_format),
    exhaustive(BOTH, samples.LEGACY_FORMATS, pairs=natural_format),
    exhaustive(FIRST, CORE_FORMATS),
)
UPLOAD_FROM_A_BUFFER = Sample(
    default(FIRST, CORE_FORMATS, targets=ONLY_2D, pairs=natural_format),
    exhaustive(BOTH, samples.LEGACY_FORMATS, targets=ONLY_2D),
    exhaustive(FIRST, CORE_FORMATS),
)
_TRANSFERRED = [
    *(samples.FOUR_BYTES, samples.FOUR_FLOATS, samples.PACKED_DEPTH, samples.TWO_WORDS),
    ("RGBA8", "LUMINANCE", "FLOAT"),
    ("RGBA8", "COLOR_INDEX", "UNSIGNED_BYTE"),
    ("RGBA16", "RGB", "UNSIGNED_SHORT_5_6_5"),
    ("LUMINANCE8_ALPHA8", "BGRA", "UNSIGNED_BYTE"),
    ("RGBA8_SNORM", "RGBA", "BYTE"),
    ("SRGB8_ALPHA8", "RGBA", "UNSIGNED_BYTE"),
    ("RGBA16F", "COLOR_INDEX", "FLOAT"),
    ("RGBA8UI", "RGBA_INTEGER", "UNSIGNED_BYTE"),
    ("DEPTH_COMPONENT16", "DEPTH_COMPONENT", "UNSIGNED_SHORT"),
    ("DEPTH_COMPONENT32F", "DEPTH_COMPONENT", "FLOAT"),
    ("STENCIL_INDEX8", "STENCIL_INDEX", "UNSIGNED_BYTE"),
]
PIXEL_TRANSFER = Sample(
    quick(BOTH, [samples.FOUR_BYTES, samples.PACKED_DEPTH], calls=IMAGE_CALLS, targets=ONLY_2D, memory=PLAIN),
    default(BOTH, _TRANSFERRED, targets=ONLY_2D, memory=PLAIN),
)
BITMAP_STATE = Sample(quick(BOTH, calls=IMAGE_CALLS, targets=ONLY_2D), default(BOTH, targets=EACH_DIMENSION))
_COLORS = [name for name, each in UNCOMPRESSED.items() if each.is_color and not each.is_integer]
_GRAYS = ["LUMINANCE8", "LUMINANCE6_ALPHA2", "SLUMINANCE8_ALPHA8", "LUMINANCE32F_ARB", "LUMINANCE16_SNORM"]
BITMAP_FORMATS = Sample(
    default(BOTH, ["R8", "R8_SNORM", "R16F", "R3_G3_B2", "RGB5_A1", "RG", "2", *_GRAYS], targets=ONLY_2D),
    exhaustive(BOTH, without(_COLORS, "RGBA8"), per_item=24),
)
STENCIL_BITMAP = Sample(default(BOTH, targets=ONLY_2D))

_COMMON = [samples.THREE_BYTES, samples.THREE_HALVES]
_UNPACKED = [*samples.UPLOAD_TRIPLES, *samples.LEGACY_TRIPLES, ("RGBA8", "COLOR_INDEX", "UNSIGNED_SHORT")]
_OTHERS, _FOUR_TARGETS = without(_UNPACKED, *_COMMON), ["1D", "2D", "3D", "2D_ARRAY"]
UNPACK_STATE = Sample(
    quick(FIRST, _COMMON, targets=["2D", "3D"], mixes=ALONE_AND_ALL),
    default(SECOND, _UNPACKED, targets=["2D_ARRAY"], mixes=ALONE_AND_ALL, memory=PLAIN),
    default(FIRST, _OTHERS, targets=["2D_ARRAY"], mixes=ALONE_AND_ALL),
    default(FIRST, _COMMON, mixes=PAIRS_TOO),
    exhaustive(SECOND, _UNPACKED, targets=_FOUR_TARGETS, mixes=ALONE_AND_ALL),
    exhaustive(FIRST, _OTHERS, targets=_FOUR_TARGETS),
    exhaustive(FIRST, _COMMON),
)
UNPACK_STATE_ON_OTHER_TARGETS = Sample(
    default(FIRST, _OTHERS, targets=without(EACH_KIND, "2D_ARRAY")),
    exhaustive(FIRST, _OTHERS, targets=without(EACH_KIND, *_FOUR_TARGETS)),
)
UNPACK_STATE_OF_A_REGION = Sample(
    default(FIRST, _OTHERS, calls=SUB_CALLS, targets=ONLY_2D, textures=PLAIN, mixes=ALONE_AND_ALL),
    default(FIRST, [samples.THREE_HALVES], targets=LAYERED, textures=PLAIN, mixes=ALONE_AND_ALL),
    default(FIRST, [samples.THREE_BYTES], targets=LAYERED, mixes=ALONE_AND_ALL),
    exhaustive(SECOND, _UNPACKED, calls=SUB_CALLS, targets=["2D_ARRAY"], textures=PLAIN, mixes=ALONE_AND_ALL),
    exhaustive(FIRST, _OTHERS, calls=SUB_CALLS, targets=["2D_ARRAY"], textures=PLAIN),
    exhaustive(FIRST, [samples.THREE_HALVES], textures=PLAIN),
    exhaustive(FIRST, [samples.THREE_BYTES]),
)
_NOT_COLORS = ["DEPTH_COMPONENT16", "DEPTH24_STENCIL8", "DEPTH32F_STENCIL8", "STENCIL_INDEX8"]
UNPACK_EVERY_PAIR = Sample(default(BOTH, ["RGBA8", "RGBA32I", *_NOT_COLORS]))
_BUFFERED = [*_COMMON, samples.TWO_WORDS, samples.BGRA_WORD, samples.FOUR_FLOATS]
UNPACK_BUFFER = Sample(
    quick(FIRST, [samples.THREE_HALVES], targets=ONLY_2D, offsets=[1, 4]),
    default(SECOND, _BUFFERED, calls=IMAGE_CALLS, targets=EACH_DIMENSION, offsets=[1, 2, 4, 4096]),
    default(FIRST, _BUFFERED, targets=EACH_DIMENSION, offsets=[1, 2, 4, 4096]),
    exhaustive(SECOND, _BUFFERED, calls=IMAGE_CALLS),
    exhaustive(FIRST, _BUFFERED),
)
NULL_DATA = Sample(
    quick(FIRST, RGBA8, targets=EACH_KIND),
    default(BOTH, ONE_OF_EACH_KIND, targets=EACH_KIND),
    exhaustive(BOTH, CORE_FORMATS, per_item=24),
)
ZERO_SIZES = Sample(
    quick(FIRST, RGBA8, targets=EACH_DIMENSION, sources=()),
    default(BOTH, RGBA8, targets=EACH_KIND),
    exhaustive(BOTH, ONE_OF_EACH_KIND),
)
UPLOAD_LEVELS = Sample(
    quick(FIRST, RGBA8, targets=EACH_DIMENSION, levels=[1]),
    default(SECOND, ["RGBA8", "DEPTH_COMPONENT16"], targets=EACH_KIND, levels=[0, 1, 2]),
    default(FIRST, ["RGBA8", "DEPTH_COMPONENT16"], levels=[0, 1, 2]),
    exhaustive(BOTH, ONE_OF_EACH_KIND),
)
UPLOAD_BORDER = Sample(quick(BOTH, targets=ONLY_2D), default(BOTH, targets=["1D", "2D", "3D"]))

_LISTED = [samples.FOUR_SHORTS, samples.TEN_BITS, ("DEPTH_COMPONENT32F", "DEPTH_COMPONENT", "FLOAT")]
DISPLAY_LIST = Sample(
    quick(BOTH, [samples.THREE_BYTES], targets=["3D"], stores=pixel_stores("unpack", ())[-1:]),
    default(BOTH, [samples.THREE_BYTES], stores=pixel_stores("unpack", ALONE_AND_ALL)),
    default(BOTH, _LISTED, targets=["2D_ARRAY"], stores=pixel_stores("unpack", ALONE_AND_ALL)),
)

_ASPECTS = ["RGBA8", "RGBA8UI", "DEPTH_COMPONENT16", "DEPTH24_STENCIL8", "STENCIL_INDEX8"]
UPLOAD_ILLEGAL_PAIRS = Sample(
    quick(FIRST, _ASPECTS, pairs=natural_format_or_type),
    default(FIRST, CORE_FORMATS, pairs=natural_type),
    default(BOTH, _ASPECTS),
    exhaustive(BOTH, CORE_FORMATS),
)
ILLEGAL_PAIRS_IN_OTHER_CALLS = Sample(default(BOTH, _ASPECTS, pairs=natural_enum_in_either_place))
WRONG_TARGETS = Sample(quick(FIRST, dimensions=[2], targets=without(KIND_OF, *FACES)), default(BOTH))
WRONG_INTERNAL_FORMATS = Sample(
    quick(BOTH, targets=ONLY_2D),
    default(BOTH, targets=[*EACH_DIMENSION, "PROXY_2D"]),
)
LEGACY_FORMATS_IN_CORE = Sample(quick(FIRST, targets=ONLY_2D))
WRONG_SHAPES = Sample(
    quick(BOTH, RGBA8, targets=["2D", "RECTANGLE", "CUBE_MAP_ARRAY", "PROXY_2D", "PROXY_CUBE_MAP"]),
    default(BOTH, RGBA8),
    exhaustive(BOTH, ["RGBA32F", "DEPTH_COMPONENT16"]),
)
UPLOAD_TO_IMMUTABLE_STORAGE = Sample(
    quick(FIRST, ["RGBA8", "R16"], targets=ONLY_2D),
    default(BOTH, ["RGBA8", "R16"], targets=EACH_KIND),
)

ODD_FACES = Sample(quick(FIRST, cubes=samples.INCOMPLETE_CUBES[:1]), default(FIRST))
BELOW_THE_BORDER = Sample(quick(BOTH, targets=["3D"]), default(BOTH))
_CLASSES = ["RGBA8", "R8_SNORM", "RGBA16F", "RGBA32UI", *_ASPECTS[2:], "LUMINANCE8"]
IMMUTABLE_ON_EACH_TARGET = Sample(
    default(MAIN, _CLASSES + ONE_OF_EACH_FAMILY),
    exhaustive(MAIN, SAMPLE_FORMATS + ONE_OF_EACH_FAMILY, per_item=24),
)
SHORT_BITMAP = Sample(quick(BOTH, targets=ONLY_2D, widths=[16]), default(BOTH))

_REGION_FORMATS = ["RGBA8", "RGB16I", "RGBA16F", "DEPTH24_STENCIL8", "DEPTH32F_STENCIL8", "STENCIL_INDEX8"]
REGION_OF_EVERY_FORMAT = Sample(
    quick(FIRST, ["RGBA8", "RGB16I", "DEPTH24_STENCIL8"], targets=ONLY_2D),
    default(BOTH, EVERY_FORMAT, calls=[*SUB_CALLS, READ_REGION], targets=ONLY_2D),
    default(FIRST, CORE_FORMATS, targets=ONLY_2D),
    default(FIRST, _REGION_FORMATS, targets=MOST_TARGETS),
    exhaustive(BOTH, EVERY_FORMAT, per_item=24, calls=[*SUB_CALLS, READ_REGION]),
    exhaustive(FIRST, CORE_FORMATS, per_item=24),
)
REGION_CONVERSION = Sample(
    default(FIRST, _REGION_FORMATS, read_targets=ONLY_2D),
    exhaustive(BOTH, EVERY_FORMAT, read_targets=ONLY_2D),
    exhaustive(FIRST, CORE_FORMATS),
)
_EDGE_FORMATS = ["RGB8", "RGBA32F", "DEPTH24_STENCIL8"]
UPLOAD_EDGES = Sample(
    quick(FIRST, ["RGB8"], targets=["2D", CUBE_MAP], every_mix=False),
    default(BOTH, _EDGE_FORMATS, targets=ONLY_2D, every_mix=False),
    default(FIRST, ["RGB8"], targets=MOST_TARGETS, every_mix=False),
)
READ_EDGES = Sample(
    quick(FIRST, ["RGB8"], targets=["1D_ARRAY", "2D_ARRAY", CUBE_MAP], every_mix=False, memory=PLAIN),
    default(BOTH, _EDGE_FORMATS, every_mix=False),
    default(FIRST, ["RGB8"]),
)
REGION_LEVELS = Sample(
    quick(FIRST, targets=["2D", "3D"], levels=[1]),
    default(BOTH, targets=MOST_TARGETS, levels=[0, 1]),
)
REGION_PACK_STATE = Sample(
    quick(FIRST, [samples.THREE_HALVES], targets=["2D", CUBE_MAP], mixes=ALONE_AND_ALL, paddings=PLAIN),
    default(FIRST, samples.TRIPLES, targets=LAYERED, mixes=ALONE_AND_ALL, paddings=PLAIN),
    default(FIRST, [samples.THREE_HALVES], targets=LAYERED, mixes=PAIRS_TOO),
    exhaustive(BOTH, samples.TRIPLES),
)
REGION_ERRORS = Sample(quick(FIRST, targets=["2D", CUBE_MAP]), default(BOTH, targets=MOST_TARGETS))
REGION_ILLEGAL_PAIRS = Sample(
    quick(FIRST, RGBA8, pairs=natural_format_or_type),
    default(BOTH, without(_ASPECTS, "DEPTH24_STENCIL8")),
)
REGION_OVERFLOW = Sample(default(FIRST, axes=1))

_FIVE_KINDS = ["RGBA8", "RGB10_A2", "RGB9_E5", "DEPTH24_STENCIL8", "ALPHA8"]
_TWO_QUERIES = ["glGetTexLevelParameteriv", "glGetTextureLevelParameterfv"]
PROXY_FORMATS = Sample(
    quick(MAIN, _FIVE_KINDS, targets=["PROXY_2D"]),
    quick(FIRST, RGBA8),
    default(BOTH, EVERY_FORMAT, per_item=100, targets=["PROXY_2D"]),
    default(FIRST, SAMPLE_FORMATS, per_item=100),
)
PROXY_LIMITS = Sample(quick(FIRST, levels=[0]), default(BOTH, levels=[0, 1, -1]))
PROXY_MULTISAMPLE = Sample(quick(FIRST, RGBA8), default(BOTH, ["RGBA8", "RG16F", "DEPTH24_STENCIL8"]))
QUERY_FORMATS = Sample(
    quick(MAIN, _FIVE_KINDS, calls=_TWO_QUERIES, targets=ONLY_2D),
    default(BOTH, EVERY_FORMAT, calls=_TWO_QUERIES[:1], targets=ONLY_2D),
    default(BOTH, SAMPLE_FORMATS, calls=_TWO_QUERIES, targets=ONLY_2D),
    default(FIRST, _FIVE_KINDS),
)
QUERY_LEVELS = Sample(
    quick(FIRST, targets=["2D", "3D", CUBE_MAP], levels=[1], every_parameter=False),
    default(BOTH, targets=MOST_TARGETS),
)
QUERY_ERRORS = Sample(quick(FIRST, targets=["2D", "RECTANGLE"]), default(BOTH))

_BGRA = [samples.BGRA_WORD]
_COPIED = [samples.ONE_BYTE, samples.THREE_BYTES, samples.FOUR_FLOATS, samples.PACKED_DEPTH]
_SIZED = [*_COPIED, *_BGRA, ("RGBA16", "RGB", "FLOAT")]
POWERS_OF_TWO = Sample(
    quick(FIRST, [samples.THREE_BYTES], powers=[6], wide=ONLY_2D, tall=()),
    default(SECOND, _SIZED, powers=[6], wide=ONLY_2D, tall=()),
    default(FIRST, _SIZED, powers=[4, 6, 8, 10], wide=ONLY_2D, tall=()),
)
SIZE_LIMITS = Sample(
    quick(FIRST, RGBA8, targets=["2D", "2D_ARRAY"], reads=samples.ROUND_TRIPS[:1], memory=PLAIN),
    default(SECOND, ["RGBA8", "RGBA32UI"], reads=samples.ROUND_TRIPS[:1]),
    default(FIRST, ["RGBA8", "RGBA32UI"], per_item=1),
    exhaustive(BOTH, ["R8", "RGB8", "RGBA8", "RGBA16I", "RGBA32UI"]),
)
CONVERSION_AT_THE_LIMITS = Sample(default(FIRST, _BGRA, targets=ONLY_2D), exhaustive(BOTH, _SIZED))
_LARGE = [
    ("2D", (2048, 1024), "glGetTexImage"),
    ("2D", (1023, 1025), "glGetTextureImage"),
    ("3D", (128, 128, 64), READ_REGION),
]
_VERY_LARGE = [
    ("2D", (8192, 8192), "glGetTexImage"),
    ("2D_ARRAY", (1024, 1024, 64), "glGetTextureImage"),
    ("3D", (511, 513, 257), READ_REGION),
]
LARGE_IMAGES = Sample(
    quick(FIRST, images=[("2D", (512, 512), "glGetTexImage")]),
    default(FIRST, images=_LARGE),
    exhaustive(FIRST, images=_LARGE + _VERY_LARGE),
)
FAR_OFFSETS = Sample(exhaustive(FIRST))


# compression/


def blocks(in_quick, formats):
    """BPTC, the one format that every target takes, has them all before the exhaustive tier."""
    return [
        quick(MAIN, [in_quick], targets=ONLY_2D),
        default(MAIN, formats, targets=ONLY_2D),
        default(MAIN, [BPTC]),
        *all_blocks(formats),
    ]


def all_blocks(formats, **arguments):
    """RGTC1 is the one format that the second context gets too."""
    return [exhaustive(MAIN, formats, **arguments), exhaustive(SECOND, [RGTC1], **arguments)]


def no_store_and_all(name, direction):
    return [{}, heeded_stores(name, direction)[-1]]


_RGTC1_IN_BOTH = exhaustive(BOTH, [RGTC1])
few_stores = partial(block_stores, is_thorough=False)

EACH_FAMILY = Sample(*blocks(RGTC1, ONE_OF_EACH_FAMILY))
EVERY_BLOCK_FORMAT = Sample(*blocks(RGTC1, BLOCK_FORMATS))

_ELEVEN_BITS = [name for name in BLOCK_FORMATS if COMPRESSED[name].bits[0] == 11]
BLOCK_MODES = Sample(
    quick(MAIN, ONE_OF_EACH_FAMILY, pairs=[samples.FLOATS], side=16, each_mode=False),
    default(MAIN, BLOCK_FORMATS, per_item=8, pairs=[samples.FLOATS], side=32),
    default(MAIN, _ELEVEN_BITS, pairs=[samples.FLOATS], side=64),
    default(MAIN, [RGTC1], side=32),
    *all_blocks(BLOCK_FORMATS),
)
_SIGNED_AND_FLOAT = ["COMPRESSED_SIGNED_RG_RGTC2", "COMPRESSED_RGB_BPTC_SIGNED_FLOAT", "COMPRESSED_RG11_EAC"]
_OTHER_FORMS = [*_SIGNED_AND_FLOAT, "COMPRESSED_SRGB_S3TC_DXT1_EXT", "COMPRESSED_SIGNED_LUMINANCE_LATC1_EXT"]
DECODED_PAIRS = Sample(
    default(MAIN, [BPTC], pairs=lambda plan, name: plan.legal_pairs(name)[::13]),
    default(MAIN, _SIGNED_AND_FLOAT, pairs=[("RG", "SHORT"), ("RGB", "UNSIGNED_BYTE")]),
)
_BYTES_TOO = [
    default(MAIN, [RGTC1], targets=ONLY_2D, pairs=[samples.BYTES, samples.FLOATS]),
    *all_blocks(ONE_OF_EACH_FAMILY, pairs=[samples.BYTES, samples.FLOATS]),
]
_CHAINED = ONE_OF_EACH_FAMILY + _OTHER_FORMS
DECODED_CHAINS = Sample(*blocks(RGTC1, _CHAINED), *all_blocks(BLOCK_FORMATS), *_BYTES_TOO)
DECODED_PACK_STATE = Sample(*blocks(RGTC1, ONE_OF_EACH_FAMILY), *_BYTES_TOO)

# No driver has to compress to ETC2 or EAC.
_ENCODED = without(COMPRESSED, *(name for name, each in BLOCK_FORMATS.items() if each.family == "ETC2"))
DRIVER_COMPRESSES = Sample(
    quick(MAIN, ["COMPRESSED_RED", RGTC1], targets=ONLY_2D, levels=[0]),
    default(MAIN, _ENCODED, per_item=12, targets=ONLY_2D, levels=[0, 2]),
    default(MAIN, ["COMPRESSED_RGBA", BPTC], levels=[0, 2]),
    *all_blocks(_ENCODED),
)
PIXELS_ON_WRONG_TARGETS = Sample(quick(MAIN, [RGTC1]), default(MAIN, BLOCK_FORMATS), _RGTC1_IN_BOTH)
PIXELS_OF_OTHER_TYPES = Sample(
    default(MAIN, [*ONE_OF_EACH_FAMILY, "COMPRESSED_RGB"]),
    *all_blocks(COMPRESSED),
)
PIXELS_WITH_A_BORDER = Sample(quick(BOTH, [RGTC1]), default(BOTH, [samples.ETC2]))
PIXELS_OVER_BLOCKS = Sample(*blocks(RGTC1, ONE_OF_EACH_FAMILY), default(MAIN, [BPTC], targets=ONLY_2D))

BLOCKS_ON_WRONG_TARGETS = Sample(quick(MAIN, [RGTC1]), default(MAIN, ONE_OF_EACH_FAMILY), _RGTC1_IN_BOTH)
FORMATS_WITHOUT_BLOCKS = Sample(quick(BOTH, generic=["COMPRESSED_RGB"]), default(BOTH))
BLOCKS_OF_AN_INCOMPLETE_CUBE = Sample(default(MAIN, [RGTC1, BPTC]), _RGTC1_IN_BOTH)

BLOCK_UPLOADS = Sample(
    quick(MAIN, [BPTC], targets=[CUBE_MAP, "2D"], stores=no_store_and_all),
    default(MAIN, ONE_OF_EACH_FAMILY, targets=ONLY_2D, stores=no_store_and_all),
    default(MAIN, [RGTC1], targets=ONLY_2D, stores=few_stores),
    default(MAIN, [BPTC], per_item=1, stores=few_stores),
    *all_blocks(ONE_OF_EACH_FAMILY, stores=few_stores),
    exhaustive(MAIN, [BPTC]),
)
BLOCK_READS = Sample(
    quick(MAIN, [RGTC1], targets=["2D_ARRAY"], stores=few_stores, storages=PLAIN),
    default(MAIN, ONE_OF_EACH_FAMILY, targets=ONLY_2D, stores=few_stores),
    default(MAIN, [BPTC], targets=samples.BLOCK_TARGETS, stores=few_stores),
    *all_blocks(ONE_OF_EACH_FAMILY),
)
_NO_CUBES = ["2D", "3D", "2D_ARRAY", "CUBE_MAP_ARRAY"]  # a cube has 24 images to verify after each upload
BLOCK_UPLOADS_TO_A_CHAIN = Sample(
    quick(MAIN, [RGTC1], targets=ONLY_2D),
    default(MAIN, ONE_OF_EACH_FAMILY, targets=ONLY_2D),
    default(MAIN, [BPTC], targets=_NO_CUBES),
    *all_blocks(ONE_OF_EACH_FAMILY, targets=_NO_CUBES),
    exhaustive(MAIN, [BPTC]),
)
BLOCK_REGIONS = Sample(
    quick(MAIN, [BPTC], targets=ONLY_2D),
    default(MAIN, ONE_OF_EACH_FAMILY),
    _RGTC1_IN_BOTH,
)
BLOCK_ADDRESSES_AND_BINDINGS = Sample(*blocks(BPTC, ONE_OF_EACH_FAMILY))
FIRST_DEFINITION = Sample(*blocks(BPTC, BLOCK_FORMATS))

# common/

# What ordinary programs do most is never sampled away: these rows must not narrow the default tier.
_EIGHT_BITS = ["RGBA8", "SRGB8_ALPHA8"]
COMMON_USE = Sample(quick(FIRST, _EIGHT_BITS, targets=ONLY_2D), default(FIRST, _EIGHT_BITS))

# extensions/

_SELECTED = ["RGBA8", BPTC]
SELECTED_IMAGES = Sample(
    quick(BOTH, _SELECTED, targets=EACH_KIND, memory=PLAIN),
    default(BOTH, _SELECTED),
    exhaustive(BOTH, SAMPLE_FORMATS + ONE_OF_EACH_FAMILY),
)
SELECTED_FACES_APART = Sample(default(BOTH, _SELECTED))
SELECTED_IN_CORE = Sample(default(BOTH, _SELECTED, targets=["2D", samples.ONE_FACE]))
SELECTED_FORMATS = Sample(
    default(BOTH, without(SAMPLE_FORMATS + ONE_OF_EACH_FAMILY, *_SELECTED), targets=ONLY_2D),
    exhaustive(BOTH, [*EVERY_FORMAT, *BLOCK_FORMATS], per_item=24),
)
SELECTED_ON_EACH_DIMENSION = Sample(
    quick(BOTH, RGBA8, targets=ONLY_2D),
    default(BOTH, _SELECTED, targets=EACH_DIMENSION),
)
SELECTED_PROXIES = Sample(default(BOTH, RGBA8), default(BOTH, [BPTC], targets=["PROXY_2D", "PROXY_2D_ARRAY"]))
_BY_BINDING = ["glGetTexImage", "glTexImage2D"]
ABGR_CONVERSION = Sample(  # colours for a stencil texture crash some drivers, and have a test apart
    quick(FIRST, RGBA8, calls=_BY_BINDING),
    default(MAIN, without([*SAMPLE_FORMATS, "RGBA8UI"], "STENCIL_INDEX8"), calls=_BY_BINDING),
    default(BOTH, RGBA8),
    exhaustive(MAIN, [name for name in EVERY_FORMAT if UNCOMPRESSED[name].channels != "S"], per_item=24),
)
ABGR_PLACEMENT = Sample(default(FIRST, targets=FEW_TARGETS))
INVERTED_ROWS = Sample(
    quick(FIRST, [samples.FOUR_BYTES], calls=TWO_READS),
    default(MAIN, _EVERY_TRIPLE, per_item=32, calls=ONE_READ, targets=ONLY_2D),
    default(BOTH, [samples.FOUR_BYTES, ("RGBA8", "RGB", "FLOAT"), samples.PACKED_DEPTH], per_item=32),
)

# history/

_QUICK_READS = {"kinds": ONLY_2D, "calls": ONE_READ, "pairs": natural_pair}
_READS = {"calls": TWO_READS, "pairs": natural_pair}
_THREE_FORMATS = ["RGBA8", "RGB16F", "DEPTH24_STENCIL8"]


def history(formats, *more, in_quick=None, **arguments):
    """In the default tier RGBA8 has a history on every target, and the other formats have it in 2D."""
    return Sample(
        quick(FIRST, RGBA8, **_QUICK_READS, **(in_quick or arguments)),
        default(MAIN, formats, kinds=ONLY_2D, slow_kinds=(), **_READS, **arguments),
        default(FIRST, RGBA8, slow_kinds=ONLY_2D, **_READS, **arguments),
        default(SECOND, RGBA8, kinds=ONLY_2D, **_READS, **arguments),
        exhaustive(MAIN, formats),
        exhaustive(SECOND, RGBA8, kinds=ONLY_2D),
        *more,
    )


# The formats that the lower tiers view and copy from. A new format need not be added.
_SOURCES = [
    f"{channels}{bits}"
    for bits in ("8", "16", "8_SNORM", "16_SNORM", "16F", "32F", "8I", "16I", "32I", "8UI", "16UI", "32UI")
    for channels in ("R", "RG", "RGB", "RGBA")
] + ["RGB10_A2", "RGB10_A2UI", "SRGB8", "SRGB8_ALPHA8", "R11F_G11F_B10F", "RGB9_E5"]


def sources(name, step=1, count=None):
    """Of the same view class, starting after this format, so that each gets others."""
    at, members = _SOURCES.index(name) if name in _SOURCES else 0, samples.same_view_class(name)
    return [each for each in _SOURCES[at:] + _SOURCES[:at] if each in members][::step][:count]


HISTORY_OF_RGBA8 = history(RGBA8)
IMMUTABLE_STORAGE = history(EVERY_FORMAT, levels=["all"])
REDEFINITION = history(_THREE_FORMATS, in_quick={"step": 4})
LEVEL_RANGE = history(_THREE_FORMATS, in_quick={"draws": ()})
FILL_OF_EVERY_TARGET = history(_THREE_FORMATS, in_quick={"slow_kinds": ()})
SHARED_CONTEXT = history(_THREE_FORMATS, in_quick={"fills": ["sub_image", "clear_texture", "clear"]})
BASE_LEVEL_OF_ONE_TEXEL = Sample(
    default(SECOND, kinds=ONLY_2D, **_READS),
    default(FIRST, kinds=samples.FEW_KINDS, **_READS),
    exhaustive(SECOND, kinds=ONLY_2D),
    exhaustive(FIRST),
)
VIEWS = history(
    ONE_OF_EACH_KIND,
    default(FIRST, without(ONE_OF_EACH_KIND, "RGBA8"), levels=[1], layers=[2], kinds=ONLY_2D, **_READS),
)
REGION_OF_A_VIEW = Sample(quick(FIRST, RGBA8), default(FIRST, _THREE_FORMATS))

_CLASSED = [name for name in CORE_FORMATS if UNCOMPRESSED[name].view_class]
_NONE, _ONE = partial(sources, count=0), partial(sources, count=1)  # each copy may cost a shader
_VIEWED = {"viewed": partial(sources, step=4), "inner": _NONE, "kinds": ONLY_2D, **_READS}
SAME_BITS = Sample(
    quick(FIRST, RGBA8, viewed=partial(sources, step=8), copied=_ONE, inner=_NONE, **_QUICK_READS),
    default(FIRST, _CLASSED, copied=_NONE, **_VIEWED),
    default(FIRST, [name for name in _CLASSED if name in ONE_OF_EACH_KIND], copied=_ONE, **_VIEWED),
    default(SECOND, RGBA8, copied=_ONE, **_VIEWED),
    exhaustive(FIRST, _CLASSED, kinds=ONLY_2D),
    exhaustive(SECOND, RGBA8, kinds=ONLY_2D),
)
FILL_OF_EVERY_FORMAT = Sample(  # most fills compile a shader for each format
    quick(FIRST, DEPTH_STENCIL, filled=["whole"], **_QUICK_READS),
    default(MAIN, EVERY_FORMAT, fills=["clear_texture", "clear"], filled=["whole"], kinds=ONLY_2D, **_READS),
    default(MAIN, SAMPLE_FORMATS, per_item=8, filled=["whole"], kinds=ONLY_2D, **_READS),
    default(SECOND, RGBA8, filled=["whole"], kinds=ONLY_2D, **_READS),
    exhaustive(SECOND, RGBA8, kinds=ONLY_2D),
    exhaustive(MAIN, EVERY_FORMAT, kinds=["2D", "2D_ARRAY"]),
)
CLEARED_PART = Sample(  # less the targets on which FILL_OF_EVERY_FORMAT has it
    default(MAIN, EVERY_FORMAT, kinds=without(READABLE_KINDS, "2D"), **_READS),
    exhaustive(MAIN, EVERY_FORMAT, kinds=without(READABLE_KINDS, "2D", "2D_ARRAY")),
)
_BUT_RGBA8 = without(MOST_FORMATS, "RGBA8")
GENERATED_MIPMAPS = history(SAMPLE_FORMATS, exhaustive(MAIN, _BUT_RGBA8, kinds=samples.FEW_KINDS))
AUTOMATIC_MIPMAPS = Sample(
    quick(BOTH, RGBA8, count=2, **_QUICK_READS),
    default(BOTH, RGBA8, **_READS),
    default(BOTH, ["LUMINANCE8"], kinds=ONLY_2D, **_READS),
)
ROUNDS = Sample(
    quick(FIRST, kinds=ONLY_2D, fills=["clear"], rounds=3),
    default(FIRST, kinds=ONLY_2D, fills=["clear", "draw"]),
)

_DECODED = [RGTC1, "COMPRESSED_SRGB_ALPHA_BPTC_UNORM"]  # a driver is most likely to draw when it decompresses
DRAWING_STATE = Sample(
    quick(BOTH, ["SRGB8_ALPHA8", "DEPTH24_STENCIL8"], calls=ONE_READ, targets=ONLY_2D),
    default(BOTH, SAMPLE_FORMATS + _DECODED, calls=TWO_READS, targets=ONLY_2D),
    default(FIRST, SAMPLE_FORMATS, per_item=4, calls=TWO_READS, targets=FEW_TARGETS),
    exhaustive(BOTH, _DECODED, targets=ONLY_2D),
    exhaustive(BOTH, SAMPLE_FORMATS),
)
READS_IN_FLIGHT = Sample(
    quick(BOTH, RGBA8, calls=ONE_READ, targets=ONLY_2D, counts=[4]),
    default(SECOND, [*_THREE_FORMATS, "R16UI"], calls=TWO_READS, targets=ONLY_2D, counts=[5]),
    default(FIRST, [*_THREE_FORMATS, "R16UI"], calls=TWO_READS, targets=FEW_TARGETS, counts=[5]),
)
QUEUED_DRAW = Sample(quick(BOTH, targets=ONLY_2D), default(BOTH))

FETCH = Sample(
    quick(MAIN, ["RGBA8", "RGB16I", "DEPTH24_STENCIL8", "LUMINANCE8"], kinds=ONLY_2D),
    default(MAIN, EVERY_FORMAT, kinds=ONLY_2D),
    default(MAIN, RGBA8 + DEPTH_STENCIL, per_item=1),
)
FETCH_OF_A_LEVEL = Sample(quick(FIRST, kinds=ONLY_2D), default(FIRST))
SRGB_DECODING = Sample(
    quick(MAIN, ["SRGB8_ALPHA8"]),
    default(MAIN, [name for name in EVERY_FORMAT if UNCOMPRESSED[name].is_srgb]),
)
FETCH_OF_COMPRESSED = Sample(quick(MAIN, [RGTC1]), default(MAIN, COMPRESSED))
FETCH_OF_BLOCK_MODES = Sample(exhaustive(MAIN, COMPRESSED))
FETCH_AFTER_A_HISTORY = Sample(quick(FIRST, kinds=ONLY_2D), default(FIRST, kinds=["2D", "2D_ARRAY"]))

# sizes/

_COMMON_FORMATS = ["RGBA8", "RGBA16F", "DEPTH24_STENCIL8"]
_EACH_TEXEL_SIZE = ["R8", "RG8", "RGB8", "RGBA8", "RGBA16F", "RGBA32F", "DEPTH24_STENCIL8", "STENCIL_INDEX8"]
READS_ABOVE_64 = Sample(
    quick(FIRST, RGBA8 + DEPTH_STENCIL, calls=ONE_READ, memory=PLAIN),
    default(MAIN, EVERY_FORMAT, calls=ONE_READ, memory=PLAIN),
    default(MAIN, SAMPLE_FORMATS, calls=ONE_READ),
    default(FIRST, ONE_OF_EACH_KIND),
)
UPLOADS_ABOVE_64 = Sample(
    quick(FIRST, RGBA8 + DEPTH_STENCIL, pairs=natural_format, memory=PLAIN),
    default(MAIN, EVERY_FORMAT, per_item=100, pairs=natural_format_in_few_types, memory=PLAIN),
    default(MAIN, SAMPLE_FORMATS, pairs=natural_format),
    default(FIRST, ["RGBA32UI", *_COMMON_FORMATS]),
    exhaustive(MAIN, EVERY_FORMAT, per_item=8),
)
TILED_FORMATS = Sample(
    quick(FIRST, ["RGB8", *_COMMON_FORMATS]),
    default(MAIN, EVERY_FORMAT, per_item=48, uploaded=ACROSS_TILES[1:]),
    default(MAIN, SAMPLE_FORMATS),
    exhaustive(MAIN, EVERY_FORMAT, per_item=24),
)
TILED_BLOCKS = Sample(quick(FIRST, [RGTC1]), default(MAIN, BLOCK_FORMATS))
TILED_DECODING = Sample(
    quick(FIRST, [RGTC1], pairs=[samples.BYTES], memory=PLAIN),
    default(MAIN, [*_CHAINED, *without(COMPRESSED, *BLOCK_FORMATS)], pairs=[samples.FLOATS], memory=PLAIN),
    default(MAIN, [RGTC1, samples.DXT5]),
    exhaustive(MAIN, COMPRESSED, per_item=8),
)
TILED_TARGETS = Sample(
    quick(FIRST, RGBA8, targets=["2D_ARRAY"], storages=PLAIN, memory=PLAIN),
    default(FIRST, [*_COMMON_FORMATS, BPTC], storages=PLAIN),
    default(FIRST, RGBA8),
    exhaustive(MAIN, SAMPLE_FORMATS + ONE_OF_EACH_FAMILY),
)
TILED_TARGET_UPLOADS = Sample(
    quick(FIRST, RGBA8, targets=["2D_ARRAY"], memory=PLAIN),
    default(FIRST, RGBA8),
    default(FIRST, DEPTH_STENCIL, targets=LAYERED, memory=PLAIN),
    exhaustive(MAIN, SAMPLE_FORMATS),
)
TILE_EDGES = Sample(
    quick(FIRST, RGBA8, sizes=[TILED], memory=PLAIN),
    default(FIRST, _EACH_TEXEL_SIZE, sizes=[TILED]),
    default(FIRST, RGBA8),
)
ROW_PITCH = Sample(
    quick(FIRST, [samples.THREE_BYTES], targets=ONLY_2D, offsets=[None]),
    default(
        FIRST,
        [samples.ONE_BYTE, samples.THREE_BYTES, samples.PACKED_DEPTH],
        targets=ONLY_2D,
        offsets=[None, 4],
    ),
    default(FIRST, [samples.BGRA_WORD], offsets=[None, 4]),
)
_CLEARED = {"targets": ONLY_2D, "sizes": [TILED]}
FAST_CLEARS = Sample(
    quick(FIRST, RGBA8 + DEPTH_STENCIL, fills=["clear"], filled=["whole"], **_CLEARED),
    default(FIRST, ONE_OF_EACH_KIND, filled=["whole"], **_CLEARED),
    default(FIRST, _COMMON_FORMATS, **_CLEARED),
    default(FIRST, RGBA8, sizes=[TILED]),
    exhaustive(FIRST, CORE_FORMATS, per_item=8),
)
LARGE_FILLS = Sample(
    quick(FIRST, RGBA8, fills=["draw", "copy_image"], filled=["whole"], targets=ONLY_2D),
    default(FIRST, ONE_OF_EACH_KIND, fills=["draw", "blit", "copy_image"], filled=["whole"], targets=ONLY_2D),
    default(FIRST, DEPTH_STENCIL, targets=ONLY_2D),
    default(FIRST, RGBA8, targets=["2D", "2D_ARRAY"]),
)
REGION_OF_A_LARGE_FILL = Sample(default(FIRST, RGBA8 + DEPTH_STENCIL), exhaustive(FIRST, _EACH_TEXEL_SIZE))
LARGE_DERIVED = Sample(
    default(FIRST, RGBA8, targets=["2D", "2D_ARRAY"]),
    default(FIRST, ["SRGB8_ALPHA8"], targets=()),
)

_FRAME = ("RGBA8", "BGRA", "UNSIGNED_BYTE")
_PLANES = [samples.ONE_BYTE, ("RG8", "RG", "UNSIGNED_BYTE"), ("R16", "RED", "UNSIGNED_SHORT")]  # of YUV
_PLANES += [("RG16", "RG", "UNSIGNED_SHORT")]
_FRAMES = [samples.FOUR_BYTES, samples.BGRA_WORD, samples.THREE_BYTES, samples.TEN_BITS, samples.PACKED_DEPTH]
_FULL_HD = VIDEO[1:2]
VIDEO_FRAMES = Sample(
    quick(FIRST, [_FRAME], sizes=VIDEO[:1], reads=ONE_READ, uploads=[SUB_CALLS]),
    default(FIRST, _FRAMES, sizes=_FULL_HD, uploads=[SUB_CALLS], regions=()),
    default(FIRST, _PLANES, sizes=_FULL_HD, regions=()),
    default(FIRST, [_FRAME], sizes=VIDEO[:2]),
    default(FIRST, [samples.ONE_BYTE]),
    default(FIRST, [samples.BGRA_WORD], sizes=VIDEO[2:], reads=ONE_READ, uploads=[SUB_CALLS], regions=()),
)
VIDEO_STREAMS = Sample(default(FIRST, [_FRAME, *_PLANES[:2]], sizes=_FULL_HD), default(FIRST, _PLANES[:1]))
VIDEO_RENDERED = Sample(default(FIRST, [_FRAME, *_PLANES[:2]], sizes=_FULL_HD))
BOTH_SIDES_LARGE = Sample(
    default(FIRST, ["R8"], calls=ONE_READ, memory=PLAIN), exhaustive(FIRST, ["R8", "RG8"])
)
GREATEST_SIZE = Sample(default(FIRST, ["R8"], memory=PLAIN), exhaustive(FIRST, ["R8", "RGBA8"], memory=PLAIN))

# crossing/

CROSSINGS = Sample(quick(FIRST, one_in=32), default(FIRST))
LEGACY_CROSSINGS = Sample(quick(BOTH, one_in=32), default(BOTH))

"""The formats, targets, calls and memory that the suites draw from.

A sample names its formats. It never takes them by position, which a new format would shift.
"""

import itertools

from texelcheck.expected.checks.calls import CALLS, GET_BLOCK_REGION, READ_CALLS, READ_REGION, calls_that
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.compressed.internal import GENERIC
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.pixels import ABGR, BAD_FORMATS, BAD_TYPES, FORMATS, TYPES
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KIND_OF, KINDS, PROXIES, READABLE
from texelcheck.expected.spec.compression.errors import can_compress
from texelcheck.expected.spec.upload.errors import legal_pairs
from texelcheck.fixtures.plan import Plan, each_alone, is_usual_pair, product

CORE_FORMATS = [name for name, each in UNCOMPRESSED.items() if not each.is_legacy]
LEGACY_FORMATS = [name for name, each in UNCOMPRESSED.items() if each.is_legacy]
EVERY_FORMAT = CORE_FORMATS + LEGACY_FORMATS

# One of each way to store and convert.
ONE_OF_EACH_KIND = [
    *("RGBA8", "RGB16", "R8_SNORM", "SRGB8_ALPHA8", "RGB10_A2"),
    *("RGBA16F", "RG32F", "R11F_G11F_B10F", "RGB9_E5", "RGB16I", "RGBA32UI"),
    *("DEPTH_COMPONENT16", "DEPTH24_STENCIL8", "DEPTH32F_STENCIL8", "STENCIL_INDEX8"),
]
ONE_OF_EACH_LEGACY_KIND = ["ALPHA8", "LUMINANCE8", "LUMINANCE16_ALPHA16", "INTENSITY32F_ARB"]
SAMPLE_FORMATS = ONE_OF_EACH_KIND + ONE_OF_EACH_LEGACY_KIND

RGTC1, BPTC, ETC2 = "COMPRESSED_RED_RGTC1", "COMPRESSED_RGBA_BPTC_UNORM", "COMPRESSED_RGB8_ETC2"
DXT5, LATC2 = "COMPRESSED_RGBA_S3TC_DXT5_EXT", "COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT"
ONE_OF_EACH_FAMILY = [RGTC1, BPTC, ETC2, DXT5, LATC2]
CORE_GENERIC_FORMATS = [name for name, each in GENERIC.items() if not each.is_legacy]

# A triple is (internal format, format, type).
THREE_BYTES = ("RGB8", "RGB", "UNSIGNED_BYTE")
FOUR_BYTES = ("RGBA8", "RGBA", "UNSIGNED_BYTE")
BGRA_WORD = ("RGBA8", "BGRA", "UNSIGNED_INT_8_8_8_8_REV")
THREE_HALVES = ("RGB16F", "RGB", "HALF_FLOAT")
FOUR_FLOATS = ("RGBA32F", "RGBA", "FLOAT")
PACKED_DEPTH = ("DEPTH24_STENCIL8", "DEPTH_STENCIL", "UNSIGNED_INT_24_8")
TWO_WORDS = ("DEPTH32F_STENCIL8", "DEPTH_STENCIL", "FLOAT_32_UNSIGNED_INT_24_8_REV")
ONE_BYTE = ("R8", "RED", "UNSIGNED_BYTE")
FOUR_SHORTS = ("RGBA16", "RGBA", "UNSIGNED_SHORT")
TEN_BITS = ("RGB10_A2", "RGBA", "UNSIGNED_INT_2_10_10_10_REV")
LUMINANCE_ALPHA = ("LUMINANCE16_ALPHA16", "LUMINANCE_ALPHA", "UNSIGNED_SHORT")

# Every element size and count, as a plain copy and as a conversion. The order is released: add at the end.
TRIPLES = [
    ONE_BYTE,
    ("RG8", "RG", "UNSIGNED_BYTE"),
    THREE_BYTES,
    FOUR_BYTES,
    ("RGBA8", "BGR", "BYTE"),
    BGRA_WORD,
    ("RGBA8", "RGBA", "UNSIGNED_INT_8_8_8_8"),
    ("RGBA8", "RGB", "UNSIGNED_BYTE_3_3_2"),
    ("RGBA8", "RGB", "FLOAT"),
    ("RGB565", "RGB", "UNSIGNED_SHORT_5_6_5"),
    TEN_BITS,
    ("R16", "RED", "UNSIGNED_SHORT"),
    ("RG16_SNORM", "RG", "SHORT"),
    THREE_HALVES,
    FOUR_SHORTS,
    ("RGBA16", "BGRA", "UNSIGNED_SHORT_4_4_4_4"),
    ("R32F", "RED", "FLOAT"),
    FOUR_FLOATS,
    ("RGB9_E5", "RGB", "UNSIGNED_INT_5_9_9_9_REV"),
    ("RGB16F", "RGB", "UNSIGNED_INT_10F_11F_11F_REV"),
    ("RG32I", "RG_INTEGER", "INT"),
    ("RGBA8UI", "BGR_INTEGER", "UNSIGNED_SHORT"),
    ("DEPTH_COMPONENT16", "DEPTH_COMPONENT", "UNSIGNED_SHORT"),
    ("DEPTH24_STENCIL8", "DEPTH_COMPONENT", "FLOAT"),
    PACKED_DEPTH,
    ("DEPTH24_STENCIL8", "STENCIL_INDEX", "UNSIGNED_BYTE"),
    TWO_WORDS,
    ("STENCIL_INDEX8", "STENCIL_INDEX", "UNSIGNED_BYTE"),
    ("STENCIL_INDEX8", "STENCIL_INDEX", "UNSIGNED_SHORT"),
]
UPLOAD_TRIPLES = [each for each in TRIPLES if each[:2] != ("DEPTH24_STENCIL8", "STENCIL_INDEX")]
LEGACY_TRIPLES = [("ALPHA8", "ALPHA", "UNSIGNED_BYTE"), LUMINANCE_ALPHA, ("RGBA8", "LUMINANCE", "FLOAT")]
QUICK_TRIPLES = [THREE_BYTES, THREE_HALVES, TWO_WORDS, LUMINANCE_ALPHA]

BYTES, FLOATS = ("RGBA", "UNSIGNED_BYTE"), ("RGBA", "FLOAT")
_USUAL_FORMATS = [name for name in FORMATS if name != ABGR]
EVERY_PAIR = list(itertools.product(_USUAL_FORMATS, TYPES))

ONE_FACE = "CUBE_MAP_NEGATIVE_Y"
EACH_KIND = (*(target for target in READABLE if target not in FACES), ONE_FACE)
UNREADABLE_KINDS = [name for name, kind in KINDS.items() if not kind.dimensions]
MOST_TARGETS = (*EACH_KIND, CUBE_MAP)
EACH_DIMENSION = ("1D", "2D", "2D_ARRAY")
FEW_TARGETS = ("2D", "2D_ARRAY", ONE_FACE, CUBE_MAP)
FEW_KINDS = ("2D", "2D_ARRAY", CUBE_MAP)
BLOCK_TARGETS = ("2D", "3D", "2D_ARRAY", "CUBE_MAP_ARRAY", ONE_FACE, CUBE_MAP)
IMAGE_PROXIES = [target for target in PROXIES if KIND_OF[target].dimensions]

READS_BY_TARGET = [call for call in READ_CALLS if not CALLS[call].by_name]
UPLOADS_BY_TARGET = calls_that("define", "replace", by_name=False)
REGION_CALLS = calls_that("replace", "read_region")
WHOLE_BLOCK_READS = tuple(call for call in calls_that("read_blocks") if not CALLS[call].dimensions)
BLOCK_SUB_UPLOADS = calls_that("replace_blocks")
BLOCK_REGION_CALLS = (GET_BLOCK_REGION, *BLOCK_SUB_UPLOADS)
BLOCK_CALLS = calls_that("read_blocks", "define_blocks", "replace_blocks")
ROUND_TRIPS = each_alone(round_trip=["glGetTexImage", "glGetTextureImage", READ_REGION])

MEMORY = [{}, {"buffer_offset": 0}]  # the client's, and a pixel buffer
EXACT_MEMORY = [{}, {"buffer_offset": 8, "buffer_size": "exact"}]
MAPPINGS = product(buffer_offset=[8], buffer_mapped=["yes", "persistent"])
STORAGES = each_alone(storage=["mutable", "immutable"])
INCOMPLETE_CUBES = each_alone(cube=["missing_face", "other_size", "other_format"])
UNUSUAL_DATA = ("edge", "wide", "nonfinite")

# Odd, wide, tall, deep, and powers of two. Each runs out of another dimension first.
CHAINS = [(13, 5, 3), (3, 11, 2), (2, 3, 9), (16, 4, 2), (37, 1, 1), (8, 8, 8)]

read_pairs = Plan.legal_pairs


def upload_pairs(plan, internal_format):
    """A format that the context lacks still gets its skipped check."""
    pairs = [pair for pair in legal_pairs(plan.capabilities, internal_format) if is_usual_pair(pair)]
    return pairs or [plan.natural_pair(internal_format)]


def every_pair(plan, internal_format):
    """Legal or not, with the near misses."""
    return list(itertools.product((*_USUAL_FORMATS, *BAD_FORMATS), (*TYPES, *BAD_TYPES)))


def natural_and_last(plan, internal_format):
    """A plain copy, and the conversion to the last legal format and type."""
    return list(dict.fromkeys([plan.natural_pair(internal_format), *plan.legal_pairs(internal_format)[-1:]]))


def without(values, *others):
    return [each for each in values if each not in others]


def is_index_pair(pair):
    return pair[0] == "COLOR_INDEX" or pair[1] == "BITMAP"


def targets_of(internal_format, targets):
    """Those that can hold a format's blocks."""
    return [each for each in targets if can_compress(KIND_OF[each], BLOCK_FORMATS[internal_format])]


def same_view_class(internal_format):
    """The other formats whose texels have as many bits."""
    bits, others = UNCOMPRESSED[internal_format].view_class, without(CORE_FORMATS, internal_format)
    return [name for name in others if UNCOMPRESSED[name].view_class == bits]

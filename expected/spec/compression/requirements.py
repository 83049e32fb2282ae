"""Which compression cases make sense, and what they need of a context."""

from __future__ import annotations

from math import prod

from ...capabilities import Capabilities, since
from ...checks.calls import (
    BLOCK_CALLS_BY_NAME,
    BLOCK_IMAGE_CALLS,
    BLOCK_READ_CALLS,
    BLOCK_UPLOAD_CALLS,
    FETCH,
    GET_BLOCK_REGION,
    GET_BLOCKS,
    IMAGE_CALLS,
    NO_PIXELS,
    READ_CALLS,
    READ_REGION,
    SUB_CALLS,
    SUB_CALLS_BY_NAME,
    dimensions_of,
)
from ...checks.case import Case, Options
from ...checks.keys import BLOCK_STATE_KEYS, MISSING_OBJECTS, TRANSFER_KEYS
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.compressed.blocks import BLOCK_FORMATS
from ...formats.compressed.internal import COMPRESSED
from ...formats.compressed.modes import MIXED
from ...formats.pixels import FORMATS, TYPES, packed_formats
from ...formats.targets import CUBE_MAP, KIND_OF, NPOT, READABLE, Size
from ...memory.layout import PixelStore
from ..shared.requirements import MOST_BYTES, MOST_TEXELS, first_problem, texture_lacks, texture_problem
from ..shared.texture import texture_of
from .errors import can_compress
from .layout import block_layout, block_state, heeded_store, region_of, skips_part_of_a_block
from .uploading import earlier_texture, unpack_store

Problems = dict[str, object]  # each text, with whether it applies

_PIXEL_SUB_CALLS = (*SUB_CALLS, *SUB_CALLS_BY_NAME)
_PIXEL_READS = (*READ_CALLS, READ_REGION, FETCH)
_NULL_BLOCKS = since(3.1)

_ANY_CALL = {"size", "levels", "seed", "profile"}
_TEXTURE = {"level", "cube", "object", "storage", "block_mode", "compressed_by", "data"}
_AROUND = {
    "client_offset",
    "buffer_offset",
    "buffer_size",
    "buffer_mapped",
    "active_texture",
    "bound",
    "begin_end",
    "display_list",
}
_AROUND |= {key.name for key in (*TRANSFER_KEYS, *BLOCK_STATE_KEYS)}
_AROUND |= {f"{direction}_{name}" for direction in ("pack", "unpack") for name in PixelStore._fields}
_READ = _TEXTURE | _AROUND | {"queued_draw"}
_UPLOAD = _TEXTURE - {"compressed_by", "data"} | _AROUND | {"region", "image_size"}
_KEYS_OF = {
    **dict.fromkeys(BLOCK_READ_CALLS, _READ | {"buf_size"}),
    GET_BLOCKS: _READ,
    GET_BLOCK_REGION: _READ | {"buf_size", "offset", "region"},
    **dict.fromkeys(BLOCK_UPLOAD_CALLS, _UPLOAD | {"offset", "block_format"}),
    **dict.fromkeys(BLOCK_IMAGE_CALLS, _UPLOAD | {"border", "pixels"}),
    **{call: {"data", "border"} for call in IMAGE_CALLS},
    **{call: {"level", "storage", "offset", "region"} for call in _PIXEL_SUB_CALLS},
}


def lacks(capabilities: Capabilities, case: Case) -> str:
    call, target, internal_format, _, _, options = case
    if internal_format in BLOCK_FORMATS and _has_rectangles(capabilities, target):
        return "needs a context without NV_texture_rectangle_compressed"
    if call in BLOCK_UPLOAD_CALLS:
        block_format = BLOCK_FORMATS.get(internal_format)
        if block_format and block_format.family in ("S3TC", "LATC") and _has_volumes(capabilities, target):
            return "needs a context without NV_texture_compression_vtc"
        needs = [
            *(block_format.needs if block_format else ()),
            *([_NULL_BLOCKS] if options.pixels == "null" else []),
        ]
        if call in BLOCK_IMAGE_CALLS and any(extent & (extent - 1) for extent in (options.region or ())[:2]):
            needs.append(NPOT)
        return capabilities.lacks(*needs) or texture_lacks(capabilities, texture_of(earlier_texture(case)))
    if call in BLOCK_READ_CALLS or (internal_format in COMPRESSED and call not in READ_CALLS):
        return texture_lacks(capabilities, texture_of(case))
    return ""


def _has_volumes(capabilities: Capabilities, target: str) -> bool:
    return KIND_OF[target].name == "3D" and "NV_texture_compression_vtc" in capabilities.extensions


def _has_rectangles(capabilities: Capabilities, target: str) -> bool:
    """The extension withdraws the errors that these checks expect."""
    is_rectangle = KIND_OF[target].name == "RECTANGLE"
    return is_rectangle and "NV_texture_rectangle_compressed" in capabilities.extensions


def problem(case: Case) -> str:
    """Each group of problems relies on there being none of the groups before it."""
    if case.call in BLOCK_READ_CALLS + BLOCK_UPLOAD_CALLS:
        groups = [_key_problems, _block_call_problems, _texture_problems, _memory_problems]
    elif case.internal_format not in COMPRESSED:
        groups = [_stray_key_problems]
    elif case.call in _PIXEL_READS:
        groups = [_stray_key_problems, _texture_problems]
    elif case.call in _KEYS_OF:
        groups = [_key_problems, _pixel_upload_problems, _texture_problems]
    else:
        return f"{case.call} is not checked on compressed formats"
    return next(filter(None, (first_problem(group(case)) for group in groups)), "")


def _stray_key_problems(case: Case) -> Problems:
    keys = ["block_format", "image_size"] + ["block_mode", "compressed_by"] * (
        case.internal_format not in COMPRESSED
    )
    return {
        f"{key} does not apply to this call and internal format": key in case.options.given for key in keys
    }


def _key_problems(case: Case) -> Problems:
    allowed = _ANY_CALL | _KEYS_OF[case.call]
    return {
        f"{key} does not apply to {case.call} of {case.internal_format}": key not in allowed
        for key in case.options.given
    }


def _block_call_problems(case: Case) -> Problems:
    call, options, by_name = case.call, case.options, case.call in BLOCK_CALLS_BY_NAME
    kind = KIND_OF[case.target]
    axes = 3 if call in BLOCK_READ_CALLS else dimensions_of(call)
    return {
        f"{call} has no format and type: write NONE/NONE": (case.format, case.type) != NO_PIXELS,
        f"no texture can be {case.internal_format}": case.internal_format not in INTERNAL_FORMATS,
        f"object={options.object} needs a call by name": options.object in MISSING_OBJECTS and not by_name,
        f"bound={options.bound} needs a call by name": options.bound != "yes" and not by_name,
        f"{call} takes {axes} offset(s) and size(s)": max(
            len(options.offset or ()), len(options.region or ())
        )
        > axes,
        "pixels=null needs client memory": options.pixels == "null" and options.buffer_offset is not None,
        "no specification says what blocks do in a 1D array": call in BLOCK_UPLOAD_CALLS
        and kind.name == "1D_ARRAY"
        and axes == 2,
        f"this check takes at most {MOST_TEXELS} texels": prod(max(each, 1) for each in options.region or ())
        > MOST_TEXELS,
    }


def _pixel_upload_problems(case: Case) -> Problems:
    pixel_format, pixel_type, kind = FORMATS.get(case.format), TYPES.get(case.type), KIND_OF[case.target]
    is_plain = (
        pixel_format is not None
        and set(pixel_format.components) <= set("RGBAL")
        and not pixel_format.is_integer
    )
    fits = (
        pixel_type is not None
        and case.type != "BITMAP"
        and (not pixel_type.fields or case.format in packed_formats(pixel_type))
    )
    is_sub, texture = case.call in _PIXEL_SUB_CALLS, texture_of(case)
    return {
        "a compressed format is checked with valid colour pixels only": not (is_plain and fits),
        f"{case.call} of a compressed format needs a target of its own": dimensions_of(case.call)
        != kind.dimensions
        or case.target not in READABLE,
        f"{case.call} needs a specific compressed format": is_sub
        and case.internal_format not in BLOCK_FORMATS,
        "the texture has no such level": not 0 <= case.options.level < texture.levels,
        f"a region has from 1 to {MOST_TEXELS} texels": min(size := _size(case)) < 1
        or prod(size) > MOST_TEXELS,
    }


def _texture_problems(case: Case) -> Problems:
    texture = texture_of(earlier_texture(case) if case.call in BLOCK_UPLOAD_CALLS else case)
    options, name = texture.options, texture.internal.name
    block_format = BLOCK_FORMATS.get(name)
    has_blocks = (
        block_format is not None and options.compressed_by == "suite" and case.call not in IMAGE_CALLS
    )
    modes = (MIXED, *block_format.modes) if block_format and has_blocks else (MIXED,)
    is_compressed, is_immutable = name in COMPRESSED, options.storage == "immutable"
    refuses_border = block_format and block_format.family in ("RGTC", "ETC2") and case.call in IMAGE_CALLS
    shaping = options.given.keys() - _ANY_CALL - _TEXTURE - ({"border"} if refuses_border else set())
    return {
        (cause := texture_problem(texture)): cause,
        f"this check takes at most {MOST_TEXELS} texels": prod(texture.size) > MOST_TEXELS,
        f"a {texture.kind.name} texture cannot be {name}": (is_compressed and not texture.kind.dimensions)
        or (block_format and case.call not in IMAGE_CALLS and not can_compress(texture.kind, block_format)),
        f"{', '.join(sorted(shaping))} does not apply to a compressed texture": is_compressed and shaping,
        f"block_mode of this texture is one of {', '.join(modes)}": options.block_mode not in modes,
        "compressed_by needs a specific compressed format": options.compressed_by != "suite"
        and not block_format,
        "data does not apply to known blocks: use block_mode": has_blocks and options.data != "ordinary",
        "immutable compressed storage needs known blocks, a name, and whole levels": is_compressed
        and is_immutable
        and not (
            has_blocks
            and options.object != "default"
            and options.cube == "complete"
            and texture.levels
            and all(texture.size)
        ),
    }


def _size(case: Case) -> Size:
    width, height, depth = texture_of(case).level_size(min(max(case.options.level, 0), 31))
    return region_of(case.options, (width, height, 6 if case.target == CUBE_MAP else depth))[1]


def _memory_problems(case: Case) -> Problems:
    """Where the specification gives no result."""
    options, is_read = case.options, case.call in BLOCK_READ_CALLS
    store = heeded_store(options, "pack") if is_read else unpack_store(case.call, options)
    width, height, depth = (max(extent, 0) for extent in _size(case))
    place = block_layout((width, height, depth), 16, store)
    sizes = [each for each in (options.buffer_offset, options.buffer_size) if isinstance(each, int)]
    is_short = options.buffer_size not in ("exact", "generous")
    return {
        "the block state must be 0 or that of the format": not _describes(
            options, case, "pack" if is_read else "unpack"
        ),
        "a read cannot skip part of a block": is_read and skips_part_of_a_block(store),
        "rows of blocks would overlap": 0 < place.store.row_length < place.size[0],
        "images would overlap": 0 < place.store.image_height < place.size[1],
        "too short a buffer has no stated error once skips or row lengths apply": not is_read
        and is_short
        and store != PixelStore(alignment=1),
        f"this check takes at most {MOST_BYTES >> 20} MB of memory": max([place.end, *sizes]) > MOST_BYTES
        or width * height * depth > MOST_TEXELS * 6,
    }


def _describes(options: Options, case: Case, direction: str) -> bool:
    block_format = BLOCK_FORMATS.get(case.internal_format)
    wanted = block_state(block_format, direction) if block_format else {}
    keys = (key.name for key in BLOCK_STATE_KEYS if key.name.startswith(direction))
    return all(getattr(options, key) in (0, wanted.get(key)) for key in keys)

"""Which compression cases make sense, and what they need of a context."""

from ...capabilities import Capabilities, since
from ...checks.calls import CALLS, Use, every_call_that
from ...checks.case import Case
from ...checks.keys import BLOCK_STATE, HISTORY, names_of
from ...formats.compressed.blocks import BLOCK_FORMATS
from ...formats.compressed.internal import COMPRESSED
from ...formats.compressed.modes import MIXED
from ...formats.pixels import ABGR, FORMATS, TYPES, packed_formats
from ...formats.targets import CUBE_MAP, KIND_OF, NPOT, READABLE, Size
from ...memory.layout import PixelStore
from ..shared import requirements as shared
from ..shared.regions import region_of
from ..shared.requirements import MOST_TEXELS, first_problem, image_lacks, size_problem, texture_problem
from ..shared.texture import texture_of
from .errors import can_compress
from .layout import block_layout, block_state, heeded_store, skips_part_of_a_block
from .uploading import earlier_texture, unpack_store

_READS, _UPLOADS = every_call_that("read_blocks"), every_call_that("define_blocks", "replace_blocks")
_NULL_BLOCKS = since(3.1)
_NOT_COMPRESSED = names_of(HISTORY) - {"storage"}  # the keys that no compressed texture can have


def _conflict(capabilities: Capabilities, case: Case) -> str:
    """Each of these extensions withdraws errors that the checks expect."""
    block_format, kind = BLOCK_FORMATS.get(case.internal_format), KIND_OF[case.target].name
    extension = "NV_texture_rectangle_compressed" if block_format and kind == "RECTANGLE" else ""
    if block_format and block_format.family in ("S3TC", "LATC") and kind == "3D":
        extension = "NV_texture_compression_vtc" if case.call in _UPLOADS else ""
    return f"needs a context without {extension}" if extension in capabilities.extensions else ""


def lacks(capabilities: Capabilities, case: Case) -> str:
    if case.internal_format not in COMPRESSED:
        return ""
    return _conflict(capabilities, case) or image_lacks(capabilities, case)


def upload_lacks(capabilities: Capabilities, case: Case) -> str:
    block_format, region = BLOCK_FORMATS.get(case.internal_format), case.options.region or ()
    needs = list(block_format.needs) if block_format else []
    if case.options.pixels == "null":
        needs.append(_NULL_BLOCKS)
    if CALLS[case.call].operation == "define_blocks" and any(extent & (extent - 1) for extent in region[:2]):
        needs.append(NPOT)
    missing = _conflict(capabilities, case) or capabilities.lacks(*needs)
    return missing or image_lacks(capabilities, earlier_texture(case))


def pixel_upload_problem(case: Case) -> str:
    pixel_format, pixel_type, texture = FORMATS.get(case.format), TYPES.get(case.type), texture_of(case)
    is_plain = pixel_format and set(pixel_format.components) <= set("RGBAL") and not pixel_format.is_integer
    is_matched = pixel_type and (not pixel_type.fields or case.format in packed_formats(pixel_type))
    is_valid = is_plain and is_matched and case.type != "BITMAP" and case.format != ABGR
    has_target = CALLS[case.call].dimensions == texture.kind.dimensions and case.target in READABLE
    problems = {
        "a compressed format is checked with valid colour pixels only": not is_valid,
        f"{case.call} of a compressed format needs a target of its own": not has_target,
        f"{case.call} needs a specific compressed format": case.use is Use.REPLACE_COMPRESSED
        and case.internal_format not in BLOCK_FORMATS,
        "the texture has no such level": not 0 <= case.options.level < texture.levels,
        "a region needs texels": min(_size(case)) < 1,
    }
    return first_problem(problems) or size_problem(_size(case)) or size_problem(texture.size)


def block_problem(case: Case) -> str:
    """Where the specification gives no result."""
    options, is_read = case.options, case.call in _READS
    direction, block_format = "pack" if is_read else "unpack", BLOCK_FORMATS.get(case.internal_format)
    store = heeded_store(options, "pack") if is_read else unpack_store(case.call, options)
    width, height, depth = (max(extent, 0) for extent in _size(case))
    place = block_layout((width, height, depth), 16, store)
    wanted = block_state(block_format, direction) if block_format else {}
    keys = (f"{direction}_{name}" for name in BLOCK_STATE)
    problems = {
        "no specification says what blocks do in a 1D array": KIND_OF[case.target].name == "1D_ARRAY"
        and CALLS[case.call].dimensions == 2,
        f"storage does not go with {case.call} of {case.internal_format}": options.storage != "mutable"
        and case.internal_format not in COMPRESSED
        and case.use in Use.READ_BLOCKS | Use.DEFINE_BLOCKS,
        "the block state must be 0 or that of the format": any(
            getattr(options, key) not in (0, wanted.get(key)) for key in keys
        ),
        "a read cannot skip part of a block": is_read and skips_part_of_a_block(store),
        "too short a buffer has no stated error once skips or row lengths apply": not is_read
        and options.buffer_size not in ("exact", "generous")
        and store != PixelStore(alignment=1),
        f"this check takes at most {6 * MOST_TEXELS} texels": width * height * depth > 6 * MOST_TEXELS,
    }
    return (
        size_problem(options.region or (), shared.texel_bytes(case.internal_format))
        or first_problem(problems)
        or shared.overlap_problem(place.size, place.store)
        or shared.memory_problem(options, place.end)
    )


def problem(case: Case) -> str:
    """Whether the texture suits the keys of compression, and the call."""
    if case.internal_format not in COMPRESSED and case.call not in _READS + _UPLOADS:
        is_plain = case.options.given.keys().isdisjoint(("block_mode", "compressed_by"))
        return "" if is_plain else "block_mode and compressed_by need a compressed format"
    if case.use in Use.QUERY_LEVEL | Use.QUERY_LIMIT | Use.DEFINE_MULTISAMPLE:
        return f"{case.call} is not checked on compressed formats"
    texture = texture_of(earlier_texture(case) if case.call in _UPLOADS else case)
    kind, internal, options = texture
    block_format, is_new = BLOCK_FORMATS.get(internal.name), case.use is Use.DEFINE_COMPRESSED
    has_blocks = block_format is not None and options.compressed_by == "suite" and not is_new
    modes = (MIXED, *block_format.modes) if block_format and has_blocks else (MIXED,)
    refuses_border = block_format and block_format.family in ("RGTC", "ETC2") and is_new
    barred = _NOT_COMPRESSED if refuses_border else _NOT_COMPRESSED | {"border"}
    unused = ", ".join(sorted(barred.intersection(options.given)))
    is_whole = options.cube == "complete" and texture.levels and all(texture.size)
    problems = {
        f"a {kind.name} texture cannot be {internal.name}": (internal.is_compressed and not kind.dimensions)
        or (block_format and not is_new and not can_compress(kind, block_format)),
        f"a compressed texture has no use for {unused}": internal.is_compressed and unused,
        f"block_mode of this texture is one of {', '.join(modes)}": options.block_mode not in modes,
        "compressed_by needs a specific compressed format": options.compressed_by != "suite"
        and not block_format,
        "data does not apply to known blocks: use block_mode": has_blocks and options.data != "ordinary",
        "immutable compressed storage needs known blocks, a name, and whole levels": internal.is_compressed
        and options.storage == "immutable"
        and not (has_blocks and options.object != "default" and is_whole),
    }
    return texture_problem(texture) or shared.texture_size_problem(texture) or first_problem(problems)


def _size(case: Case) -> Size:
    width, height, depth = texture_of(case).level_size(case.options.level)
    return region_of(case.options, (width, height, 6 if case.target == CUBE_MAP else depth)).size

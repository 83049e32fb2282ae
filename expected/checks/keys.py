"""The keys: each is one dimension of a check, written `name=value` in its name."""

from .. import capabilities as gl
from ..capabilities import FRAMEBUFFERS, LEGACY, PROFILES, SHADERS, Feature, since
from ..formats.compressed.blocks import BLOCK_FORMATS
from ..formats.compressed.internal import COMPRESSED
from ..formats.compressed.modes import MIXED
from ..formats.internal import UNCOMPRESSED
from ..formats.parameters import BAD_PARAMETERS, LEVEL_PARAMETERS, MINIMUMS, SIZE_LIMITS
from ..formats.pixels import DEPTH_TEXTURES
from ..formats.targets import FACES, READABLE_KINDS
from ..values.data import DATA_KINDS
from .calls import READ_CALLS, READ_REGION, Use
from .declarations import Group, Key, OneOf, WordOrBytes, extents, flag, integer, integer_or, number, word
from .steps import sequence

MISSING_OBJECTS = ("never_made", "generated", "deleted")
_ODD_FACES = ("missing_face", "other_size", "other_format")
UNEVEN_CUBES = (*_ODD_FACES, "missing_face_above_base", "other_size_above_base")
SCALED = ("red", "green", "blue", "alpha", "depth")
# In the order in which they switch state on: each counts only if all before it are set.
BLOCK_STATE = tuple(f"compressed_block_{name}" for name in ("size", "width", "height", "depth"))

# What overwrites the uploaded texels: its rule, and what it needs.
FILLS: dict[str, tuple[str, tuple[Feature, ...]]] = {
    "sub_image": ("history.sub-image", ()),
    "clear_texture": ("history.clear-texture", (since(4.4, "ARB_clear_texture"),)),
    "clear": ("history.clear", (since(3.0),)),
    "draw": ("history.draw", (SHADERS,)),
    "blit": ("history.blit", (FRAMEBUFFERS,)),
    "copy_tex_image": ("history.copy-pixels", (FRAMEBUFFERS,)),
    "copy_tex_sub_image": ("history.copy-pixels", (FRAMEBUFFERS,)),
    "copy_image": ("history.copy-image", (since(4.3, "ARB_copy_image"),)),
    "image_store": ("history.image-store", (SHADERS, since(4.2, "ARB_shader_image_load_store"))),
}

_COUNT, _ALIGNMENT = integer(0), OneOf({"1": 1, "2": 2, "4": 4, "8": 8})
_READ_CALL, _BLOCK_FORMAT = word(*READ_CALLS, READ_REGION), word("same", *COMPRESSED, "RGBA8", "NONE")
_DATA = WordOrBytes({kind: kind for kind in DATA_KINDS})
_BUF_SIZE = "bufSize: exact is up to the end of the last row or image, tight up to the last pixel"
_MODES = dict.fromkeys(mode for each in BLOCK_FORMATS.values() for mode in each.modes)
_CLAMPING, _SRGB_DECODE = since(3.0, "ARB_color_buffer_float"), since(None, "EXT_texture_sRGB_decode")
_SRGB_FRAMEBUFFERS = since(3.0, "ARB_framebuffer_sRGB", "EXT_framebuffer_sRGB")
_SWIZZLES = since(3.3, "ARB_texture_swizzle", "EXT_texture_swizzle")

# The uses that keys have in common.
_ALL = ~Use.NONE
_READS, _UPLOADS = Use.READ | Use.READ_REGION, Use.DEFINE | Use.REPLACE
_BLOCK_READS = Use.READ_BLOCKS | Use.READ_BLOCK_REGION
_BLOCK_UPLOADS = Use.DEFINE_BLOCKS | Use.REPLACE_BLOCKS
_BLOCKS = _BLOCK_READS | _BLOCK_UPLOADS
_COMPRESSING = Use.DEFINE_COMPRESSED | Use.REPLACE_COMPRESSED
_TRANSFERS = _READS | _UPLOADS | _BLOCKS
_ON_IMAGES = _READS | _BLOCKS | Use.REPLACE | Use.QUERY_LEVEL  # the call meets images that are there
_BINDING = _ON_IMAGES | Use.DEFINE
_SEEING = _READS | _BLOCK_READS | Use.FETCH
_REGIONS = Use.READ_REGION | Use.READ_BLOCK_REGION | Use.REPLACE | Use.REPLACE_BLOCKS | Use.REPLACE_COMPRESSED

TEXTURE, ARGUMENT = Group("texture", "texture"), Group("argument", "argument")
AROUND, STATE = Group("around", "surroundings"), Group("state", "state")
HISTORY = Group("history", "texture", _READS | Use.REPLACE | Use.FETCH)
MEMORY = Group("memory", "memory", _TRANSFERS)
_STORE = "pixel-store state around the call"
PACK = Group("pack", "state", _READS | _BLOCKS | Use.ROUND_TRIP, _STORE)
UNPACK = Group("unpack", "state", _TRANSFERS & ~Use.READ | Use.ROUND_TRIP, _STORE)
PACK, UNPACK = PACK.acting_in(_READS | _BLOCK_READS), UNPACK.acting_in(_UPLOADS | _BLOCK_UPLOADS)
_BLOCK = Group("pack", "state", _READS | _BLOCKS, _STORE, "compressed.pack-state", (gl.BLOCK_STORAGE,))
_PACK_BLOCK = _BLOCK.acting_in(_BLOCK_READS).beside(*(f"pack_{name}" for name in BLOCK_STATE))
_UNPACK_BLOCK = _BLOCK._replace(name="unpack", rule="compressed.unpack-state").acting_in(_BLOCK_UPLOADS)
_UNPACK_BLOCK = _UNPACK_BLOCK.beside(*(f"unpack_{name}" for name in BLOCK_STATE))
TRANSFER = Group("transfer", "state", _TRANSFERS, "pixel transfer state around the call", needs=(LEGACY,))
TRANSFER = TRANSFER.acting_in(_UPLOADS)
# Each is set so that a driver that reads by drawing would get nothing, or something else.
DRAWING = Group("drawing", "state", _READS, "drawing state around the call", "state.drawing")
SAMPLING = Group("sampling", "sampling", Use.READ, "sampling state around the call", "state.sampling")
_QUEUED = AROUND.on(Use.READ | _BLOCK_READS).needing(LEGACY, FRAMEBUFFERS)._replace(rule="state.queued-draw")

# Where keys have an effect, and what they need beside them: see `Trial`.
_DEPTH = ("DEPTH24_STENCIL8", "DEPTH32F_STENCIL8")
_PADDED, _SWAPPED = ("RGB8", "RGB16"), ("RGB16", "DEPTH32F_STENCIL8")
_CHAIN, _FILLED = HISTORY.beside(levels="all"), HISTORY.beside("filled_by")
_RANGE = _CHAIN.or_beside(levels="all", level_range_set="after").trying(1)
_VIEW, _IN_BUFFER = HISTORY.beside("view_of").trying(1, 2), MEMORY.beside("buffer_offset")
_SOURCE = HISTORY.beside("view_of").or_beside("redefined").or_beside(filled_by="copy_image")
_SOURCE = _SOURCE.trying("SRGB8_ALPHA8", "RGBA8", "R32UI")
_SCALE, _BIAS = TRANSFER.trying(0.5, 1.5), TRANSFER.trying(0.25, -0.125)
_INDEX, _ON_DEPTH = TRANSFER.acting_for(*_DEPTH), SAMPLING.acting_for(*_DEPTH)
_REGION = ARGUMENT.or_beside("size")


class Keys:
    """In the order in which they stand in a name. Users' baselines hold names, so never reorder them."""

    size = TEXTURE.on(~Use.QUERY_LIMIT).trying((9, 7, 3), (19, 17, 5))(
        None, extents, "the size of level 0, border included"
    )
    levels = TEXTURE.on(_ON_IMAGES | _COMPRESSING | Use.FETCH | Use.SEQUENCE).trying("all", 2)(
        1, integer_or("all", low=0, high=32), "how many levels are defined"
    )
    level = (
        ARGUMENT.on(_BINDING | Use.PROXY | Use.FETCH | Use.REPLACE_COMPRESSED)
        .trying(1)
        .beside("levels")
        .or_beside("levels", "size")
        .or_beside()(0, integer(), "the level that the call names", "level.selected")
    )
    border = (
        TEXTURE.on(_BINDING & ~_BLOCKS | Use.PROXY | Use.DEFINE_BLOCKS | Use.DEFINE_COMPRESSED)
        .trying(1)
        .beside(profile=gl.COMPATIBILITY)(0, integer(), "the border of every image", "texture.border")
    )
    cube = TEXTURE.on(_ON_IMAGES).acting_on("CUBE_MAP_POSITIVE_Z")(
        "complete", word("complete", *UNEVEN_CUBES), "how one face differs"
    )
    odd_face = (
        TEXTURE.on(_ON_IMAGES)
        .beside(cube="other_size")
        .acting_on("CUBE_MAP_POSITIVE_Z")("CUBE_MAP_NEGATIVE_Y", word(*FACES), "the face that differs")
    )
    object = TEXTURE.on(_BINDING).trying("default", "deleted")(
        "named", word("named", "default", *MISSING_OBJECTS), "a texture of its own, texture 0, or no texture"
    )
    storage = HISTORY.on(_TRANSFERS | Use.FETCH | Use.REPLACE_COMPRESSED | Use.SEQUENCE).choice(
        "mutable immutable", "from glTexImage or glTexStorage", "history.immutable", gl.IMMUTABLE_STORAGE
    )
    redefined = HISTORY.choice(
        "no same_size from_larger from_smaller", "what was there before", "history.redefined"
    )
    redefined_levels = HISTORY.beside("redefined", levels="all").choice(
        "all first last", "the levels that are defined anew", "history.other-levels"
    )
    level_order = _CHAIN.choice("ascending descending odd_first", "the order of definition", "history.order")
    base_level = _RANGE(0, integer(0, 1000), "TEXTURE_BASE_LEVEL", "history.level-range")
    max_level = _RANGE(1000, integer(0, 1000), "TEXTURE_MAX_LEVEL", "history.level-range")
    level_range_set = HISTORY.beside("base_level").choice(
        "before after", "those two are set before or after the images"
    )
    min_filter = _CHAIN.choice(
        "initial LINEAR LINEAR_MIPMAP_LINEAR", "set before the first image", "history.filter"
    )
    view_of = HISTORY(None, word(*READABLE_KINDS), "it is a view of such a texture", "history.view", gl.VIEWS)
    view_min_level = _VIEW(0, integer(0, 8), "the view's first level", "history.view-range")
    view_min_layer = _VIEW(0, integer(0, 64), "the view's first layer", "history.view-range")
    source_format = _SOURCE(None, word(*UNCOMPRESSED), "of the texture viewed, copied or redefined")
    filled_by = HISTORY("upload", word("upload", *FILLS), "what gives the texels their last values")
    filled = _FILLED.choice("whole part", "a part leaves out the first row and column", "history.part")
    clear_value = HISTORY.beside(filled_by="clear").choice(
        "data 0000 0001 1110 1111", "RGBA of a clear; depth is the first digit, and stencil the last"
    )
    generate_mipmap = _CHAIN(False, flag, "derive the levels above the base", "history.mipmap", FRAMEBUFFERS)
    automatic = HISTORY.beside("generate_mipmap").or_beside("generate_mipmap", filled_by="sub_image")(
        False, flag, "by GENERATE_MIPMAP, not by a call", "history.automatic", LEGACY, gl.AUTOMATIC_MIPMAPS
    )
    shared_context = HISTORY.or_beside("filled_by").choice(
        "no defined updated", "what a second context does to it", "history.shared"
    )
    sampled = HISTORY(False, flag, "a draw samples it after each definition", "history.sampled", SHADERS)
    scissor_test = DRAWING(False, flag)
    color_writemask = DRAWING(True, flag)
    depth_writemask = DRAWING.acting_for(*_DEPTH)(True, flag)
    stencil_writemask = DRAWING.acting_for(*_DEPTH)(True, flag)
    blend = DRAWING(False, flag)
    color_logic_op = DRAWING(False, flag)
    depth_test = DRAWING.acting_for(*_DEPTH)(False, flag)
    stencil_test = DRAWING.acting_for(*_DEPTH)(False, flag)
    cull_face = DRAWING(False, flag)
    polygon_mode = DRAWING(False, flag)
    viewport = DRAWING(False, flag)
    rasterizer_discard = DRAWING.needing(since(3.0, "EXT_transform_feedback"))(False, flag)
    conditional_render = DRAWING.needing(since(3.0, "NV_conditional_render"))(False, flag)
    framebuffer_srgb = DRAWING.needing(_SRGB_FRAMEBUFFERS).acting_for("SRGB8_ALPHA8")(False, flag)
    alpha_test = DRAWING.needing(LEGACY)(False, flag)
    fog = DRAWING.needing(LEGACY)(False, flag)
    texture_swizzle = SAMPLING.needing(_SWIZZLES).choice("RGBA GBAR ABGR 10RR")
    texture_compare_mode = _ON_DEPTH.needing(since(1.4, "ARB_shadow")).choice("NONE COMPARE_REF_TO_TEXTURE")
    texture_srgb_decode = (
        SAMPLING.needing(_SRGB_DECODE).acting_for("SRGB8_ALPHA8").choice("DECODE SKIP_DECODE")
    )
    depth_stencil_texture_mode = _ON_DEPTH.needing(gl.STENCIL_SAMPLING).choice(
        "DEPTH_COMPONENT STENCIL_INDEX"
    )
    depth_texture_mode = _ON_DEPTH.needing(LEGACY, DEPTH_TEXTURES).choice("LUMINANCE ALPHA INTENSITY")
    texture_min_lod = SAMPLING.choice("-1000 2")
    sampler_binding = _ON_DEPTH.needing(since(3.3, "ARB_sampler_objects")).choice("none comparing")
    in_flight = (
        AROUND.on(Use.READ)
        .trying(3)
        .beside("buffer_offset")(
            1, integer(1, 64), "reads into one buffer before it is looked at", "buffer.in-flight"
        )
    )
    queued_draw = _QUEUED(
        False, flag, "the call follows glEnd, of points drawn into the image if it is not compressed"
    )
    steps = AROUND.on(Use.SEQUENCE).trying("clear+upload.left+read.buffer")(
        None, sequence, "what is done to it, with no flush; then every image is read", "sequence.order"
    )
    rounds = AROUND.on(Use.READ | Use.SEQUENCE).trying(2)(
        1, integer(1, 256), "times that the texture is made, read and deleted", "history.rounds"
    )
    previous = AROUND.on(Use.DEFINE).choice("nothing images", "what a texture holds before glTexImage")
    offset = _REGION.on(_REGIONS).trying((1, 2, 1), (4, 4, 1))(
        None, extents, "where a sub-image starts; 0 along the axes left out"
    )
    region = _REGION.on(_REGIONS | Use.DEFINE_BLOCKS).trying((3, 2, 2), (4, 4, 6), (4, 4, 1))(
        None, extents, "the size of a sub-image; up to the far edge along the axes left out"
    )
    pixels = ARGUMENT.on(Use.DEFINE | Use.PROXY | Use.DEFINE_BLOCKS).choice(
        "given null", "whether an upload has data", "upload.null"
    )
    parameter = ARGUMENT.on(Use.QUERY_LEVEL | Use.QUERY_LIMIT).trying(
        "WIDTH", "INTERNAL_FORMAT", "GREEN_SIZE", *SIZE_LIMITS
    )(None, word(*LEVEL_PARAMETERS, *BAD_PARAMETERS, *MINIMUMS), "what a query asks for")
    round_trip = AROUND.on(Use.ROUND_TRIP).trying("glGetTexImage", "glGetTextureImage", READ_REGION)(
        None, _READ_CALL, "read a large upload back by this call, and compare bytes", "size.large"
    )
    unpack_alignment = UNPACK.acting_for(*_PADDED)(4, _ALIGNMENT, rule="unpack.alignment")
    unpack_row_length = UNPACK.trying(23, 24)(0, _COUNT, rule="unpack.row-length")
    unpack_skip_pixels = UNPACK.trying(1, 4)(0, _COUNT, rule="unpack.skip-pixels")
    unpack_skip_rows = UNPACK.trying(1, 4)(0, _COUNT, rule="unpack.skip-rows")
    unpack_image_height = UNPACK.trying(19, 20).acting_on("2D_ARRAY")(0, _COUNT, rule="unpack.image-height")
    unpack_skip_images = UNPACK.trying(1, 2).acting_on("2D_ARRAY")(0, _COUNT, rule="unpack.skip-images")
    unpack_swap_bytes = UNPACK.acting_for(*_SWAPPED)(False, flag, rule="unpack.swap-bytes")
    unpack_lsb_first = UNPACK(False, flag, rule="unpack.lsb-first")
    block_mode = TEXTURE.on(_SEEING | _BLOCK_UPLOADS).trying("six_values", "mode1", "mode6", "planar")(
        MIXED, word(MIXED, *_MODES), "the mode of the blocks uploaded"
    )
    compressed_by = TEXTURE.on(_SEEING).choice(
        "suite driver", "who makes the blocks of a specific format", "compressed.by-driver"
    )
    block_format = ARGUMENT.on(Use.REPLACE_BLOCKS).trying("COMPRESSED_RG_RGTC2")(
        "same", _BLOCK_FORMAT, "the format of a compressed sub-upload, if not the texture's"
    )
    image_size = ARGUMENT.on(_BLOCK_UPLOADS).trying("short", "long")(
        "exact", integer_or("exact", "short", "long", high=1 << 24), "imageSize"
    )
    unpack_compressed_block_size = _UNPACK_BLOCK.trying(8, 16)(0, _COUNT)
    unpack_compressed_block_width = _UNPACK_BLOCK.trying(4)(0, _COUNT)
    unpack_compressed_block_height = _UNPACK_BLOCK.trying(4)(0, _COUNT)
    unpack_compressed_block_depth = _UNPACK_BLOCK.trying(1)(0, _COUNT)
    pack_compressed_block_size = _PACK_BLOCK.trying(8, 16)(0, _COUNT)
    pack_compressed_block_width = _PACK_BLOCK.trying(4)(0, _COUNT)
    pack_compressed_block_height = _PACK_BLOCK.trying(4)(0, _COUNT)
    pack_compressed_block_depth = _PACK_BLOCK.trying(1)(0, _COUNT)
    pack_alignment = PACK.acting_for(*_PADDED)(4, _ALIGNMENT, rule="pack.alignment")
    pack_row_length = PACK.trying(23, 24)(0, _COUNT, rule="pack.row-length")
    pack_skip_pixels = PACK.trying(1, 4)(0, _COUNT, rule="pack.skip-pixels")
    pack_skip_rows = PACK.trying(1, 4)(0, _COUNT, rule="pack.skip-rows")
    pack_image_height = PACK.trying(19, 20).acting_on("2D_ARRAY")(0, _COUNT, rule="pack.image-height")
    pack_skip_images = PACK.trying(1, 2).acting_on("2D_ARRAY")(0, _COUNT, rule="pack.skip-images")
    pack_swap_bytes = PACK.acting_for(*_SWAPPED)(False, flag, rule="pack.swap-bytes")
    pack_lsb_first = PACK(False, flag, rule="pack.lsb-first")
    pack_invert_mesa = PACK.on(_READS).needing(since(None, "MESA_pack_invert"))(
        False, flag, rule="pack.invert-mesa"
    )
    buf_size = ARGUMENT.on(_READS | _BLOCK_READS).trying("generous", "tight")(
        "exact", integer_or("exact", "tight", "short", "generous"), _BUF_SIZE, "bufsize.enough"
    )
    source_size = MEMORY.on(_UPLOADS).choice(
        "exact tight", "a source in client memory ends with its last row, or with its last pixel"
    )
    client_offset = MEMORY.trying(1, 2, 4)(0, integer(0, 255), "bytes from an aligned address to the pointer")
    buffer_offset = MEMORY.on(_TRANSFERS | Use.ROUND_TRIP).trying(4, 8, 1)(
        None, integer(0, 2**62), "use a pixel buffer, at this offset", "buffer.offset", gl.PIXEL_BUFFERS
    )
    buffer_size = _IN_BUFFER.trying("exact")(
        "generous", integer_or("exact", "short", "generous", low=0, high=2**62), "its size", "buffer.fit"
    )
    buffer_mapped = _IN_BUFFER.trying("persistent").choice(
        "no yes persistent", "whether it is mapped", "buffer.mapped"
    )
    active_texture = AROUND.on(_BINDING).trying(1, 3)(
        0, integer(0, 255), "the unit; other units hold another texture", "state.active-unit", gl.MULTITEXTURE
    )
    bound = (
        AROUND.on(_BINDING)
        .beside(profile=gl.COMPATIBILITY)
        .choice("yes no other", "whether the active unit has the texture, none or another", "state.binding")
    )
    selector = (
        ARGUMENT.on(Use.READ | Use.READ_BLOCKS | _UPLOADS | _BLOCK_UPLOADS | Use.PROXY)
        .beside(profile=gl.COMPATIBILITY)
        .choice(
            "own other_target past_last_unit", "the name or unit that a call of EXT_direct_state_access takes"
        )
    )
    begin_end = AROUND.on(_BINDING | Use.PROXY).needing(LEGACY)(
        False, flag, "make the call between glBegin and glEnd"
    )
    display_list = AROUND.on(_TRANSFERS & ~Use.READ_REGION)(
        False, flag, "make the call while a list is compiled", "state.display-list", LEGACY
    )
    red_scale = _SCALE(1.0, number)
    red_bias = _BIAS(0.0, number)
    green_scale = _SCALE(1.0, number)
    green_bias = _BIAS(0.0, number)
    blue_scale = _SCALE(1.0, number)
    blue_bias = _BIAS(0.0, number)
    alpha_scale = _SCALE(1.0, number)
    alpha_bias = _BIAS(0.0, number)
    depth_scale = _SCALE.acting_for(*_DEPTH)(1.0, number)
    depth_bias = _BIAS.acting_for(*_DEPTH)(0.0, number)
    index_shift = _INDEX.trying(1, -1)(0, integer(-255, 255))
    index_offset = _INDEX.trying(3)(0, integer(-255, 255))
    map_color = TRANSFER(False, flag)
    map_stencil = _INDEX(False, flag)
    clamp_read_color = (
        STATE.on(_READS)
        .acting_for("RGBA16F")
        .choice("FIXED_ONLY TRUE FALSE", "the state of glClampColor", "state.clamp", _CLAMPING)
    )
    watch = AROUND.on(Use.READ).choice(
        "nothing state texels", "what must be as before the call", "state.unchanged"
    )
    neighbours = (
        AROUND.on(_TRANSFERS | _COMPRESSING | Use.SEQUENCE)
        .trying("generated")
        .choice("none generated chosen", "other objects, by how they get their names", "state.neighbours")
    )
    data = TEXTURE.on(_SEEING | _UPLOADS | Use.QUERY_LEVEL | Use.DEFINE_COMPRESSED).or_beside(
        "compressed_by"
    )("ordinary", _DATA, "the kind of values uploaded, or [their bytes](own-tests.md#your-own-bytes)")
    seed = TEXTURE.on(_ALL).trying(1)(0, _COUNT, "picks other data")
    profile = AROUND.on(_ALL)("core", word(*PROFILES), "the context that runs the check")


KEYS = {name: key._replace(name=name) for name, key in vars(Keys).items() if isinstance(key, Key)}
for _key in KEYS.values():
    if not _key.suits:
        raise NotImplementedError(f"the key {_key.name} suits no call: declare it with GROUP.on(USES)")
    if not _key.tried:
        raise NotImplementedError(f"the key {_key.name} has no values to try: add .trying(VALUE, ...) to it")
    setattr(Keys, _key.name, _key.default)  # a plain attribute is the quickest to read


def names_of(*groups: Group) -> frozenset[str]:
    return frozenset(name for name, key in KEYS.items() if any(key.group == each.name for each in groups))


HISTORY_KEYS, TRANSFER_KEYS, DRAWING_KEYS, SAMPLING_KEYS = (
    tuple(key for key in KEYS.values() if key.group == name)
    for name in ("history", "transfer", "drawing", "sampling")
)
PACK_NAMES, TRANSFER_NAMES = names_of(PACK), names_of(TRANSFER)
ROUNDS = KEYS["rounds"]

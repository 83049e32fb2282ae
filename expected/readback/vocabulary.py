"""The calls and keys of whole-image reads, and those that every subject shares."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..capabilities import ALWAYS, LEGACY, PROFILES, since
from ..formats.internal import UNCOMPRESSED
from ..formats.targets import KINDS
from ..values.data import DATA_KINDS
from ..vocabulary import Call, Key, extents, flag, integer, number, word

INTERNAL_FORMATS = tuple(UNCOMPRESSED.values())

DIRECT_ACCESS = since(4.5, "ARB_direct_state_access")
PIXEL_BUFFERS = since(2.1, "ARB_pixel_buffer_object", "EXT_pixel_buffer_object")
PERSISTENT_MAPPING = since(4.4, "ARB_buffer_storage")
MULTITEXTURE = since(1.3, "ARB_multitexture")
BY_NAME = "glGetTextureImage"

CALLS = (
    Call("glGetTexImage", (ALWAYS,), "read.by-target"),
    Call("glGetnTexImage", (since(4.5),), "read.sized"),
    Call("glGetnTexImageARB", (since(None, "ARB_robustness"),), "read.sized-arb"),
    Call(BY_NAME, (DIRECT_ACCESS,), "read.by-name", tuple(KINDS)),
)

MISSING_OBJECTS = ("never_made", "generated", "deleted")
SPOILED_CUBES = (
    "missing_face",
    "other_size",
    "other_format",
    "missing_face_above_base",
    "other_size_above_base",
)
SCALED = ("red", "green", "blue", "alpha", "depth")


def pixel_store_keys(direction: str) -> Iterator[Key]:
    def key(name: str, default: object, parse: Callable[[str], object]) -> Key:
        rule = f"{direction}.{name.replace('_', '-')}"
        return Key(f"{direction}_{name}", default, parse, "pixel-store state around the call", rule)

    yield key("alignment", 4, lambda text: int(word("1", "2", "4", "8")(text)))
    for name in ("row_length", "skip_pixels", "skip_rows", "image_height", "skip_images"):
        yield key(name, 0, integer(0))
    yield key("swap_bytes", False, flag)
    yield key("lsb_first", False, flag)


def _transfer_keys() -> Iterator[Key]:
    about = "pixel transfer state around the call"
    for component in SCALED:
        yield Key(f"{component}_scale", 1.0, number, about, needs=(LEGACY,))
        yield Key(f"{component}_bias", 0.0, number, about, needs=(LEGACY,))
    for name in ("index_shift", "index_offset"):
        yield Key(name, 0, integer(-255, 255), about, needs=(LEGACY,))
    for name in ("map_color", "map_stencil"):
        yield Key(name, False, flag, about, needs=(LEGACY,))


TRANSFER_KEYS = tuple(_transfer_keys())

TEXTURE_KEYS = (
    Key("size", None, extents, "the size of level 0, border included", shapes_texture=True),
    Key("levels", 1, integer(0, 32, "all"), "how many levels are defined", shapes_texture=True),
    Key("level", 0, integer(), "the level that the call names", "level.selected"),
    Key("border", 0, integer(), "the border of every image", "texture.border", shapes_texture=True),
    Key("cube", "complete", word("complete", *SPOILED_CUBES), "how one face differs", shapes_texture=True),
    Key(
        "object",
        "named",
        word("named", "default", *MISSING_OBJECTS),
        "the texture object: one of its own, texture 0, or a name with no texture",
        shapes_texture=True,
    ),
)

KEYS = (
    *pixel_store_keys("pack"),
    Key(
        "buf_size",
        "exact",
        integer(-(2**31), 2**31 - 1, "exact", "short", "generous"),
        "bufSize",
        "bufsize.enough",
    ),
    Key("client_offset", 0, integer(0, 255), "bytes from an aligned address to the pointer"),
    Key(
        "buffer_offset",
        None,
        integer(0, 2**62),
        "use a pixel buffer, at this offset",
        "buffer.offset",
        (PIXEL_BUFFERS,),
    ),
    Key("buffer_size", "generous", integer(0, 2**62, "exact", "short", "generous"), "its size", "buffer.fit"),
    Key("buffer_mapped", "no", word("no", "yes", "persistent"), "whether it is mapped", "buffer.mapped"),
    Key(
        "active_texture",
        0,
        integer(0, 255),
        "the unit; other units hold another texture",
        "state.active-unit",
        (MULTITEXTURE,),
    ),
    Key(
        "bound",
        "yes",
        word("yes", "no", "other"),
        "whether the texture, none or another is bound",
        "state.binding",
    ),
    Key("begin_end", False, flag, "make the call between glBegin and glEnd", needs=(LEGACY,)),
    Key(
        "display_list", False, flag, "make the call while a list is compiled", "state.display-list", (LEGACY,)
    ),
    *TRANSFER_KEYS,
    Key(
        "clamp_read_color",
        "FIXED_ONLY",
        word("TRUE", "FALSE", "FIXED_ONLY"),
        "the state of glClampColor",
        "state.clamp",
        (since(3.0, "ARB_color_buffer_float"),),
    ),
    Key(
        "watch",
        "nothing",
        word("nothing", "state", "texels"),
        "what must be as before the call",
        "state.unchanged",
    ),
)

LAST_KEYS = (
    Key("data", "ordinary", word(*DATA_KINDS), "the kind of values uploaded", shapes_texture=True),
    Key("seed", 0, integer(0), "picks other data", shapes_texture=True),
    Key("profile", "core", word(*PROFILES), "the context that runs the check"),
)

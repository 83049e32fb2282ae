"""The outcomes that a read of a whole image may have.

A run asks this millions of times, so the parts that do not depend on the texels are cached apart:
the *conversion* follows from the formats, and the *request* from the call, the size and the state.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ..capabilities import Capabilities
from ..case import Case, Options
from ..catalog import CALLS, INTERNAL_FORMATS
from ..faults import INVALID_OPERATION, NO_ERROR, Fault, must_refuse
from ..formats.encoding import FLOAT, SHARED, SNORM
from ..formats.internal import InternalFormat
from ..formats.pixels import FLOAT_DEPTH_STENCIL, FORMATS, TYPES
from ..formats.targets import CUBE_MAP, FACES, KIND_OF, READABLE, Size, face_of
from ..memory.destination import Destination, buf_size_faults, buffer_faults, destination
from ..memory.layout import Layout, PixelShape, PixelStore, layout, pixel_shape, pixel_store
from ..outcome import ANY_ERROR, Expectation, Outcome, fault_rules, outcomes_given
from ..texture import Contents
from ..values.image import Image
from .errors import format_faults, mismatch_faults, object_faults
from .vocabulary import BY_NAME, TRANSFER_KEYS

MAPPED_WARNING = "a mapped pixel buffer was not refused with INVALID_OPERATION"
MAPPED_OUTCOMES = (Outcome(INVALID_OPERATION), Outcome(ANY_ERROR, warnings=(MAPPED_WARNING,)))
ROBUSTNESS_RULES = ("robust.no-crash", "robust.returns", "robust.context-survives")

_ROOMIEST = PixelShape(32, 1)  # for an illegal format and type, so that too little room is not a second fault
_UNDEFINED = Fault("level.undefined", (INVALID_OPERATION,), "reading an undefined level")
_UNEVEN_CUBE = Fault(
    "read.whole-cube", (INVALID_OPERATION,), "reading a cube whose faces differ above its base"
)
_INCOMPLETE_CUBE = Fault("error.cube-incomplete", (INVALID_OPERATION,))
NO_CUBES = _INCOMPLETE_CUBE._replace(open_point="reading by name a cube array of no cubes")


class Conversion(NamedTuple):
    faults: tuple[Fault, ...]
    shape: PixelShape
    has_two_words: bool
    rules: tuple[str, ...]  # the one that wrong pixels break comes last


class Request(NamedTuple):
    faults: tuple[Fault, ...]
    layouts: tuple[tuple[Layout, tuple[str, ...]], ...]  # each with the notes of its reading
    destination: Destination
    buf_size: int | None  # None if the call has no such argument
    rules: tuple[str, ...]


def expect_read(
    capabilities: Capabilities, case: Case, contents: Contents
) -> tuple[Expectation, Destination]:
    call, target, internal_format, format, type, options = case
    image, image_faults = _selected(capabilities, contents, target, options.level, call == BY_NAME)
    if image is None:
        size, internal_format = contents.texture.size, ""  # room for a driver that writes the wrong level
        if target == CUBE_MAP:  # for six faces, or too little room would hide a missing error
            size = (size[0], size[1], 6)
    else:
        size, internal_format = image.size, image.internal.name
    converting = conversion(capabilities, internal_format, format, type)
    like = FACES[0] if target in FACES else target  # the faces ask alike, so they share what is cached
    asked = request(
        capabilities, call, like, options, size, converting.shape, converting.has_two_words, not image
    )
    return expect_image(
        capabilities, case, image, converting, asked, image_faults, contents
    ), asked.destination


def equivalent_call(call: str, target: str, options: Options) -> str:
    """The plainest call that must do exactly what this one must."""
    if call == BY_NAME and (
        options.object != "named" or target not in READABLE or target == "CUBE_MAP_ARRAY"
    ):
        return call
    if options.buf_size == "exact":
        return "glGetTexImage"
    return call if call.endswith("ARB") and options.buffer_offset is not None else "glGetnTexImage"


def expect_image(
    capabilities: Capabilities,
    case: Case,
    image: Image | None,
    converting: Conversion,
    asked: Request,
    other_faults: tuple[Fault, ...] = (),
    contents: Contents | None = None,
) -> Expectation:
    """For any call that packs an image, or a part of one."""
    faults = asked.faults + converting.faults + other_faults
    first_layout = asked.layouts[0][0]
    if faults and must_refuse(faults):
        outcomes, rules = _refusal(faults, asked.rules)
        value_rule = ""
    else:
        if image is None:
            is_uneven = any(fault.rule == _UNEVEN_CUBE.rule for fault in faults)
            successes = [Outcome(NO_ERROR, first_layout if is_uneven else None)]
        else:
            readings = image.pixels(capabilities, case.format, case.type, case.options.clamp_read_color)
            successes = [
                Outcome(NO_ERROR, place, pixels, notes + pixels.notes)
                for place, notes in asked.layouts
                for pixels in readings
            ]
        rules, value_rule = converting.rules + asked.rules, converting.rules[-1]
        outcomes = tuple(successes)
        if faults:
            if asked.buf_size is not None and asked.buf_size < asked.destination.needed and image:
                successes.append(Outcome(NO_ERROR))  # it may also keep to bufSize by writing nothing
            outcomes, rules = outcomes_given(faults, successes), rules + fault_rules(faults)
    if asked.destination.mapped == "yes":  # the specification then allows anything at all (6.3.2)
        outcomes = (*(each for each in outcomes if each.error != NO_ERROR), *MAPPED_OUTCOMES)
    return Expectation(
        outcomes, rules, value_rule, first_layout, asked.buf_size, contents.images if contents else None
    )


@lru_cache(maxsize=4096)
def _refusal(
    faults: tuple[Fault, ...], rules: tuple[str, ...]
) -> tuple[tuple[Outcome, ...], tuple[str, ...]]:
    if any(fault.rule == "error.target" for fault in faults):  # it has no levels, defined or not
        faults = tuple(fault for fault in faults if fault != _UNDEFINED)
    own = fault_rules(faults)
    others = (rule for rule in rules if rule not in own)
    return outcomes_given(faults, ()), (*others, "error.nothing-written", *own)


def _selected(
    capabilities: Capabilities, contents: Contents, target: str, level: int, by_name: bool
) -> tuple[Image | None, tuple[Fault, ...]]:
    if by_name and target in (CUBE_MAP, "CUBE_MAP_ARRAY"):
        image = contents.cube(level) if target == CUBE_MAP else contents.images.get((0, level))
        if not contents.is_cube_complete():
            # 4.6 asks only that each cube of an array be complete, which holds if it has none.
            base = contents.images.get((0, contents.base_level))
            has_none = target != CUBE_MAP and (base is None or not base.size[2])
            return image, (NO_CUBES if has_none and capabilities.version >= (4, 6) else _INCOMPLETE_CUBE,)
        if image is None and any(each == level for _, each in contents.images):
            return None, (_UNEVEN_CUBE,)
    else:
        image = contents.images.get((face_of(target), level))
    if image is None and 0 <= level < 32 and (level == 0 or target != "RECTANGLE") and target in _HAS_IMAGES:
        return None, (_UNDEFINED,)
    return image, ()


_HAS_IMAGES = {name for name, kind in KIND_OF.items() if kind.dimensions and name in (kind.name, *FACES)}


@lru_cache(maxsize=8192)
def conversion(capabilities: Capabilities, internal_format: str, format: str, type: str) -> Conversion:
    """The internal format is empty where there is no image."""
    faults = format_faults(capabilities, format, type)
    shape = _ROOMIEST if must_refuse(faults) else pixel_shape(format, type)
    internal = INTERNAL_FORMATS.get(internal_format)
    if internal is not None:
        faults += mismatch_faults(internal, format)
    elif faults:
        # A level with no image reports an internal format all the same, which the format may not match.
        faults += (Fault("error.aspect", (INVALID_OPERATION,)),)
    rules: tuple[str, ...] = ("level.undefined",)
    if internal and not must_refuse(faults):
        rules = _conversion_rules(internal, format, type)
    return Conversion(faults, shape, type == FLOAT_DEPTH_STENCIL, rules)


def _conversion_rules(internal: InternalFormat, format: str, type: str) -> tuple[str, ...]:
    components = FORMATS[format].components
    if not internal.is_color:
        own = {"D": "convert.depth", "S": "convert.stencil", "DS": "convert.depth-stencil"}[components]
    elif internal.is_integer or internal.is_srgb:
        own = "convert.integer" if internal.is_integer else "convert.srgb"
    else:
        by_kind = {SNORM: "convert.signed", FLOAT: "convert.float", SHARED: "convert.float"}
        own = by_kind.get(internal.kind, "convert.normalized")
    applying = {
        "pack.untouched": True,
        "pack.element-size": TYPES[type].size > 1,
        "convert.packed": bool(TYPES[type].fields),
        "convert.missing": not set(components.replace("L", "R")) <= set(internal.channels),
        "convert.luminance": "L" in components or internal.base.startswith(("LUMINANCE", "INTENSITY")),
    }
    decoding = (internal.decoding_rule,) if internal.decoding_rule else ()
    return (*(rule for rule, applies in applying.items() if applies), own, *decoding)


@lru_cache(maxsize=8192)
def request(
    capabilities: Capabilities,
    call: str,
    target: str,
    options: Options,
    size: Size,
    shape: PixelShape,
    has_two_words: bool,
    is_undefined: bool = False,
) -> Request:
    """For a read of `size` texels. A call has a bufSize unless it is glGetTexImage."""
    layouts = _layouts(target, pixel_store(options, "pack"), size, shape, has_two_words)
    place = destination(options, max(each.end for each, _ in layouts))
    faults = object_faults(capabilities, call.startswith("glGetTexture"), target, options, "SubImage" in call)
    room = buffer_faults(place, shape.word)
    if call != "glGetTexImage":
        room += buf_size_faults(place, call)
    if has_two_words and (place.buffer_offset or 0) % 8 == 4:  # table 8.2 gives this type no size
        room.append(Fault("buffer.aligned", (INVALID_OPERATION,), "a 64-bit type at an offset of 4"))
    if is_undefined:  # it needs no room
        room = [each for each in room if each.rule == "bufsize.negative"]
    elif len(layouts) > 1 and (fitting := _fitting(layouts, place, call)):
        room = [
            each._replace(open_point="memory that is too small under one reading of an open point")
            if each.rule in _ROOM
            else each
            for each in room
        ]
        layouts = fitting if any(each.rule in _ROOM for each in room) else layouts
    buf_size = None if call == "glGetTexImage" else place.buf_size
    return Request((*faults, *room), layouts, place, buf_size, _request_rules(call, target, options, size))


_ROOM = ("buffer.fit", "bufsize.enough")
Layouts = tuple[tuple[Layout, tuple[str, ...]], ...]


def _fitting(layouts: Layouts, place: Destination, call: str) -> Layouts:
    """The readings under which the memory is large enough."""
    room = place.needed if place.buffer_offset is None else place.buffer_size - place.buffer_offset
    room = room if call == "glGetTexImage" else min(room, place.buf_size)
    return tuple(each for each in layouts if each[0].end <= room)


@lru_cache(maxsize=4096)
def _layouts(target: str, store: PixelStore, size: Size, shape: PixelShape, has_two_words: bool) -> Layouts:
    is_deep = KIND_OF[target].dimensions == 3 or target == CUBE_MAP
    stores: list[tuple[PixelStore, tuple[str, ...]]] = [(store if is_deep else store.flat(), ())]
    if target in FACES and store.skip_images:
        point = "PACK_SKIP_IMAGES applies to a single cube face"
        stores = [(store.flat(), (f"{point}: no",)), (store, (f"{point}: yes",))]
    if has_two_words and store.swap_bytes:
        point = "PACK_SWAP_BYTES swaps each word of a 64-bit type"
        stores = [
            (each._replace(swap_bytes=swaps), (*notes, f"{point}: {'yes' if swaps else 'no'}"))
            for each, notes in stores
            for swaps in (True, False)
        ]
    return tuple((layout(size, shape, each), notes) for each, notes in stores)


@lru_cache(maxsize=4096)
def _request_rules(call: str, target: str, options: Options, size: Size) -> tuple[str, ...]:
    applying = {
        "read.layers": target in ("3D", "1D_ARRAY", "2D_ARRAY", "CUBE_MAP_ARRAY"),
        "read.cube-face": target in FACES,
        "read.whole-cube": target == CUBE_MAP,
        CALLS[call].rule: True,
        "level.empty": not all(size),
        "convert.nonfinite": options.data == "nonfinite",
        "state.default-texture": options.object == "default",
        "state.no-transfer": not _TRANSFER.isdisjoint(options.given),
    }
    return (*ROBUSTNESS_RULES, *(rule for rule, applies in applying.items() if applies), *options.rules)


_TRANSFER = frozenset(key.name for key in TRANSFER_KEYS)

"""The outcomes that a read of a whole image may have.

A run asks this millions of times, so the parts that do not depend on the texels are cached apart:
the *conversion* follows from the formats, and the *request* from the call, the size and the state.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ...capabilities import Capabilities
from ...checks.calls import BY_NAME, CALLS
from ...checks.case import Case, Options
from ...checks.keys import TRANSFER_KEYS
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.encoding import FLOAT, SHARED, SNORM
from ...formats.internal import InternalFormat
from ...formats.pixels import FLOAT_DEPTH_STENCIL, FORMATS, TYPES
from ...formats.targets import CUBE_MAP, FACES, KIND_OF, READABLE, Size, face_of
from ...judging.outcome import ANY_ERROR, Expectation, Outcome, outcomes_given, violated_rules
from ...judging.violations import INVALID_OPERATION, NO_ERROR, Violation, must_refuse
from ...memory.destination import Destination, destination
from ...memory.layout import Layout, PixelShape, PixelStore, layout, pixel_shape, pixel_store
from ...values.image import Image
from .errors import (
    buf_size_violations,
    buffer_violations,
    mismatch_violations,
    read_format_violations,
    read_object_violations,
)
from .rules import ROBUSTNESS_RULES
from .texture import Contents

MAPPED_WARNING = "a mapped pixel buffer was not refused with INVALID_OPERATION"
MAPPED_OUTCOMES = (Outcome(INVALID_OPERATION), Outcome(ANY_ERROR, warnings=(MAPPED_WARNING,)))

_ROOMIEST = PixelShape(
    32, 1
)  # for an illegal format and type, so that too little room is not a second violation
_UNDEFINED = Violation("level.undefined", (INVALID_OPERATION,), "reading an undefined level")
_UNEVEN_CUBE = Violation(
    "read.whole-cube", (INVALID_OPERATION,), "reading a cube whose faces differ above its base"
)
_INCOMPLETE_CUBE = Violation("error.cube-incomplete", (INVALID_OPERATION,))
NO_CUBES = _INCOMPLETE_CUBE._replace(open_point="reading by name a cube array of no cubes")


class Conversion(NamedTuple):
    violations: tuple[Violation, ...]
    shape: PixelShape
    has_two_words: bool
    rules: tuple[str, ...]  # the one that wrong pixels break comes last


class Placement(NamedTuple):
    violations: tuple[Violation, ...]
    layouts: tuple[tuple[Layout, tuple[str, ...]], ...]  # each with the notes of its reading
    destination: Destination
    buf_size: int | None  # None if the call has no such argument
    rules: tuple[str, ...]


def expect_read(
    capabilities: Capabilities, case: Case, contents: Contents
) -> tuple[Expectation, Destination]:
    call, target, internal_format, format, type, options = case
    image, image_violations = _selected(capabilities, contents, target, options.level, call == BY_NAME)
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
        capabilities, case, image, converting, asked, image_violations, contents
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
    asked: Placement,
    other_violations: tuple[Violation, ...] = (),
    contents: Contents | None = None,
) -> Expectation:
    """For any call that packs an image, or a part of one."""
    violations = asked.violations + converting.violations + other_violations
    first_layout = asked.layouts[0][0]
    if violations and must_refuse(violations):
        outcomes, rules = _refusal(violations, asked.rules)
        value_rule = ""
    else:
        if image is None:
            is_uneven = any(violation.rule == _UNEVEN_CUBE.rule for violation in violations)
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
        if violations:
            if asked.buf_size is not None and asked.buf_size < asked.destination.needed and image:
                successes.append(Outcome(NO_ERROR))  # it may also keep to bufSize by writing nothing
            outcomes, rules = outcomes_given(violations, successes), rules + violated_rules(violations)
    if asked.destination.mapped == "yes":  # the specification then allows anything at all (6.3.2)
        outcomes = (*(each for each in outcomes if each.error != NO_ERROR), *MAPPED_OUTCOMES)
    return Expectation(
        outcomes, rules, value_rule, first_layout, asked.buf_size, contents.images if contents else None
    )


@lru_cache(maxsize=4096)
def _refusal(
    violations: tuple[Violation, ...], rules: tuple[str, ...]
) -> tuple[tuple[Outcome, ...], tuple[str, ...]]:
    if any(violation.rule == "error.target" for violation in violations):  # it has no levels, defined or not
        violations = tuple(violation for violation in violations if violation != _UNDEFINED)
    own = violated_rules(violations)
    others = (rule for rule in rules if rule not in own)
    return outcomes_given(violations, ()), (*others, "error.nothing-written", *own)


def _selected(
    capabilities: Capabilities, contents: Contents, target: str, level: int, by_name: bool
) -> tuple[Image | None, tuple[Violation, ...]]:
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
    violations = read_format_violations(capabilities, format, type)
    shape = _ROOMIEST if must_refuse(violations) else pixel_shape(format, type)
    internal = INTERNAL_FORMATS.get(internal_format)
    if internal is not None:
        violations += mismatch_violations(internal, format)
    elif violations:
        # A level with no image reports an internal format all the same, which the format may not match.
        violations += (Violation("error.aspect", (INVALID_OPERATION,)),)
    rules: tuple[str, ...] = ("level.undefined",)
    if internal and not must_refuse(violations):
        rules = _conversion_rules(internal, format, type)
    return Conversion(violations, shape, type == FLOAT_DEPTH_STENCIL, rules)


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
) -> Placement:
    """For a read of `size` texels. A call has a bufSize unless it is glGetTexImage."""
    layouts = _layouts(target, pixel_store(options, "pack"), size, shape, has_two_words)
    place = destination(options, max(each.end for each, _ in layouts))
    violations = read_object_violations(
        capabilities, call.startswith("glGetTexture"), target, options, "SubImage" in call
    )
    room = buffer_violations(place, shape.word)
    if call != "glGetTexImage":
        room += buf_size_violations(place, call)
    if has_two_words and (place.buffer_offset or 0) % 8 == 4:  # table 8.2 gives this type no size
        room.append(Violation("buffer.aligned", (INVALID_OPERATION,), "a 64-bit type at an offset of 4"))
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
    return Placement(
        (*violations, *room), layouts, place, buf_size, _request_rules(call, target, options, size)
    )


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

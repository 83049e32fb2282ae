"""What an upload is given, and how it may end. The image that it leaves is the matter of `source`."""

from __future__ import annotations

import zlib
from functools import lru_cache
from typing import NamedTuple

from ..capabilities import Capabilities
from ..case import Case, Options
from ..catalog import CALLS, INTERNAL_FORMATS
from ..faults import INVALID_OPERATION, INVALID_VALUE, NO_ERROR, Fault, must_refuse
from ..formats.encoding import SNORM
from ..formats.pairing import pairing_faults
from ..formats.pixels import FLOAT_DEPTH_STENCIL, FORMATS
from ..formats.targets import CUBE_MAP, KIND_OF, PROXIES, Size, face_of
from ..memory.destination import Destination, buffer_faults, canary, destination
from ..memory.layout import Layout, PixelShape, layout, pixel_shape, pixel_store
from ..outcome import Expectation, Outcome, fault_rules, outcomes_given
from ..readback.expectation import MAPPED_OUTCOMES, ROBUSTNESS_RULES, conversion, expect_image, request
from ..readback.requirements import can_hold
from ..texture import Contents
from ..values.image import Image
from .errors import (
    COLOR_INTO_STENCIL,
    INCOMPLETE_CUBE,
    TOO_LARGE,
    dimensions_of,
    format_faults,
    object_faults,
    region_faults,
    shape_faults,
)
from .regions import Region, cropped, padded, region_of
from .source import STARTS, Source, source
from .transfer import transfer_of
from .vocabulary import CALLS_BY_NAME, IMAGE_CALLS, MULTISAMPLE_CALLS

_ROOMIEST = PixelShape(32, 1)  # for an illegal format and type, so that too little room is not a second fault
_DEPTH_IN_3D = Fault("error.depth-target", (INVALID_OPERATION,))

_REGION_OF_UNEVEN_CUBE = Fault(
    "read.whole-cube", (INVALID_OPERATION, INVALID_VALUE), "a region of an incomplete cube"
)


class Upload(NamedTuple):
    size: Size  # as the call takes it
    faults: tuple[Fault, ...]
    is_refused: bool  # some fault leaves the driver no choice
    layout: Layout
    place: Destination  # where the pixels lie
    expectation: Expectation  # its value rule is the one that a wrong image breaks


class _Pairing(NamedTuple):
    faults: tuple[Fault, ...]
    shape: PixelShape
    rules: tuple[str, ...]  # the one that a wrong image breaks comes last
    has_two_words: bool = False


def image_size(case: Case) -> Size:
    """The size that a glTexImage call names."""
    return _image_size(case.call, case.target, case.options.size)


@lru_cache(maxsize=1024)
def _image_size(call: str, target: str, given: tuple[int, ...] | None) -> Size:
    return padded((given or KIND_OF[target].default_size)[: dimensions_of(call)], 1)


def expect_new_image(capabilities: Capabilities, case: Case) -> Upload:
    call, target, internal_format, format, type, options = case
    internal = INTERNAL_FORMATS.get(internal_format)
    faults = (_DEPTH_IN_3D,) if internal and not can_hold(KIND_OF[target], internal) else ()
    if call in MULTISAMPLE_CALLS:
        pairing = _Pairing((), _ROOMIEST, ())
    else:
        pairing = _pairing(capabilities, internal_format, format, type)
    return _upload(capabilities, call, target, options, image_size(case), pairing, faults)


def expect_sub_image(capabilities: Capabilities, case: Case, contents: Contents) -> tuple[Upload, Region]:
    call, target, internal_format, format, type, options = case
    _, region, faults = _selected(case, contents, dimensions_of(call))
    pairing = _pairing(capabilities, internal_format, format, type)
    return _upload(capabilities, call, target, options, region.size, pairing, faults), region


def expect_region_read(
    capabilities: Capabilities, case: Case, contents: Contents
) -> tuple[Expectation, Destination, Region]:
    call, target, internal_format, format, type, options = case
    image, region, faults = _selected(case, contents, 3)
    if capabilities.version < (4, 5) and INCOMPLETE_CUBE in faults and target == CUBE_MAP and contents.images:
        faults = (_REGION_OF_UNEVEN_CUBE,)  # the extension has no error for it
    converting = conversion(capabilities, internal_format, format, type)
    size = _room_for(region.size)
    asked = request(capabilities, call, target, options, size, converting.shape, converting.has_two_words)
    if not all(size):
        asked = asked._replace(rules=(*asked.rules, "subimage.empty"))
    missing_axes = region.size[contents.texture.kind.dimensions or 3 :] if target != CUBE_MAP else ()
    if 0 in missing_axes:
        faults += (Fault("error.region", (INVALID_VALUE,)),)
    part = None if faults or image is None else _cropped(image, region)
    expectation = expect_image(capabilities, case, part, converting, asked, faults, contents)
    return expectation, asked.destination, region


_cropped = lru_cache(maxsize=16)(cropped)


def _selected(
    case: Case, contents: Contents, dimensions: int
) -> tuple[Image | None, Region, tuple[Fault, ...]]:
    target, options, texture = case.target, case.options, contents.texture
    if target == CUBE_MAP:
        image = contents.cube(options.level)
    else:
        image = contents.images.get((face_of(target), options.level))
    whole = image.size if image else (1, 1, 1)
    region = region_of(options, padded(whole[:dimensions], 1), texture.kind.shrinking)
    faults = region_faults(region, image.size if image else None)
    if case.call in CALLS_BY_NAME and target.startswith(CUBE_MAP) and not contents.is_cube_complete():
        faults.insert(0, INCOMPLETE_CUBE)
    return image, region, tuple(faults)


def _room_for(size: Size) -> Size:
    """A driver that overlooks a negative extent should find memory for one texel along it."""
    width, height, depth = (1 if extent < 0 else extent for extent in size)
    return width, height, depth


@lru_cache(maxsize=1024)
def _pairing(capabilities: Capabilities, internal_format: str, format: str, type: str) -> _Pairing:
    shape = (
        _ROOMIEST if must_refuse(pairing_faults(capabilities, format, type)) else pixel_shape(format, type)
    )
    faults = format_faults(capabilities, internal_format, format, type)
    if must_refuse(faults) or COLOR_INTO_STENCIL in faults:  # no texels to judge
        return _Pairing(faults, shape, ())
    internal = INTERNAL_FORMATS[internal_format]
    applying = {
        "upload.components": FORMATS[format].components != internal.channels,
        "upload.color-index": format == "COLOR_INDEX",
        "upload.bitmap": type == "BITMAP",
    }
    return _Pairing(
        faults,
        shape,
        (*(rule for rule, applies in applying.items() if applies), value_rule(internal_format)),
        type == FLOAT_DEPTH_STENCIL,
    )


def value_rule(internal_format: str) -> str:
    internal = INTERNAL_FORMATS[internal_format]
    sort = "integer" if internal.is_integer else "color"
    return "upload." + {"D": "depth", "S": "stencil"}.get(internal.channels[0], sort)


@lru_cache(maxsize=8192)
def _upload(
    capabilities: Capabilities,
    call: str,
    target: str,
    options: Options,
    size: Size,
    pairing: _Pairing,
    other_faults: tuple[Fault, ...],
) -> Upload:
    store, is_proxy = pixel_store(options, "unpack"), target in PROXIES
    is_read = options.pixels == "given" and not is_proxy
    store = store if dimensions_of(call) == 3 else store.flat()
    pixels = layout(_room_for(size) if is_read else (0, 0, 0), pairing.shape, store)
    place = destination(options, pixels.end)
    found = [*object_faults(capabilities, call, target, options), *pairing.faults, *other_faults]
    is_new = call in IMAGE_CALLS or call in MULTISAMPLE_CALLS
    if is_new:
        found += shape_faults(capabilities, target, size, options)
        found += [Fault("error.immutable", (INVALID_OPERATION,))] * (options.storage == "immutable")
    found += buffer_faults(place, pairing.shape.word)
    if pairing.has_two_words and (place.buffer_offset or 0) % 8 == 4:
        found.append(Fault("buffer.aligned", (INVALID_OPERATION,), "a 64-bit type at an offset of 4"))
    faults = tuple(found)
    answered = tuple(fault for fault in faults if not (is_proxy and fault == TOO_LARGE))
    is_refused = must_refuse(faults)
    outcomes = outcomes_given(answered, [Outcome(NO_ERROR)])
    if place.mapped == "yes":  # the specification then allows anything at all (6.3.2)
        outcomes = (*(each for each in outcomes if each.error != NO_ERROR), *MAPPED_OUTCOMES)
    rules = (*ROBUSTNESS_RULES, CALLS[call].rule, *options.rules)
    if is_refused:
        rules += ("error.image-intact", "error.nothing-written")
    elif is_proxy:
        rules += ("proxy.no-effect", "proxy.refused" if faults else "proxy.accepted")
    else:
        applying = {
            "upload.empty" if is_new else "subimage.empty": not all(size),
            "upload.transfer": bool(transfer_of(options).given),
            "upload.others-intact": options.previous == "images" or options.levels != 1,
            "convert.nonfinite": options.data == "nonfinite",
            "state.default-texture": options.object == "default",
        }
        rules += (*(rule for rule, applies in applying.items() if applies), *pairing.rules)
    last = tuple(dict.fromkeys(fault_rules(answered)[::-1]))[::-1]
    rules = (*(rule for rule in dict.fromkeys(rules) if rule not in last), *last)
    expectation = Expectation(outcomes, rules, pairing.rules[-1] if pairing.rules else "")
    return Upload(size, faults, is_refused, pixels, place, expectation)


def source_of(case: Case, upload: Upload) -> Source:
    """The pixels of a valid upload. They start at an odd place; those that they replace, at an even."""
    call, target, internal_format, format, type, options = case
    start = zlib.crc32(f"{call}{target}{internal_format}{options.text}".encode()) % STARTS | 1
    signed = INTERNAL_FORMATS[internal_format].kind == SNORM
    return source(format, type, upload.layout, options, signed, start)


def filler_of(upload: Upload) -> bytes:
    """The memory of an upload that must be refused."""
    return canary(upload.layout.end)

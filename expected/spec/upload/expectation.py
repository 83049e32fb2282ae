"""What an upload is given, and how it may end. The image that it leaves is the matter of `source`."""

import zlib
from functools import lru_cache
from typing import NamedTuple

from ...capabilities import Capabilities
from ...checks.calls import CALLS, MULTISAMPLE_CALLS, dimensions_of
from ...checks.case import Case, Options
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.encoding import SNORM
from ...formats.pixels import FORMATS
from ...formats.targets import KIND_OF, PROXIES, Size
from ...judging.outcome import Expectation, Outcome, outcomes_given, violated_rules
from ...judging.violations import INVALID_ENUM, INVALID_OPERATION, NO_ERROR, Violation, must_refuse
from ...memory.destination import Destination, canary, destination
from ...memory.layout import LARGEST_PIXEL, Layout, PixelShape, layout, pixel_shape, pixel_store
from ..shared.errors import buffer_violations, without_image_errors
from ..shared.extensions import optional_texture
from ..shared.pairing import pairing_violations
from ..shared.reading import MAPPED_OUTCOMES
from ..shared.regions import Region, memory_extent, padded, selected_region
from ..shared.rules import ROBUSTNESS_RULES
from ..shared.source import STARTS, Source, source
from ..shared.texture import Contents, can_hold
from ..shared.transfer import transfer_of
from .errors import (
    COLOR_INTO_STENCIL,
    TOO_LARGE,
    format_violations,
    shape_violations,
    upload_object_violations,
)

_DEPTH_IN_3D = Violation("error.depth-target", (INVALID_OPERATION,))
_INDEX_IN_RECTANGLE = Violation(
    "upload.color-index", (INVALID_ENUM,), "COLOR_INDEX for a rectangle texture, which its extension refuses"
)
_UNRENDERABLE = Violation(
    "error.internal-format",
    (INVALID_ENUM, INVALID_OPERATION),  # 3.3 names no code
    "a multisample texture in a format that need not be renderable",
)


class Upload(NamedTuple):
    size: Size  # as the call takes it
    violations: tuple[Violation, ...]
    is_refused: bool  # some violation leaves the driver no choice
    layout: Layout
    place: Destination  # where the pixels lie
    expectation: Expectation  # its value rule is the one that a wrong image breaks

    @property
    def faults(self) -> tuple[Violation, ...]:
        """The released name of `violations`."""
        return self.violations


class _Pairing(NamedTuple):
    violations: tuple[Violation, ...]
    shape: PixelShape
    rules: tuple[str, ...]  # the one that a wrong image breaks comes last


def image_size(case: Case) -> Size:
    """The size that a glTexImage call names."""
    return _image_size(case.call, case.target, case.options.size)


@lru_cache(maxsize=1024)
def _image_size(call: str, target: str, given: tuple[int, ...] | None) -> Size:
    return padded((given or KIND_OF[target].default_size)[: dimensions_of(call)], 1)


def expect_new_image(capabilities: Capabilities, case: Case) -> Upload:
    call, target, internal_format, format, type, options = case
    internal = INTERNAL_FORMATS.get(internal_format)
    violations: tuple[Violation, ...] = (
        (_DEPTH_IN_3D,) if internal and not can_hold(KIND_OF[target], internal) else ()
    )
    if internal:
        violations += optional_texture(capabilities, KIND_OF[target], internal)
    if format == "COLOR_INDEX" and KIND_OF[target].name == "RECTANGLE":
        violations += (_INDEX_IN_RECTANGLE,) * ("ARB_texture_rectangle" in capabilities.extensions)
    if call in MULTISAMPLE_CALLS:
        pairing = _Pairing((), LARGEST_PIXEL, ())
        must_render = internal and internal.renderable and capabilities.has(internal.renderable)
        violations += () if must_render else (_UNRENDERABLE,)
    else:
        pairing = _pairing(capabilities, internal_format, format, type)
    return _upload(capabilities, call, target, options, image_size(case), pairing, violations)


def expect_sub_image(capabilities: Capabilities, case: Case, contents: Contents) -> tuple[Upload, Region]:
    call, target, internal_format, format, type, options = case
    image, region, violations = selected_region(case, contents, dimensions_of(call))
    pairing = _pairing(capabilities, image.internal.name if image else internal_format, format, type)
    return _upload(capabilities, call, target, options, region.size, pairing, violations), region


@lru_cache(maxsize=8192)
def _pairing(capabilities: Capabilities, internal_format: str, format: str, type: str) -> _Pairing:
    shape = (
        LARGEST_PIXEL
        if must_refuse(pairing_violations(capabilities, format, type))
        else pixel_shape(format, type)
    )
    violations = format_violations(capabilities, internal_format, format, type)
    if must_refuse(violations) or COLOR_INTO_STENCIL in violations:  # no texels to judge
        return _Pairing(violations, shape, ())
    internal = INTERNAL_FORMATS[internal_format]
    applying = {
        "upload.components": FORMATS[format].components != internal.channels,
        "upload.color-index": format == "COLOR_INDEX",
        "upload.bitmap": type == "BITMAP",
    }
    return _Pairing(
        violations,
        shape,
        (*(rule for rule, applies in applying.items() if applies), value_rule(internal_format)),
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
    other_violations: tuple[Violation, ...],
) -> Upload:
    store, is_proxy = pixel_store(options, "unpack"), target in PROXIES
    is_read = options.pixels == "given" and not is_proxy
    store = store if dimensions_of(call) == 3 else store.flat()
    pixels = layout(memory_extent(size) if is_read else (0, 0, 0), pairing.shape, store)
    place = destination(options, pixels.end, pixels.padding)
    found = [
        *upload_object_violations(capabilities, call, target, options),
        *pairing.violations,
        *other_violations,
    ]
    is_new = CALLS[call].defines_image
    if is_new:
        found += shape_violations(capabilities, target, size, options)
        found += [Violation("error.immutable", (INVALID_OPERATION,))] * (options.storage == "immutable")
    found += buffer_violations(place, pairing.shape, takes_any_word=capabilities.version >= (3, 2))
    violations = without_image_errors(tuple(found))
    answered = tuple(violation for violation in violations if not (is_proxy and violation == TOO_LARGE))
    is_refused = must_refuse(violations)
    outcomes = outcomes_given(answered, [Outcome(NO_ERROR)])
    if place.mapped == "yes":  # the specification then allows anything at all (6.3.2)
        outcomes = (*(each for each in outcomes if each.error != NO_ERROR), *MAPPED_OUTCOMES)
    rules = (*ROBUSTNESS_RULES, CALLS[call].rule, *options.rules)
    if is_refused:
        rules += ("error.image-intact", "error.nothing-written")
    elif is_proxy:
        rules += ("proxy.no-effect", "proxy.refused" if violations else "proxy.accepted")
    else:
        applying = {
            "upload.empty" if is_new else "subimage.empty": not all(size),
            "upload.transfer": bool(transfer_of(options).given),
            "upload.others-intact": options.previous == "images" or options.levels != 1,
            "convert.nonfinite": options.data == "nonfinite",
            "state.default-texture": options.object == "default",
        }
        rules += (*(rule for rule, applies in applying.items() if applies), *pairing.rules)
    last = tuple(dict.fromkeys(violated_rules(answered)[::-1]))[::-1]
    rules = (*(rule for rule in dict.fromkeys(rules) if rule not in last), *last)
    values = pairing.rules[-1] if pairing.rules else ""
    expectation = Expectation(outcomes, rules, values, call_rule=CALLS[call].rule)
    return Upload(size, violations, is_refused, pixels, place, expectation)


def source_of(case: Case, upload: Upload) -> Source:
    """The pixels of a valid upload. They start at an odd place; those that they replace, at an even."""
    call, target, internal_format, format, type, options = case
    start = zlib.crc32(f"{call}{target}{internal_format}{options.text}".encode()) % STARTS | 1
    signed = INTERNAL_FORMATS[internal_format].kind == SNORM
    return source(format, type, upload.layout, options, signed, start)


def filler_of(upload: Upload) -> bytes:
    """The memory of an upload that must be refused."""
    return canary(upload.layout.end)

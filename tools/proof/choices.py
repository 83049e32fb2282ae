"""Choices that the specification leaves to a driver, and on which the rest of a check depends.

Another correct driver may choose otherwise, and must not be failed for it.
"""

from collections.abc import Mapping
from typing import NamedTuple

from ...expected.checks.calls import every_call_that
from ...expected.formats.catalog import INTERNAL_FORMATS
from ...expected.judging.violations import NO_ERROR
from ...fixtures.gl.trace import Called, Compared, Fetched, Queried
from .traced import Traced


class Resolution(NamedTuple):
    """The bits that a component is stored in (8.5)."""

    query: Called
    bits: int


class Acceptance(NamedTuple):
    """Whether a call was refused, where it may or may not be."""

    step: Compared


class Contents(NamedTuple):
    """Bytes that may be anything, such as the blocks from a driver's own compressor."""

    step: Compared


Assumed = Resolution | Acceptance | Contents


def choices(traced: Traced, kept: Mapping[int, Compared | Queried]) -> dict[int, Assumed]:
    """By the place of the step that shows each."""
    last_image = max((at for at, step in kept.items() if _compares_pixels(step)), default=0)
    found: dict[int, Assumed] = {**_resolutions(traced, last_image)}
    for at, step in traced.comparisons.items():
        if isinstance(step, Compared) and at in kept and at < max(kept) and not step.verdict.defects:
            outcomes = step.expectation.outcomes
            if len({outcome.error == NO_ERROR for outcome in outcomes}) > 1:
                found[at] = Acceptance(step)
            elif at < last_image and all(outcome.layout and outcome.pixels is None for outcome in outcomes):
                found[at] = Contents(step)
    return found


def _compares_pixels(step: Compared | Queried) -> bool:
    if isinstance(step, Queried) or not step.observation.after:
        return False
    return any(outcome.pixels is not None for outcome in step.expectation.outcomes)


def _resolutions(traced: Traced, end: int) -> dict[int, Resolution]:
    """Those that the internal format does not guarantee, each once."""
    found: dict[tuple[int, int], tuple[int, Resolution]] = {}
    call, guaranteed, is_read = (
        None,
        tuple[int, ...](),
        traced.case.call in every_call_that("read", "read_region"),
    )
    for at, step in enumerate(traced.steps[:end]):
        if isinstance(step, Called):
            call = step
            if internal := INTERNAL_FORMATS.get(repr(step.named.get("internalformat")).removeprefix("GL_")):
                guaranteed = internal.bits if internal.required else ()
        elif isinstance(step, Fetched) and call and call.name == "glGetTexLevelParameteriv":
            name = call.named["pname"]
            is_size = repr(name).endswith("_SIZE") and "COMPRESSED" not in repr(name)
            is_size &= not ("DEPTH" in repr(name) and traced.case.format == "STENCIL_INDEX" and is_read)
            # More bits than these would hold each value exactly, so they would change nothing.
            is_harmless = step.value in ((32,) if "DEPTH" in repr(name) else (8, 16, 32))
            if is_size and not (is_harmless and step.value in guaranteed):
                found.setdefault((name, step.value), (at, Resolution(call, step.value)))
    return dict(found.values())

"""From what was allowed and what happened, to a verdict. Memory, error and values are judged apart."""

from functools import lru_cache
from typing import NamedTuple

from ..memory.layout import Layout
from .outcome import ANY_ERROR, Expectation, Outcome
from .symptoms import image_defects
from .verdict import Defect, Verdict
from .violations import NO_ERROR

_ABOUT_PIXELS = (
    *("convert.", "pack.", "unpack.", "compressed.decode-", "read.layers", "upload.color", "upload.integer"),
    *("upload.depth", "upload.stencil", "upload.components", "upload.bitmap", "upload.transfer"),
)


class Observation(NamedTuple):
    error: str
    before: bytes = b""  # all of the watched memory
    after: bytes = b""
    start: int = 0  # where the call's pointer points in it


def judge(expectation: Expectation, observation: Observation) -> Verdict:
    error, before, after, start = observation
    for allowed_error, layout, pixels, notes, warnings in expectation.outcomes:
        if allowed_error == ANY_ERROR:
            return Verdict(expectation.rules, (), notes, warnings)
        if allowed_error != error:
            continue
        if layout is None:
            matches = after == before
        else:
            matches = layout.spares_the_rest(before, after, start) and (
                pixels is None
                or (start + layout.end <= len(after) and pixels.accepts(layout.view(after, start)))
            )
        if matches:
            return Verdict(expectation.rules, (), notes, warnings)
    defects = _defects(expectation, observation)
    is_idle = defects and defects[0].symptom.startswith(("nothing-written", "spurious-"))
    return Verdict(without_pixel_rules(expectation.rules) if is_idle else expectation.rules, defects)


@lru_cache(maxsize=4096)
def without_pixel_rules(rules: tuple[str, ...]) -> tuple[str, ...]:
    """Those that are still checked when a call moves no pixels."""
    return tuple(rule for rule in rules if not rule.startswith(_ABOUT_PIXELS))


def _defects(expectation: Expectation, observation: Observation) -> tuple[Defect, ...]:
    error, before, after, start = observation
    candidates = [outcome for outcome in expectation.outcomes if outcome.error == error]
    defects = [] if candidates else [_error_defect(expectation, error)]
    if writing := [outcome for outcome in candidates if outcome.pixels is not None]:
        return image_defects(expectation, writing, before, after, start)
    if after != before:
        defects += _memory_defects(expectation, observation, candidates)
    return tuple(defects)


def _error_defect(expectation: Expectation, error: str) -> Defect:
    wanted, rule = expectation.outcomes[0].error, expectation.rules[-1]
    # Whichever way an undefined level must be answered, no argument of the call gives cause for an error.
    if wanted == NO_ERROR or (rule == "level.undefined" and error != NO_ERROR):
        is_hidden = rule.startswith((*_ABOUT_PIXELS, "state."))  # none of these says when to refuse a call
        return Defect("error", expectation.call_rule or rule if is_hidden else rule, f"spurious-{error}")
    symptom = f"missing-{wanted}" if error == NO_ERROR else f"{error}-for-{wanted}"
    return Defect("error", rule, symptom)


def _memory_defects(
    expectation: Expectation, observation: Observation, candidates: list[Outcome]
) -> list[Defect]:
    error, before, after, start = observation
    if error != NO_ERROR:
        return [Defect("memory", "error.nothing-written", "written-despite-error")]
    layout, buf_size = expectation.layout, expectation.buf_size
    is_outside, is_past_buf_size = unwanted_writes(layout, buf_size, before, after, start)
    if candidates or is_outside:
        return [Defect("memory", "pack.untouched", "stray-write")]
    # A driver that misses an error writes the image, which is no second defect unless bufSize forbids it.
    if buf_size is not None and is_past_buf_size:
        return [
            Defect(
                "memory", "bufsize.negative" if buf_size < 0 else "bufsize.enough", "written-past-buf-size"
            )
        ]
    return []


def unwanted_writes(
    layout: Layout | None, buf_size: int | None, before: bytes, after: bytes, start: int
) -> tuple[bool, bool]:
    """Whether bytes changed outside the layout, and past bufSize. For a refused call nothing else matters."""
    limit = len(after) if buf_size is None else start + max(buf_size, 0)
    return bool(layout and not layout.spares_the_rest(before, after, start)), after[limit:] != before[limit:]

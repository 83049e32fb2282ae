"""What a read in a sequence must find, and which step is to blame if it does not."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...capabilities import Capabilities
from ...checks.calls import CALLS
from ...checks.case import Case
from ...checks.steps import ACTIONS, Step
from ...formats.targets import Size
from ...judging.judge import Observation
from ...judging.outcome import Expectation, Outcome
from ...judging.verdict import Defect, Verdict
from ...judging.violations import NO_ERROR
from ...memory.layout import Layout, PixelStore, layout, pixel_shape
from ...values.image import Pixels
from ...values.packing import unpack
from ...values.storage import Storage
from ..shared.blame import wrong_values
from ..shared.reading import conversion
from ..shared.regions import texel_count
from ..shared.rules import ROBUSTNESS_RULES
from .geometry import Box
from .shadow import Shadow

ORDER, THREADS, PERSISTENT = "sequence.order", "sequence.threads", "sequence.persistent"
_UNWRITTEN = ("nothing-written", "partly-written")
_MOST_EXAMINED = 1024  # wrong texels


class Read(NamedTuple):
    moment: int
    step: Step
    box: Box

    @property
    def place(self) -> tuple[bool, int]:
        return self.step.other, self.step.level


@lru_cache(maxsize=256)
def read_layout(size: Size, format: str, type: str) -> Layout:
    return layout(size, pixel_shape(format, type), PixelStore())


def rule_of(case: Case, step: Step) -> str:
    """The one that an error in this step breaks."""
    return CALLS[case.call].rule if step.action == "read" else ACTIONS[step.action].rule or ORDER


def sequence_rules(case: Case, steps: tuple[Step, ...]) -> tuple[str, ...]:
    rules = [*ROBUSTNESS_RULES, CALLS[case.call].rule, *(ACTIONS[step.action].rule for step in steps)]
    rules += [PERSISTENT] * any(step.memory == "persistent" for step in steps)
    return (*dict.fromkeys(filter(None, rules)), THREADS if any(step.thread for step in steps) else ORDER)


def expect_sequence_read(
    capabilities: Capabilities, case: Case, shadow: Shadow, storage: Storage, read: Read
) -> Expectation:
    image = shadow.image(read.moment, read.place, read.box, storage)
    place = read_layout(image.size, case.format, case.type)
    readings = image.pixels(capabilities, case.format, case.type)
    rules = conversion(capabilities, case.internal_format, case.format, case.type).rules
    outcomes = tuple(Outcome(NO_ERROR, place, pixels, pixels.notes) for pixels in readings)
    return Expectation(outcomes, rules, rules[-1], place)


def blamed_on_a_step(
    capabilities: Capabilities,
    case: Case,
    shadow: Shadow,
    storage: Storage,
    read: Read,
    seen: Observation,
    verdict: Verdict,
) -> Verdict:
    """Wrong texels that were right at another moment show a mistake of order.

    The symptoms are few, since what a race leaves differs from run to run.
    """
    if read.step.memory == "persistent" and any(each.symptom in _UNWRITTEN for each in verdict.defects):
        return Verdict((PERSISTENT,), (Defect("value", PERSISTENT, "not-written-at-the-fence"),))
    cause = wrong_values(verdict)
    if cause is None or cause.severity == "precision":
        return verdict
    size = read.box.in_gl(shadow.texture.kind.name)[1]
    tight = read_layout(size, case.format, case.type).extract(seen.after, seen.start)

    def pixels_at(moment: int) -> Pixels:
        """Under the first reading: the others differ only in how they round or clamp."""
        image = shadow.image(moment, read.place, read.box, storage)
        return image.pixels(capabilities, case.format, case.type)[0]

    texels = next(each for each in pixels_at(read.moment).wrong_texels(tight) if len(each))[:_MOST_EXAMINED]
    found = np.frombuffer(tight, np.uint8).reshape(texel_count(size), -1)[texels]
    codes = unpack(found.tobytes(), case.format, case.type)
    right = []  # at each moment, which components would be right
    for moment in range(len(shadow.moments)):
        pixels = pixels_at(moment).at(texels)
        right.append(pixels.allowed(codes) & (~np.isnan(pixels.low) | (moment == read.moment)))
    wrong = ~right[read.moment]
    order = sequence_rules(case, shadow.steps)[-1]
    if np.any(right[: read.moment + 1], axis=0)[wrong].all():
        blamed = Defect("value", order, "write-lost")
    elif np.any(right[read.moment :], axis=0)[wrong].all():
        blamed = Defect("value", order, "later-write-seen")
    else:
        writer = _last_writer(shadow, read, int(texels[0]))
        blamed = Defect("value", ACTIONS[writer.action].rule if writer else order, "wrong-texels")
    others = (each for each in verdict.defects if each.severity not in ("value", "precision"))
    return Verdict((blamed.rule,)).joined(verdict._replace(defects=(blamed, *others)))


def _last_writer(shadow: Shadow, read: Read, texel: int) -> Step | None:
    def held(moment: int) -> list[int]:
        texels = shadow.texels(moment, read.place, read.box)
        return [*texels.reshape(-1, texels.shape[-1])[texel]]

    numbers = (number for number in range(read.moment, 0, -1) if held(number) != held(number - 1))
    return next((shadow.steps[number - 1] for number in numbers), None)

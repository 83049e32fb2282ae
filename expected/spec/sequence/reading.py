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
from .shadow import Place, Shadow

ORDER, THREADS, PERSISTENT = "sequence.order", "sequence.threads", "sequence.persistent"
_MOST_EXAMINED = 1024  # wrong texels


class Read(NamedTuple):
    moment: int
    step: Step
    box: Box

    @property
    def place(self) -> Place:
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
    if read.step.memory == "persistent" and any(
        each.symptom == "nothing-written" for each in verdict.defects
    ):
        return Verdict((PERSISTENT,), (Defect("value", PERSISTENT, "not-written-at-the-fence"),))
    cause = wrong_values(verdict)
    if cause is None or cause.severity == "precision":
        return verdict
    size = read.box.in_gl(shadow.texture.kind.name)[1]
    tight = read_layout(size, case.format, case.type).extract(seen.after, seen.start)

    def pixels_at(moment: int, place: Place) -> Pixels:
        """Under the first reading: the others differ only in how they round or clamp."""
        return shadow.image(moment, place, read.box, storage).pixels(capabilities, case.format, case.type)[0]

    wanted = pixels_at(read.moment, read.place)
    texels = next(each for each in wanted.wrong_texels(tight) if len(each))[:_MOST_EXAMINED]
    found = np.frombuffer(tight, np.uint8).reshape(texel_count(size), -1)[texels]
    codes = unpack(found.tobytes(), case.format, case.type)
    wrong = ~wanted.at(texels).allowed(codes)

    def was_held(place: Place, moments: range) -> bool:
        each_moment = (pixels_at(moment, place).at(texels) for moment in moments)
        right = [pixels.allowed(codes) & ~np.isnan(pixels.low) for pixels in each_moment]
        return bool(right and np.any(right, axis=0)[wrong].all())

    number, order = _last_writer(shadow, read, int(texels[0])), sequence_rules(case, shadow.steps)[-1]
    writer = ACTIONS[shadow.steps[number - 1].action] if number else None
    taken = [(read.place, read.moment)]  # the images that the texels came through, and when
    if writer and writer.has_source:
        taken.append(((not read.step.other, read.step.level), number))
    if any(was_held(place, range(moment)) for place, moment in taken):
        blamed = Defect("value", order, "write-lost")
    elif any(was_held(place, range(moment + 1, len(shadow.moments))) for place, moment in taken):
        blamed = Defect("value", order, "later-write-seen")
    else:
        blamed = Defect("value", writer.rule if writer else order, "wrong-texels")
    others = (each for each in verdict.defects if each.severity not in ("value", "precision"))
    return Verdict((blamed.rule,)).joined(verdict._replace(defects=(blamed, *others)))


def _last_writer(shadow: Shadow, read: Read, texel: int) -> int:
    """The number of the step that last changed it; 0 if none did."""

    def held(moment: int) -> list[int]:
        texels = shadow.texels(moment, read.place, read.box)
        return [*texels.reshape(-1, texels.shape[-1])[texel]]

    numbers = (number for number in range(read.moment, 0, -1) if held(number) != held(number - 1))
    return next(numbers, 0)

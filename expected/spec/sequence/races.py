"""Which sequences a faulty driver would get wrong only now and then."""

from collections.abc import Sequence
from itertools import takewhile

from ...checks.steps import ACTIONS, Step

ROUNDS_OF_A_RACE = 8


def rounds_for(steps: Sequence[Step]) -> int:
    """Several, if the program uploads to a texture that an earlier step may have yet to read."""
    for at, step in enumerate(steps):
        is_queued_read = step.action == "read" and step.memory
        if is_queued_read or step.action == "mipmap" or ACTIONS[step.action].has_source:
            source = step.other != ACTIONS[step.action].has_source
            later = takewhile(lambda each: each.action not in ("finish", "fence"), steps[at + 1 :])
            uploads = (each for each in later if each.action in ("upload", "define") and not each.memory)
            if any(each.other == source for each in uploads):
                return ROUNDS_OF_A_RACE
    return 1

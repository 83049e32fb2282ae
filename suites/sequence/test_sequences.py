"""A GPU queues its work, and keeps copies of images. Whatever follows whatever, with no flush between them,
each read finds the texels of its own moment. Every image is read once more after the last step.
"""

from itertools import product
from random import Random

import pytest

from texelcheck.expected.spec.sequence.drawing import pick, random_steps
from texelcheck.suites.sequence import tiers
from texelcheck.suites.sequence.vocabulary import (
    CALLS,
    EVERY_STEP,
    IMMEDIATE,
    PLACES,
    RACES,
    STREAMS,
    TEXTURES,
    sequences,
    with_steps,
)


def at_each_place(plan, internal_format, pairs, places):
    """Some steps have no place, so the same check can come from two."""
    return dict.fromkeys(
        case for each in places for case in sequences(plan, internal_format, pairs, *PLACES[each])
    )


@tiers.PAIRS
def test_every_pair_of_steps(plan, internal_format, places=PLACES, steps=EVERY_STEP):
    """The second is on the same image, on a part of it, beside the first, or on another level or layer."""
    return at_each_place(plan, internal_format, [*product(steps, steps)], places)


@pytest.mark.profile("compatibility")
@tiers.IMMEDIATE_MODE
def test_immediate_mode(plan, internal_format, places=PLACES, steps=EVERY_STEP):
    """Drivers collect what is drawn between glBegin and glEnd, and nothing may overtake it."""
    pairs = [*product([IMMEDIATE], [IMMEDIATE, *steps]), *product(steps, [IMMEDIATE])]
    return at_each_place(plan, internal_format, pairs, places)


@tiers.LONGER_RUNS
def test_longer_runs(plan, internal_format, textures=TEXTURES, count=100):
    """Of 3 to 12 steps, on every target and through every call. The run's seed picks others."""
    for number, (name, storage) in enumerate(product(textures, ("mutable", "immutable"))):
        for turn in range(count):
            random = Random(f"{plan.seed} {internal_format} {name} {storage} {turn}")
            case = with_steps(
                plan, internal_format, [], name, CALLS[(number + turn) % len(CALLS)], storage=storage
            )
            if case:
                steps = random_steps(random, plan.capabilities, case, pick(random, range(3, 13)))
                yield from filter(
                    None, [with_steps(plan, internal_format, steps, name, case.call, storage=storage)]
                )


@tiers.RACES
def test_races(plan, internal_format, races=RACES, rounds=256):
    """The program changes what a queued command has yet to read. That goes wrong only now and then."""
    return sequences(plan, internal_format, [each.split("+") for each in races], "one tile", rounds=rounds)


@tiers.STREAMS
def test_streaming(plan, internal_format, streams=STREAMS, textures=("2D", "several tiles")):
    """Frame after frame through buffers, persistent mappings and fences."""
    for texture in textures:
        yield from sequences(plan, internal_format, [each.split("+") for each in streams], texture)

"""A GPU queues its work, and keeps copies of images. Whatever follows whatever, with no flush between them,
each read finds the texels of its own moment. Every image is read once more after the last step.
"""

from itertools import product

import pytest

from texelcheck.suites.sequence import tiers
from texelcheck.suites.sequence.vocabulary import (
    EVERY_STEP,
    IMMEDIATE,
    PLACES,
    RACES,
    STREAMS,
    TEXTURES,
    random_runs,
    sequences,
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


@tiers.BUSY_TEXTURE
def test_pairs_on_a_busy_texture(plan, internal_format, places=PLACES, steps=EVERY_STEP):
    """Its first uploads may still be queued."""
    runs = [("create", *pair) for pair in product(steps, steps)]
    return at_each_place(plan, internal_format, runs, places)


@tiers.LONGER_RUNS
def test_longer_runs(plan, internal_format, textures=TEXTURES, count=100):
    """Of 3 to 12 steps, on every target and through every call. The run's seed picks others."""
    return random_runs(plan, internal_format, textures, count)


@tiers.RACES
def test_races(plan, internal_format, races=RACES, rounds=256):
    """The program changes what a queued command has yet to read. That goes wrong only now and then."""
    return sequences(plan, internal_format, [each.split("+") for each in races], "one tile", rounds=rounds)


@tiers.STREAMS
def test_streaming(plan, internal_format, streams=STREAMS, textures=("2D", "several tiles")):
    """Frame after frame through buffers, persistent mappings and fences."""
    for texture in textures:
        yield from sequences(plan, internal_format, [each.split("+") for each in streams], texture)

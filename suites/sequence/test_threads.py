"""A second thread, whose context shares the texture, makes it, changes it or reads it.

Each context waits for the other's fence and then binds the texture again, as chapter 5 requires.
"""

from texelcheck.suites.sequence import tiers
from texelcheck.suites.sequence.vocabulary import EVERY_STEP, random_runs, sequences

ON_THE_FIRST = ("read", "read.buffer", "upload.left", "clear.left", "draw.left", "sample.other", "mipmap")
FENCE_RACE = ["flush.thread", "finish", "read.persistent"]


@tiers.THREADS
def test_second_thread(
    plan, internal_format, steps=EVERY_STEP, beside=ON_THE_FIRST, textures=("2D", "cube"), count=50
):
    """Each step on the second thread: alone, before and after work on the first, and between two reads.

    Then longer runs, and a wait for a fence that the other context may have overtaken.
    """
    runs = []
    for step in (each + ".thread" for each in steps):
        runs += [[step], ["read", step, "read"], ["create.thread", step, "read.thread"]]
        runs += [order for other in beside for order in ([step, other], [other, step])]
    for texture in textures:
        yield from sequences(plan, internal_format, runs, texture)
    longer = random_runs(plan, internal_format, textures, count, has_threads=True)
    yield from (case for case in longer if case.options.has_second_context)
    yield from sequences(plan, internal_format, [FENCE_RACE], "2D", rounds=128)

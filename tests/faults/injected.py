"""What runs in the driver process: the layer, and the bookkeeping that the measurement needs of a run.

The bookkeeping knows the checks, and comes back in the notes of their verdicts. The layer knows neither.
"""

import json
import zlib
from collections import defaultdict
from pathlib import Path

from texelcheck.fixtures.gl.driver import Driver
from texelcheck.fixtures.gl.memory import Block
from texelcheck.fixtures.procedures.readback.batch import ReadBatch
from texelcheck.fixtures.procedures.readback.observed import Observed
from texelcheck.fixtures.procedures.runner import Runner

from .held_out import SETS
from .layer.change import OtherDriver
from .layer.wrapping import wrap
from .legal import OTHER_DRIVERS, VARIANTS
from .planted import FAULTS

CHANGES = (*FAULTS, *VARIANTS, *OTHER_DRIVERS)
_HELD_OUT = (each for name, faults in SETS.items() for each in (*faults, OtherDriver(name, "", *faults)))
BY_NAME = {change.name: change for change in (*CHANGES, *_HELD_OUT)}
TOUCHED, SAW = "touched: ", "saw: "


def install(settings):
    """`watch` lists changes to look out for. `orders` is a file that each new process reads anew."""
    if "watch" in settings:
        watched = [BY_NAME[name] for name in settings["watch"]]
        wrap(lambda: (watched, ()), _note_touches())
        return
    orders = Path(settings["orders"])
    wrap(lambda: _parts(BY_NAME.get(json.loads(orders.read_text()))))
    if settings.get("observe"):
        _note_observations()


def _parts(change):
    if isinstance(change, OtherDriver):
        return change.changes, change.lacks
    return [change] if change else [], ()


def _with_notes(notes_of):
    """Gives a function that files something under the check in flight. `notes_of` makes notes of it."""
    run_batch, filed, running = Runner._run_batch, defaultdict(list), []

    def noting(session, cases):
        running[:] = [session]
        filed.clear()
        verdicts = run_batch(session, cases)
        for position, items in filed.items():
            verdict = verdicts[position]
            verdicts[position] = verdict._replace(notes=verdict.notes + notes_of(items))
        return verdicts

    Runner._run_batch = noting
    return lambda item: running and filed[running[0].unjudged[0]].append(item)


def _note_touches():
    """A check is also touched by whatever touched the making of a texture that it shares."""
    file = _with_notes(lambda names: tuple(TOUCHED + name for name in sorted(set(names))))
    build, texture, read, building_now = Runner.build, Runner.texture, ReadBatch.read, []

    def touch(name):
        file(name)
        for touches in building_now:
            touches.add(name)

    def building(session, *arguments):
        building_now.append(set())
        live = build(session, *arguments)
        live.touches = building_now.pop()
        return live

    def sharing(session, case):
        live = texture(session, case)
        for name in live.touches:
            touch(name)
        return live

    def reading(batch, cases, run_other):
        for case in cases:  # so that each asks for its texture
            read(batch, [case], run_other)

    Runner.build, Runner.texture, ReadBatch.read = building, sharing, reading
    return touch


def _note_observations():
    """A digest of all that a check saw of the driver, to show that a variant made a difference."""
    file = _with_notes(lambda seen: (f"{SAW}{zlib.crc32(repr(seen).encode())}",))

    def filing(function, what):
        def call(*arguments):
            result = function(*arguments)
            file(what(arguments, result))
            return result

        return call

    for owner, name in ((Runner, "error"), (Driver, "fetch"), (Driver, "level_parameters")):
        setattr(owner, name, filing(getattr(owner, name), lambda _, result: result))
    Block.read = filing(Block.read, lambda _, result: zlib.crc32(result))
    Observed.see = filing(Observed.see, lambda arguments, _: zlib.crc32(arguments[-2]))

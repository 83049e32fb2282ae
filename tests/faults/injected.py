"""What runs in the driver process: the layer, and the bookkeeping that the measurement needs of a run.

The bookkeeping knows the checks, and comes back in the notes of their verdicts. The layer knows neither.
"""

import json
import zlib
from pathlib import Path

from texelcheck.fixtures.gl.driver import Driver
from texelcheck.fixtures.procedures.runner import Runner

from .layer.change import OtherDriver
from .layer.wrapping import wrap
from .legal import OTHER_DRIVERS, VARIANTS
from .planted import FAULTS

BY_NAME = {change.name: change for change in (*FAULTS, *VARIANTS, *OTHER_DRIVERS)}
TOUCHED, SAW = "touched: ", "saw: "


def install(settings):
    """`watch` lists changes to look out for. `orders` is a file that each new process reads anew."""
    if "watch" in settings:
        watched = [BY_NAME[name] for name in settings["watch"]]
        wrap(lambda: (watched, ()), _note_touches().add)
        return
    orders = Path(settings["orders"])
    wrap(lambda: _parts(BY_NAME.get(json.loads(orders.read_text()))))
    if settings.get("observe"):
        _note_observations()


def _parts(change):
    if isinstance(change, OtherDriver):
        return change.changes, change.lacks
    return [change] if change else [], ()


def _with_notes(take_notes):
    run = Runner.run

    def noting(session, cases):
        for verdict in run(session, cases):
            notes = take_notes()
            yield verdict._replace(notes=verdict.notes + notes) if notes else verdict

    Runner.run = noting


def _note_touches():
    """A check is also touched by whatever touched the making of a texture that it shares."""
    touches, build, texture = set(), Runner.build, Runner.texture

    def building(session, *arguments):
        earlier = set(touches)
        touches.clear()
        live = build(session, *arguments)
        live.touches = frozenset(touches)
        touches.update(earlier)
        return live

    def sharing(session, case):
        live = texture(session, case)
        touches.update(live.touches)
        return live

    def take_notes():
        notes = touches and tuple(TOUCHED + name for name in sorted(touches))
        touches.clear()
        return notes

    Runner.build, Runner.texture = building, sharing
    _with_notes(take_notes)
    return touches


def _note_observations():
    """A digest of all that a check saw of the driver, to show that a variant made a difference."""
    seen, judge, fetch = [], Runner.judge, Driver.fetch

    def judging(session, expectation, observation):
        seen.append(zlib.crc32(observation.after, zlib.crc32(observation.error.encode())))
        return judge(session, expectation, observation)

    def fetching(driver, *arguments):
        seen.append(fetch(driver, *arguments))
        return seen[-1]

    def take_notes():
        notes = (f"{SAW}{zlib.crc32(repr(seen).encode())}",)
        seen.clear()
        return notes

    Runner.judge, Driver.fetch = judging, fetching
    _with_notes(take_notes)

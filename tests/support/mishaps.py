"""Injected into the driver process: crashes, hangs, resets and flakes inside the real driver's calls.

The settings hold a `folder`, through which processes share what has happened, and `mishaps`. Each names a
function of ACTIONS in `do`, a glob over the check in flight in `check`, and perhaps `on`, the occasions
(from 0) on which it strikes, or `after`, a check that the process must have run first.
"""

import ctypes
import os
import signal
import time
from fnmatch import fnmatchcase
from pathlib import Path

from texelcheck.fixtures.contexts import window
from texelcheck.fixtures.contexts.context import Context
from texelcheck.fixtures.contexts.request import Request
from texelcheck.fixtures.gl.driver import Driver
from texelcheck.fixtures.procedures.runner import Runner

CONTEXT_LOST, GUILTY, INNOCENT, UNKNOWN = 0x507, 0x8253, 0x8254, 0x8255
READS = ("glGetTexImage", "glGetTextureImage")


class State:
    folder = Path()
    cases, in_flight = (), (0,)
    real = None  # the read that a mishap replaces
    status = 0
    resets_at_birth = 0
    worker = 0


def tally(name):
    """Counts an occasion, across processes, and returns how many came before it."""
    with (State.folder / name).open("ab") as file:
        file.write(b".")
        file.flush()
        return file.tell() - 1


def count(name):
    return (State.folder / name).stat().st_size if (State.folder / name).exists() else 0


def wait_for(name):
    while not count(name):
        time.sleep(0.005)


def reset_status():
    return State.status or (UNKNOWN if count("resets") > State.resets_at_birth else 0)


def hang(*_):
    tally("hanging")
    while True:
        ctypes.CDLL(None).pause()


def flood(*_):
    os.write(1, b"first words\n")
    while True:
        os.write(2, b"unsupported format\n" * 1000)


def abort(*_):
    os.write(2, b"assertion failed in the driver\n")
    os.abort()


def kill_worker(*_):
    os.kill(State.worker, signal.SIGKILL)
    hang()


def reset_gpu(*_):
    wait_for("bystanders")
    tally("resets")


def stand_by(*_):
    tally("bystanders")
    wait_for("resets")


def break_device(*_):
    tally("broken")
    os.abort()


def flipping(offset):
    """Makes the read, and then changes the byte at this offset from its pointer."""

    def flip(*arguments):
        State.real(*arguments)
        ctypes.c_ubyte.from_address(arguments[-1] + offset).value ^= 0x80

    return flip


ACTIONS = {
    "segfault": lambda *_: ctypes.string_at(0),
    "wild write": lambda *arguments: ctypes.memset(arguments[-1], 0, 1 << 30),
    "abort": abort,
    "exit": lambda *_: ctypes.CDLL(None)._exit(0),
    "kill": lambda *_: os.kill(os.getpid(), signal.SIGKILL),
    "kill with fork server": lambda *_: os.killpg(0, signal.SIGKILL),
    "freeze": lambda *_: os.kill(os.getpid(), signal.SIGSTOP),
    "hang": hang,
    "flood": flood,
    "kill worker": kill_worker,
    "lose context": lambda *_: setattr(State, "status", GUILTY),
    "lose context innocently": lambda *_: setattr(State, "status", INNOCENT),
    "reset gpu": reset_gpu,
    "stand by": stand_by,
    "break device": break_device,
    "write nothing": lambda *_: None,
    "wrong pixel": flipping(3),  # the sign, if it is a float
    "byte before": flipping(-1),
    "byte far behind": flipping(3000),
    "raise": lambda *_: 1 / 0,
}


def install(settings):
    State.folder, State.worker, State.seen = Path(settings["folder"]), os.getppid(), {None}
    is_odd_worker = os.environ.get("PYTEST_XDIST_WORKER") == settings.get("odd_worker", "")
    run, trace, resolve, string, create = (
        Runner._run_batch,
        Runner.trace,
        Driver.resolve,
        Driver.string,
        Context.__init__,
    )

    def watched_run(session, cases):
        State.cases, State.in_flight = cases, session.unjudged
        if is_odd_worker:
            with (State.folder / "odd-checks").open("a") as file:
                print(*(case.name for case in cases), sep="\n", file=file)
        verdicts = run(session, cases)
        State.seen.update(case.name for case in cases)
        return verdicts

    def watched_trace(session, case, *others):
        State.cases, State.in_flight = [case], [0]
        return trace(session, case, *others)

    def strikes(number, mishap):
        position, after = State.in_flight[0], mishap.get("after")
        if not fnmatchcase(State.cases[position].name, mishap["check"]):
            return False
        if after not in State.seen and all(case.name != after for case in State.cases[:position]):
            return False
        occasion = tally(f"mishap-{number}")
        return occasion in mishap.get("on", [occasion])

    def faulty_resolve(gl, name):
        real = resolve(gl, name)

        def read(*arguments):
            for number, mishap in enumerate(settings["mishaps"]):
                if strikes(number, mishap):
                    State.real = real
                    return ACTIONS[mishap["do"]](*arguments)
            return None if reset_status() else real(*arguments)

        if name == "glGetError" and settings.get("lost_error", True):
            return lambda: CONTEXT_LOST if reset_status() else real()
        if name.startswith("glGetGraphicsResetStatus"):
            return reset_status
        return read if name in READS else real

    def faulty_string(gl, name):
        elsewhere = count("broken") or is_odd_worker
        if name == "RENDERER":
            return "softpipe" if elsewhere else settings.get("renderer") or string(gl, name)
        return string(gl, name)

    def faulty_create(*arguments):
        (State.folder / f"{os.getpid()}.pid").touch()
        (State.folder / f"{State.worker}.pid").touch()
        State.resets_at_birth = count("resets")
        if settings.get("crash_on_context"):
            abort()
        if action := settings.get("bad_devices", {}).get(arguments[1].name):
            ACTIONS[action]()
        create(*arguments)
        if at_exit := settings.get("at_exit"):
            State.exit_handler = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(ACTIONS[at_exit])
            getattr(ctypes.CDLL(None), "__cxa_atexit")(State.exit_handler, None, None)

    def faulty_switch(context):
        if settings.get("crash_on_switch") and State.cases:
            abort()
        switch(context)

    def faulty_attempts(request, profile):
        return [] if profile == settings.get("without") else attempts(request, profile)

    def faulty_integer(gl, name):
        return settings["limits"][name] if name in settings.get("limits", ()) else integer(gl, name)

    if action := settings.get("bad_glfw"):
        window.devices = ACTIONS[action]
    integer, Driver.integer = Driver.integer, faulty_integer
    switch, attempts = Context.make_current, Request.attempts
    Context.make_current, Request.attempts = faulty_switch, faulty_attempts
    Runner._run_batch, Runner.trace = watched_run, watched_trace
    Driver.resolve, Driver.string, Context.__init__ = faulty_resolve, faulty_string, faulty_create

"""A driver process that follows a script, so that whole runs take milliseconds and need no driver."""

import signal
from collections import defaultdict
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from types import SimpleNamespace

from support.reports import GPU
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.results.ledger import Column
from texelcheck.fixtures.gl.trace import Trace
from texelcheck.fixtures.isolation.process import HANG, Ended, crash

CONTEXTS = [GPU._replace(hardware=False, profile=profile) for profile in ("core", "compatibility")]
LIMITS = defaultdict(lambda: 2048)
RULES = ("read.by-target", "convert.normalized")
VERDICTS = {
    "wrong": Verdict(RULES, (Defect("value", "convert.normalized", "wrong-values"),)),
    "inexact": Verdict(RULES, (Defect("precision", "convert.normalized", "within-a-stored-step"),)),
    "skip": Verdict(RULES, skipped="needs OpenGL 9.9"),
}
DEATHS = {"crash": crash("SIGSEGV"), "hang": HANG, "raise": None}


@dataclass
class Script:
    faults: dict[str, str] = field(default_factory=dict)  # by a glob over names: a key of VERDICTS or DEATHS
    # By the number of a command, from 0: "signal", or "idle crash" once it has been answered.
    events: dict[int, str] = field(default_factory=dict)
    crashes_in_traces: bool = False
    crashes_at_unloading: bool = False
    commands: int = 0
    deaths: int = 0
    ran: set[str] = field(default_factory=set)

    def fault_of(self, name):
        return next((fault for glob, fault in self.faults.items() if fnmatchcase(name, glob)), None)


class ScriptedProcess:
    """Stands in for DriverProcess."""

    def __init__(self, script):
        self.script, self.running, self.idle_endings, self.position = script, False, [], 0
        self.shared = SimpleNamespace(begun=True, unjudged=[0], in_flight=lambda: self.position)

    def launch(self):
        pass

    def stop(self):
        self.running = False

    def unload(self):
        if self.running and self.script.crashes_at_unloading:
            self.idle_endings.append(self._die("crash"))
        self.running = False

    close = stop

    def ask(self, command, timeout, steps=None):
        if command[0] == "open":
            self.running = True
            return [(context, replace(context.capabilities, limits=LIMITS)) for context in CONTEXTS]
        fault = "crash" if self.script.crashes_in_traces else self.script.fault_of(command[1].name)
        if fault in DEATHS:
            raise self._die(fault)
        return Trace([], VERDICTS.get(fault, Verdict(RULES)))

    def run(self, checks, timeout, batch_size, still_busy):
        script, verdicts, ending = self.script, [], None
        event = script.events.get(script.commands)
        script.commands += 1
        if event == "signal":
            signal.raise_signal(signal.SIGTERM)
        for name in checks.names():
            script.ran.add(name)
            if (fault := script.fault_of(name)) in DEATHS:
                ending = self._die(fault)
                break
            verdicts.append(VERDICTS.get(fault, Verdict(RULES)))
        self.position = len(verdicts)
        if event == "idle crash" and not ending:
            self.idle_endings.append(self._die("crash"))
        return Column.of(verdicts), ending

    def _die(self, fault):
        self.running = False
        self.script.deaths += fault != "raise"
        return Ended(DEATHS[fault], fault)

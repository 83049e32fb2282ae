"""Asks what a check does: of the run if that made the check, and otherwise of the driver, within a budget."""

import math
import re
import time
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...expected.capabilities import Capabilities
from ...expected.checks.case import Case
from ...expected.formats.catalog import INTERNAL_FORMATS
from ...expected.judging.verdict import Verdict
from ...expected.results.baseline import Baseline, Globs
from ...expected.results.ledger import Ledger, Mask, Rows
from ...fixtures.gl.trace import Called
from ...fixtures.result import Incident
from ...fixtures.validity import is_valid_in
from .modes import NEVER_PROVOKED, FailureMode

Run = Callable[[list[Case]], Sequence[Verdict]]
# The budget counts small checks and not seconds, so that a slow machine comes to the same findings.
LEAST_BUDGET, CHECKS_A_UNIT = 12_000, 50  # a run gets one unit for so many of its checks
CRASH_COST, HANG_COST, TRACE_COST, TEXELS_A_UNIT = 25, 3_000, 5, 8_192
MOST_TRACED_TEXELS = 1 << 16
LEAST_SECONDS = 120.0  # for a driver on which even small checks are slow
OWN_ENDINGS = re.compile(r"SIGABRT|exit")
HEAP_MESSAGES = re.compile(r"free\(|malloc|realloc|munmap|corrupt|double free")  # one overrun gives any


class Driver(NamedTuple):
    run: Run
    incidents: Mapping[str, Incident] = {}  # by the name of the check; `run` adds to them
    calls: Callable[[Case], Sequence[Called]] = lambda case: ()  # that a check makes, up to any crash
    baselines: tuple[Baseline, ...] = ()  # what they list as fatal is run only to look into a crash
    skips: Globs = Globs(())  # the user's, which are never run
    contexts: Mapping[str, Capabilities] = {}  # by profile


def last_line(incident: Incident | None) -> str:
    """Of a driver that ended the process itself, as an assertion does, less what differs between runs."""
    if incident is None or not OWN_ENDINGS.match(incident.cause):
        return ""
    line = incident.output.strip().rpartition("\n")[2]
    line = re.sub(r"0x[0-9a-f]{6,}", "0x...", re.sub(r"^python[\d.]*: ", "", line))
    return "" if HEAP_MESSAGES.search(line) else line[:200]


def texels_of(case: Case) -> int:
    return abs(math.prod(case.options.size or (1,)))


def _spared(driver: Driver, cases: list[Case], mode: FailureMode) -> Mask:
    spared = np.array(driver.skips.mask(cases) if driver.skips else [False] * len(cases))
    for baseline in filter(None, driver.baselines):
        if mode.is_fatal:
            spared[[*baseline.known_hangs(Ledger.unjudged(cases))]] = True
        else:
            spared |= baseline.may_be_fatal(Ledger.unjudged(cases))
    return spared


class Experiments:
    def __init__(
        self,
        ledger: Ledger,
        driver: Driver | None = None,
        incidents: Mapping[str, Incident] | None = None,
        seconds: float = 0.0,
    ) -> None:
        """`incidents` and `seconds` are those of the run."""
        self._ledger, self._driver, self._incidents = ledger, driver, incidents or {}
        self._verdicts: dict[Case, Verdict | None] = {}
        self._deadline = time.monotonic() + max(seconds, LEAST_SECONDS)
        self.budget = max(LEAST_BUDGET, len(ledger) // CHECKS_A_UNIT)
        self.provoked: set[str] = set()  # the checks that crashed while a crash was looked into

    def renew(self, share: float) -> None:
        """Leaves at least this share of the least budget, for work that must not be left out."""
        self.budget = max(self.budget, int(share * LEAST_BUDGET))
        self._deadline = max(self._deadline, time.monotonic() + share * LEAST_SECONDS)

    def is_valid(self, case: Case) -> bool:
        """Whether it is a valid call with texels, as far as is known."""
        context = self._driver.contexts.get(case.options.profile) if self._driver else None
        return context is None or (case.internal_format in INTERNAL_FORMATS and is_valid_in(context, case))

    def can_run(self, mode: FailureMode) -> bool:
        has_budget = self.budget > 0 and time.monotonic() < self._deadline
        return self._driver is not None and has_budget and mode.symptom not in NEVER_PROVOKED

    def verdicts(self, cases: Sequence[Case], mode: FailureMode) -> list[Verdict | None]:
        """None where there is no answer. `mode` is that of the failure that they are to explain."""
        for case in cases:
            if case not in self._verdicts:
                self._verdicts[case] = self._in_ledger(case)
        new = [case for case in dict.fromkeys(cases) if self._verdicts[case] is None]
        self.again(new, mode)
        answers = (self._verdicts[case] for case in cases)
        return [None if each is None or each.skipped else each for each in answers]

    def again(self, cases: list[Case], mode: FailureMode) -> Sequence[Verdict | None]:
        """From the driver, whatever is known of them."""
        if not cases or self._driver is None or not self.can_run(mode):
            return [None] * len(cases)
        is_spared = _spared(self._driver, cases, mode)
        chosen = [*compress(cases, ~is_spared)]
        verdicts = self._driver.run(chosen) if chosen else []
        for case, verdict in zip(chosen, verdicts, strict=True):
            self._verdicts[case] = verdict  # in the run, it may have suffered from the checks before it
            severities = {each.severity for each in verdict.defects}
            self.budget -= 1 + min(texels_of(case) // TEXELS_A_UNIT, HANG_COST // 10) * (
                not mode.expects_error
            )
            self.budget -= CRASH_COST * ("crash" in severities) + HANG_COST * ("hang" in severities)
            if mode.severity == "crash" and "crash" in severities:
                self.provoked.add(case.name)
        answers = iter(verdicts)
        return [None if each else next(answers) for each in is_spared]

    def printed(self, name: str) -> str:
        latest = self._driver.incidents.get(name) if self._driver else None
        return last_line(latest or self._incidents.get(name))

    def calls(self, case: Case, mode: FailureMode) -> Sequence[Called]:
        """A record of a large image takes long, so it is made only to locate a crash."""
        is_crash = mode.severity == "crash"
        if texels_of(case) > MOST_TRACED_TEXELS and not is_crash:
            return ()
        if self._driver is None or not self.can_run(mode) or _spared(self._driver, [case], mode)[0]:
            return ()
        self.budget -= CRASH_COST if is_crash else TRACE_COST
        self.provoked.update([case.name] * is_crash)
        return self._driver.calls(case)

    def _in_ledger(self, case: Case) -> Verdict | None:
        key = 0
        for codes, value in zip(self._codes, (*case[:5], case.options.text), strict=True):
            if value not in codes:
                return None
            key = key * len(codes) + codes[value]
        keys, order = self._index
        at = int(keys.searchsorted(key))
        return self._ledger.verdicts[order[at]] if at < len(keys) and keys[at] == key else None

    @cached_property
    def _codes(self) -> list[dict[str, int]]:
        return [{value: code for code, value in enumerate(each.values)} for each in self._ledger.fields]

    @cached_property
    def _index(self) -> tuple[Rows, Rows]:
        keys = self._ledger.keys()
        order = keys.argsort(kind="stable")
        return keys[order], order

"""Shrinks failures before they are grouped, for a run whose checks are too unlike for statistics."""

import time
from collections import Counter
from collections.abc import Iterator, Mapping

from ...expected.capabilities import Capabilities
from ...expected.checks.calls import CALLS
from ...expected.checks.case import Case
from ...expected.formats.catalog import INTERNAL_FORMATS
from ...expected.judging.verdict import Verdict
from ...expected.results.baseline import Baseline
from ...expected.results.ledger import Ledger
from ...expected.results.traits import expectation
from ...expected.spec.names import canonical
from ...fixtures.validity import is_valid_in
from .modes import FailureMode
from .shrink import Run, simplifications
from .table import PLAIN

MOST_CRASHES = 24  # for one failure; each costs a new process


def experiments(
    ledger: Ledger, baseline: Baseline, contexts: Mapping[str, Capabilities], run: Run, seconds: float
) -> Ledger:
    """The checks tried on the way from each unexpected failure to its smallest case. They are valid calls.

    Each differs from a failed one in one thing, which shows the grouping what matters and what is chance.
    A hang is not shrunk: each step would take a whole timeout.
    """
    deadline, tried = time.monotonic() + seconds, dict[Case, Verdict]()

    def verdict_of(case: Case) -> Verdict | None:
        capabilities = contexts.get(case.options.profile)
        is_due = case not in tried and time.monotonic() < deadline
        is_valid = is_due and capabilities and is_valid_in(capabilities, case)
        if is_valid and not baseline.may_be_fatal(Ledger.unjudged([case]))[0]:
            tried[case] = run([case])[0]
        return tried.get(case)

    for case, mode in _in_turns(ledger, baseline):
        steps = MOST_CRASHES if mode.is_fatal else -1
        while steps and mode.severity != "hang":
            smaller = (each for each in _simpler(case) if mode in _modes(verdict_of(each)))
            if (found := next(smaller, None)) is None:
                break
            case, steps = found, steps - 1
    kept = {case: verdict for case, verdict in tried.items() if not verdict.skipped}
    return Ledger.of([*kept], [*kept.values()])


def _in_turns(ledger: Ledger, baseline: Baseline) -> list[tuple[Case, FailureMode]]:
    """The first failure of each mode, then the second of each, since the time may not last for all."""
    seen, turns = Counter[FailureMode](), []
    for row in baseline.unexpected(ledger).nonzero()[0].tolist():
        case, verdict = ledger.case(row), ledger.verdicts[row]
        alone = Ledger.of(
            [case] * len(verdict.defects), [verdict._replace(defects=(d,)) for d in verdict.defects]
        )
        mode = _modes(verdict)[int(baseline.unexpected(alone).argmax())]
        seen[mode] += 1
        turns.append((seen[mode], mode.is_fatal, row, case, mode))
    return [turn[3:] for turn in sorted(turns)]


def _modes(verdict: Verdict | None) -> list[FailureMode]:
    return [FailureMode.of(defect, expectation(verdict)) for defect in verdict.defects] if verdict else []


def _simpler(case: Case) -> Iterator[Case]:
    """Also in the fields, which a random case has no reason for. None leads back to the case."""
    call, (plain_call, plain_target) = CALLS[case.call], (PLAIN["call"], PLAIN["target"])
    changes: list[dict[str, object]] = [{"call": call.acts_as}] if call.acts_as else []
    if call.operation in ("read_region", "replace", "fetch"):  # it may be the texture that is wrong
        changes.append({"call": plain_call[0], "offset": None, "region": None})
    if case.target != plain_target[0]:
        flat = {
            key: (*value, int(key != "offset"))[:2]
            for key, value in case.options.given.items()
            if isinstance(value, tuple)
        }
        changes.append(
            {"call": case.call.replace("1D", "2D").replace("3D", "2D"), "target": plain_target[0], **flat}
        )
    for name in (PLAIN["internal_format"][0], case.internal_format) if call.has_pixels else ():
        format, type = INTERNAL_FORMATS[name].natural_pair
        changes += [{"internal_format": name, "format": format, "type": type}]
    if call.has_pixels:
        changes += [{"format": format}, {"type": type}]
    for each in map(canonical, (*(case.but(**change) for change in changes), *simplifications(case))):
        if each != case and each.call in CALLS:
            yield each

"""Running the one check that a command names, and what `explain` and `repro` both say of it."""

import argparse
import re
from typing import NamedTuple

from ...expected.capabilities import Capabilities
from ...expected.checks.case import Case
from ...expected.judging.verdict import Verdict
from ...expected.results.baseline.entries import FATAL
from ...expected.spec.basis import MEANINGS, citation_of, grounds_of
from ...expected.spec.names import parse_name
from ...expected.spec.rules import RULES
from ...fixtures.gl.trace import Compared, Queried, Round, Step
from ...fixtures.isolation.executor import DriverSettings, Executor, strictly
from ...fixtures.isolation.options import add_driver_arguments, driver_settings
from ...fixtures.result import ContextInfo, Incident
from ..reports.evidence import calls_in, query_line, sample_line
from ..reports.evidence.mismatch import Mismatch
from ..reports.wording import driver_name

BASIS = "basis"


class Traced(NamedTuple):
    case: Case
    steps: list[Step]
    verdict: Verdict
    context: ContextInfo
    capabilities: Capabilities
    settings: DriverSettings
    incident: Incident | None

    @property
    def comparisons(self) -> dict[int, Compared | Queried]:
        """By their place among the steps."""
        return {at: step for at, step in enumerate(self.steps) if isinstance(step, Compared | Queried)}

    @property
    def failures(self) -> list[int]:
        """The comparisons that the verdict rests on. A procedure may disregard one, or rename its defect."""
        defects_at = {at: set(step.verdict.defects) for at, step in self.comparisons.items()}
        wanted = {defect for defect in self.verdict.defects if defect.severity not in FATAL}
        renamed = wanted.difference(*defects_at.values())
        return [at for at, defects in defects_at.items() if (defects if renamed else defects & wanted)]


def add_check_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="a check, such as glGetTexImage/2D/RGBA8/BGRA/FLOAT")
    add_driver_arguments(parser.add_argument)
    parser.add_argument("--strict", action="store_true", help="count a warning as a failure")


def case_named(arguments: argparse.Namespace) -> Case:
    """A whole line of failures.csv is accepted too."""
    return parse_name(re.sub(r",(Fail|Crash|Timeout)\s*$", "", arguments.name))


def settings_for(case: Case, arguments: argparse.Namespace) -> DriverSettings:
    if arguments.profile not in (None, case.options.profile):
        name = case.but(profile=arguments.profile).name
        raise ValueError(f"that check is of the {case.options.profile} profile; did you mean {name}?")
    return driver_settings(arguments)._replace(strict=arguments.strict)


def trace_check(executor: Executor, case: Case, listen: bool = False) -> Traced:
    contexts = {context.profile: context for context in executor.contexts}
    context = contexts.get(case.options.profile, executor.contexts[0])
    executor.incidents.pop(case.name, None)
    trace, settings = executor.trace(case, listen), executor.pinned
    verdict = trace.verdict
    has_wrong_result = any(defect.severity not in FATAL for defect in verdict.defects)
    if case.options.steps and has_wrong_result:
        steps = _with_the_race_repeated(trace.steps, case.options.rounds)
    else:
        steps = folded(trace.steps, case.options.rounds, has_wrong_result)
    if settings.strict:
        steps = [_strict_step(step) for step in steps]
        verdict = strictly(verdict)
    capabilities, incident = executor.capabilities[context.profile], executor.incidents.get(case.name)
    return Traced(case, steps, verdict, context, capabilities, settings, incident)


def _strict_step(step: Step) -> Step:
    if not isinstance(step, Compared):
        return step
    outcomes = tuple(outcome for outcome in step.expectation.outcomes if not outcome.warnings)
    expectation = step.expectation._replace(outcomes=outcomes)
    return Compared(expectation, step.observation, strictly(step.verdict))


def folded(steps: list[Step], rounds: int, has_wrong_result: bool) -> list[Step]:
    """The first round also makes what all share, so the second stands for the others.

    A wrong result ends the rounds, and the one that shows it is kept. A crash seldom comes in the same
    round twice, so its proof makes them all.
    """
    starts = [at for at, step in enumerate(steps) if isinstance(step, Round)]
    if len(starts) < 3:
        return steps
    first, second, last = steps[: starts[1]], steps[starts[1] + 1 : starts[2]], steps[starts[-1] :]
    if has_wrong_result:
        return [*first, Round(len(starts) - 2), *second, *last]
    return [*first, Round(rounds - 1), *second, Round()]


def _with_the_race_repeated(steps: list[Step], rounds: int) -> list[Step]:
    """The next run may lose it in another round, so each compares. The first makes what all share."""
    starts = [at for at, step in enumerate(steps) if isinstance(step, Round)]
    return [*steps[: starts[:2][-1]], Round(rounds), *steps[starts[-1] + 1 :]] if starts else steps


def facts(traced: Traced) -> list[tuple[str, str]]:
    """A label and a text for each line. The texts hold the driver's strings as they came."""
    context, verdict = traced.context, traced.verdict
    if verdict.skipped:
        result = f"SKIPPED: {verdict.skipped}"
    elif verdict.defects:
        result = "FAILED: " + ", ".join(f"{each.symptom} ({each.severity})" for each in verdict.defects)
    else:
        result = "passed"
    lines = [
        ("driver", driver_name(context)),
        ("context", f"{context.version} ({context.profile}, {context.backend})"),
        ("result", result),
    ]
    if traced.incident:
        place = "".join(f", in or after {call.name}" for call in calls_in(traced.steps)[-1:])
        lines.append(("ended", traced.incident.cause + place))
    return lines


def requirements(traced: Traced) -> list[tuple[str, str]]:
    """A label and a text for each broken rule, and for what each verdict on it rests on."""
    lines: dict[tuple[str, str], dict[tuple[str, str], None]] = {}
    for defect in traced.verdict.defects:
        about = traced.capabilities, traced.case, defect
        citation, (basis, why) = citation_of(about[0], defect.rule, *about[1:]), grounds_of(*about)
        rule = "required", f"{defect.rule} ({citation}): {RULES[defect.rule].text}"
        lines.setdefault(rule, {})[BASIS, f"{basis}: {why or MEANINGS[basis]}"] = None
    return [line for rule, bases in lines.items() for line in (rule, *bases)]


def found_line(step: Compared | Queried) -> str:
    if isinstance(step, Queried):
        return query_line(step)
    return sample_line(Mismatch(step.expectation, step.observation))

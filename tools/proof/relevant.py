"""Which steps of a trace matter to its verdict."""

from collections.abc import Iterator
from itertools import pairwise

from ...expected.judging.judge import Observation
from ...expected.judging.verdict import Defect
from ...expected.judging.violations import NO_ERROR
from ...fixtures.gl.trace import (
    Answer,
    Called,
    Compared,
    Guarded,
    Listed,
    Matched,
    Queried,
    Step,
    Wrote,
)
from ..reports.evidence import is_query
from .choices import Assumed, choices
from .traced import Traced

GET_ERROR = "glGetError"

RelevantStep = Step | Assumed


def answers_in(step: RelevantStep) -> Iterator[Answer]:
    """The driver's earlier answers that a step makes use of."""
    values: list[object] = []
    if isinstance(step, Called):
        for argument in step.arguments:
            values += argument.items if isinstance(argument, Listed) else [argument]
    elif isinstance(step, Queried):
        values = [step.found, *(step.allowed if isinstance(step.allowed, tuple) else ())]
    return (value for value in values if isinstance(value, Answer))


def places_changed_by(step: RelevantStep) -> list[Guarded]:
    return step.places if isinstance(step, Called) else [step.place] if isinstance(step, Wrote) else []


def relevant_steps(traced: Traced) -> list[RelevantStep]:
    """Every call that changes something, with only the queries and comparisons that matter."""
    kept = kept_comparisons(traced)
    ends_early = kept and traced.failures and not traced.incident
    dropped, assumed = traced.comparisons.keys() - kept.keys(), choices(traced, kept)
    steps: list[RelevantStep] = []
    for at, step in enumerate(traced.steps[: max(kept) + 1] if ends_early else traced.steps):
        is_dropped = at in dropped or (isinstance(step, Matched) and traced.verdict.defects)
        steps += [] if is_dropped else [kept.get(at, step)]
        steps += [assumed[at]] if at in assumed else []
    steps = _without_unused_queries(steps, bool(traced.incident))
    return _with_error_queries_joined(_without_repeated_error_queries(steps))


def kept_comparisons(traced: Traced) -> dict[int, Compared | Queried]:
    """Of a failing check, the first to show each defect. Of a passing one, all that it is about."""
    comparisons, shown, kept = traced.comparisons, set[Defect | None](), {}
    for at in traced.failures:
        # None stands for any that the procedure renamed, after further calls located the defect.
        step = comparisons[at]
        defects = {each if each in traced.verdict.defects else None for each in step.verdict.defects}
        if not defects <= shown:
            shown |= defects
            is_error = all(defect.severity == "error" for defect in step.verdict.defects)
            kept[at] = _only_error(step) if is_error else step
    last = max(kept) if kept and not traced.incident else len(traced.steps)
    for at, step in comparisons.items():
        if at > last or step.verdict.defects:
            continue
        if isinstance(step, Compared):  # its error still counts: after an error, later results mean nothing
            kept[at] = _only_error(step) if traced.verdict.defects else step
        elif not traced.verdict.defects and not step.verdict.rules[-1].startswith("texture."):
            kept[at] = step
    return kept


def _only_error(step: Compared | Queried) -> Compared | Queried:
    if isinstance(step, Queried):
        return step
    return step._replace(observation=Observation(step.observation.error))


def _expects_no_error(step: Compared) -> bool:
    return all(each.error == step.observation.error == NO_ERROR for each in step.expectation.outcomes)


def _is_quiet(step: Compared) -> bool:
    """It compares no memory, and no error was raised or expected."""
    return _expects_no_error(step) and not step.observation.after


def _without_unused_queries(steps: list[RelevantStep], crashed: bool) -> list[RelevantStep]:
    """A query stays if what it gives is used, or if it may be what raises an error or ends the process."""
    with_errors = {
        call_number(step)
        for step in steps
        if isinstance(step, Compared) and not step.observation.after and not _expects_no_error(step)
    }
    used, kept, may_raise = set[int](), [], False
    for step in reversed(steps):
        if isinstance(step, Called):
            if step.name == GET_ERROR:
                may_raise = step.number in with_errors
            elif is_query(step) and not (crashed or may_raise or step.number in used or step.places):
                continue
            crashed = False
        used.update(answer.call for answer in answers_in(step))
        kept.append(step)
    return kept[::-1]


def _with_error_queries_joined(steps: list[RelevantStep]) -> list[RelevantStep]:
    """An error stays until it is asked for, so one glGetError serves a run of calls that must raise none."""
    quiet = {call_number(step) for step in steps if isinstance(step, Compared) and _is_quiet(step)}
    quiet -= {call_number(step) for step in steps if isinstance(step, Compared) and step.observation.after}
    queries = [step.number for step in steps if isinstance(step, Called) and step.name == GET_ERROR]
    needless = {query for query, following in pairwise(queries) if {query, following} <= quiet}
    return [step for step in steps if call_number(step) not in needless]


def call_number(step: RelevantStep) -> int | None:
    """The number of a call, or of the glGetError that a comparison judges."""
    if isinstance(step, Compared):
        return getattr(step.observation.error, "call", None)
    return step.number if isinstance(step, Called) else None


def _without_repeated_error_queries(steps: list[RelevantStep]) -> list[RelevantStep]:
    """Only the first glGetError after a call can find anything."""
    kept, idle, has_called = [], set[int](), False
    for step in steps:
        if isinstance(step, Called):
            if step.name == GET_ERROR and not has_called:
                idle.add(step.number)
                continue
            has_called = step.name != GET_ERROR
        elif isinstance(step, Compared) and call_number(step) in idle and _is_quiet(step):
            continue
        kept.append(step)
    return kept

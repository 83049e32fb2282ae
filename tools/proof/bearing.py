"""Which steps of a trace have a bearing on its verdict."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from ...expected.judging.judge import Observation
from ...expected.judging.verdict import Defect
from ...expected.judging.violations import NO_ERROR
from ...fixtures.gl.trace import Answer, Called, Compared, ErrorName, Listed, Matched, Queried, Step
from .choices import Assumed, choices
from .traced import Traced

GET_ERROR = "glGetError"
_TRANSFERS = ("Image", "SubData", "Pixels")

Bearing = Step | Assumed


def is_query(call: Called) -> bool:
    asks = call.name.startswith(("glGet", "glIs", "glCheck")) and call.name != GET_ERROR
    return asks and not any(word in call.name for word in _TRANSFERS)


def answers_in(step: Bearing) -> Iterator[Answer]:
    """The driver's earlier answers that a step makes use of."""
    values: list[object] = []
    if isinstance(step, Called):
        for argument in step.arguments:
            values += argument.items if isinstance(argument, Listed) else [argument]
    elif isinstance(step, Queried):
        values = [step.found, *(step.allowed if isinstance(step.allowed, tuple) else ())]
    return (value for value in values if isinstance(value, Answer))


def bearing_steps(traced: Traced) -> list[Bearing]:
    """Every call that changes something, with only the queries and comparisons that matter."""
    kept = kept_comparisons(traced)
    ends_early = kept and traced.failures and not traced.incident
    dropped, assumed = traced.comparisons.keys() - kept.keys(), choices(traced, kept)
    steps: list[Bearing] = []
    for at, step in enumerate(traced.steps[: max(kept) + 1] if ends_early else traced.steps):
        is_dropped = at in dropped or (isinstance(step, Matched) and traced.verdict.defects)
        steps += [] if is_dropped else [kept.get(at, step)]
        steps += [assumed[at]] if at in assumed else []
    return _with_quiet_looks_joined(_without_idle_looks(_without_idle_queries(steps, bool(traced.incident))))


def kept_comparisons(traced: Traced) -> dict[int, Compared | Queried]:
    """Of a failing check, the first to show each defect. Of a passing one, all that are its point."""
    comparisons, shown, kept = traced.comparisons, set[Defect | None](), {}
    for at in traced.failures:
        # None stands for any that the procedure renamed, having looked further to lay the blame.
        defects = {
            each if each in traced.verdict.defects else None for each in comparisons[at].verdict.defects
        }
        if not defects <= shown:
            shown |= defects
            is_error = all(defect.severity == "error" for defect in comparisons[at].verdict.defects)
            kept[at] = _only_error(comparisons[at]) if is_error else comparisons[at]
    last = max(kept) if kept and not traced.incident else len(traced.steps)
    for at, step in comparisons.items():
        if at > last or step.verdict.defects:
            continue
        if isinstance(step, Compared):  # its error still counts: a refusal makes nonsense of what follows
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


def _without_idle_queries(steps: list[Bearing], died: bool) -> list[Bearing]:
    """A query stays if what it gives is used, or if it may be what raises an error or ends the process."""
    telling = {
        step.observation.error.call
        for step in steps
        if isinstance(step, Compared) and isinstance(step.observation.error, ErrorName)
        if not step.observation.after and not _expects_no_error(step)
    }
    used, kept, is_suspect = set[int](), [], False
    for step in reversed(steps):
        if isinstance(step, Called):
            if step.name == GET_ERROR:
                is_suspect = step.number in telling
            elif is_query(step) and not (died or is_suspect or step.number in used or step.places):
                continue
            died = False
        used.update(answer.call for answer in answers_in(step))
        kept.append(step)
    return kept[::-1]


def _with_quiet_looks_joined(steps: list[Bearing]) -> list[Bearing]:
    """An error stays until it is asked for, so one glGetError serves a run of calls that must raise none."""
    quiet = {
        _look_of(step)
        for step in steps
        if isinstance(step, Compared) and _expects_no_error(step) and not step.observation.after
    }
    quiet -= {_look_of(step) for step in steps if isinstance(step, Compared) and step.observation.after}
    looks = [step.number for step in steps if isinstance(step, Called) and step.name == GET_ERROR]
    needless = {look for look, following in pairwise(looks) if {look, following} <= quiet}
    return [step for step in steps if _look_of(step) not in needless]


def _look_of(step: Bearing) -> int | None:
    """The number of a call, or of the glGetError that a comparison judges."""
    if isinstance(step, Compared):
        return getattr(step.observation.error, "call", None)
    return step.number if isinstance(step, Called) else None


def _without_idle_looks(steps: list[Bearing]) -> list[Bearing]:
    """Only the first glGetError after a call can find anything."""
    kept, idle, has_called = [], set[int](), False
    for step in steps:
        if isinstance(step, Called):
            if step.name == GET_ERROR and not has_called:
                idle.add(step.number)
                continue
            has_called = step.name != GET_ERROR
        elif isinstance(step, Compared) and _look_of(step) in idle:
            is_idle = _expects_no_error(step) and not step.observation.after
            if is_idle:
                continue
        kept.append(step)
    return kept

"""Finds the causes of a run's failures.

The plainest failure that has no cause yet is run again and shrunk. Each value that the other failures have is
then tried on the shrunk case. That shows which of them it accounts for, and which conditions matter.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, zip_longest
from typing import NamedTuple

import numpy as np

from ...expected.checks.calls import CALLS, calls_that
from ...expected.checks.case import Case
from ...expected.judging.verdict import NOTHING_TO_SAY
from ...expected.results.ledger import Mask, Rows
from ...expected.results.pattern import Pattern, Term
from ...expected.results.traits import FIELD_TRAITS, default_of
from .cause import COMES_AND_GOES, CONFIRMED, NOT_SEEN_AGAIN, NOT_TRIED, Cause, Condition, Failure
from .changes import (
    ENUMS,
    changed,
    differs_only_in,
    is_plain,
    natural_values,
    plainer_values,
    step_words,
    value_of,
)
from .consequences import consequences, stage
from .experiments import Experiments
from .modes import OF_NO_CHECK, FailureMode, without
from .table import CheckTable
from .transfers import transfers
from .trial import Answer, Trial
from .triggers.boxes import spread

MOST_CAUSES, MOST_CAUSES_UNTRIED = 60, 6  # distinct ones of a failure mode; the last takes all that are left
REPEATS = 3  # times as many are allowed if they come down to the same checks
MOST_VALUES, MOST_VALUES_OF_A_KEY = 200, 16
ENOUGH = 3  # costly cases that fail, with none that passes, to leave the other values of a field untried
RUN_AGAIN = {True: 24, False: 256}  # failures, to sort the steady from the others; by whether they are fatal
# Tried on every case, whether or not a failure has them.
OTHER_VALUES = {
    "target": ("2D", "3D", "2D_ARRAY", "CUBE_MAP_POSITIVE_X"),
    "internal_format": ("RGBA8", "R8", "RGBA32F", "RGBA8UI", "DEPTH24_STENCIL8"),
    "format": ("RGBA", "RED", "BGRA", "RGB"),
    "type": ("UNSIGNED_BYTE", "UNSIGNED_SHORT", "FLOAT", "UNSIGNED_INT"),
}


class Failures(NamedTuple):
    mode: FailureMode
    rows: Rows
    entry: str = ""  # if a shipped entry lists them, they are one defect, and need only one cause


def investigate(table: CheckTable, experiments: Experiments, failures: Iterable[Failures]) -> list[Cause]:
    """The sets take turns, in the order given, since the budget may not last for all."""
    causes: list[Cause] = []
    for _, sets in groupby(sorted(failures, key=lambda x: stage(x.mode)), lambda x: stage(x.mode)):
        earlier, searches = [each for each in causes if not each.entry], []
        for mode, rows, entry in sets:
            for cause in [] if entry else earlier:
                rows = without(rows, consequences(table, cause, mode, rows))
            searches.append(_causes(table, experiments, mode, rows, entry))
        causes += [cause for turn in zip_longest(*searches) for cause in turn if cause]
    return causes


def _causes(
    table: CheckTable, experiments: Experiments, mode: FailureMode, left: Rows, entry: str
) -> Iterator[Cause]:
    starts, causes, unsteady = left, list[Cause](), None
    while len(starts):
        row = int(table.smallest(starts, 1)[0])
        case = table.ledger.case(row)
        trial = Trial(experiments, case, table.ledger.verdicts[row], mode)
        untried = Cause(mode, Pattern(), NOT_TRIED, case.name, mode, trial.rule, case.name, entry=entry)
        most = MOST_CAUSES if experiments.can_run(mode) else MOST_CAUSES_UNTRIED
        has_too_many = len({each.unseeded for each in causes}) >= most or len(causes) >= REPEATS * most
        if mode.symptom in OF_NO_CHECK or has_too_many:
            yield untried
            return
        if (cause := _cause(table, trial, left, causes)) is None:
            starts = without(starts, np.array([row]))
            if unsteady is None:
                starts, is_seen_again = _steady_ones(table, trial, starts)
                unsteady = replace(untried, confirmation=COMES_AND_GOES if is_seen_again else NOT_SEEN_AGAIN)
            continue
        causes.append(cause)
        yield replace(cause, entry=entry)
        if entry:
            return
        covered = np.append(cause.pattern.select(table.facts, left), row)
        starts, left = without(starts, covered), without(left, covered)
    if unsteady and len(left):
        yield unsteady


def _steady_ones(table: CheckTable, trial: Trial, rows: Rows) -> tuple[Rows, bool]:
    """Those of a sample that fail twice more, and whether any other failed again."""

    def fail(cases: list[Case]) -> Mask:
        verdicts = (each or NOTHING_TO_SAY for each in trial.experiments.again(cases, trial.mode))
        return np.array([any(map(trial.mode.is_like, FailureMode.all_of(x))) for x in verdicts], np.bool_)

    rows = spread(rows, RUN_AGAIN[trial.mode.is_fatal])
    once = rows[fail([*map(table.ledger.case, rows.tolist())])]
    twice = once[fail([*map(table.ledger.case, once.tolist())])]
    return twice, len(twice) < len(once) or bool(
        fail([trial.case] * (RUN_AGAIN[trial.mode.is_fatal] // 4)).any()
    )


def _cause(table: CheckTable, trial: Trial, left: Rows, earlier: Sequence[Cause]) -> Cause | None:
    """None if the check does not fail each time."""
    start, mode, is_confirmed = trial.case, trial.mode, trial.repeats()
    if is_confirmed is False:
        return None
    trial.try_other_data()
    if not trial.shrink_steadily(bool(is_confirmed)):
        return None
    case = trial.case
    calls = trial.experiments.calls(case, trial.mode) if is_confirmed else ()
    within = _failures(trial.ask(([each] for each in transfers(case, calls)), exactly=True))
    terms, conditions, failing, beside = _step_terms(case), list[Condition](), list[Term](), list[Failure]()
    left = Pattern(tuple(terms)).select(table.facts, left)
    # What failures that came down to this case had is no obstacle, whatever it does here.
    reached = {term for each in earlier if each.plainest == case.name for term in each.pattern.terms}
    for name in (*(key for key in case.options.given if key not in ("seed", "steps")), *ENUMS):
        answers = _answers(table, trial, name, left)
        beside += _failures(answers.values())
        allowed = {value_of(start, name), *(x for term in reached if term.trait == name for x in term.values)}
        allowed |= {
            x for x in table.values(name, left) if x not in answers or _may_be_alike(trial, answers[x])
        }
        terms.append(Term(name, tuple(sorted(allowed))))
        left = Pattern((terms[-1],)).select(table.facts, left)
        if condition := _condition(case, name, answers):
            conditions.append(condition)
        failing.append(Term(name, _failing_values(case, name, _with_symptom(trial.mode, answers))))
    return Cause(
        mode,
        Pattern(tuple(terms)),
        CONFIRMED if is_confirmed else NOT_TRIED,
        case.name,
        trial.mode,
        trial.rule,
        case.name,
        (*_of_steps(trial, case), *conditions),
        tuple(failing),
        tuple(within),
        tuple({each.mode: each for each in reversed(beside) if not trial.mode.is_like(each.mode)}.values()),
        trial.printed,
        calls[-1].name if calls and mode.severity == "crash" else "",
    )


def _failures(answers: Iterable[Answer]) -> list[Failure]:
    known = ((each.case, each.verdict) for each in answers if each.case and each.verdict)
    return [Failure(case.name, mode) for case, verdict in known for mode in FailureMode.all_of(verdict)]


def _answers(table: CheckTable, trial: Trial, name: str, left: Rows) -> dict[str, Answer]:
    """By the value of a field or key, what the case does with it."""
    case, own = trial.case, value_of(trial.case, name)
    by_value = table.column(name, left).split(left)
    seen = sorted(by_value, key=lambda value: (-len(by_value[value]), value))
    if name in ENUMS:
        siblings = calls_that(CALLS[case.call].operation)[:4] if name == "call" else OTHER_VALUES[name]
        values = [*plainer_values(case, name), *natural_values(case, name), *siblings, *seen[:MOST_VALUES]]
    else:
        values = [default_of(name), *seen[:MOST_VALUES_OF_A_KEY]]
    questions = {}
    for value in dict.fromkeys(values):
        like = table.ledger.case(int(by_value[value][0])) if value in by_value else None
        if value != own:
            cases = [each for each in changed(case, name, value, like) if value_of(each, name) != own]
            questions[value] = cases
    if not trial.is_costly:
        return dict(zip(questions, trial.ask(questions.values()), strict=True))
    answers: dict[str, Answer] = {}
    for value, cases in questions.items():
        [answers[value]] = trial.ask([cases])
        results = [each.result for each in answers.values()]
        if results.count("fails") >= ENOUGH * (1 + ("passes" in results)):
            break
    return answers


def _may_be_alike(trial: Trial, answer: Answer) -> bool:
    """A symptom that says much needs no more than the absence of proof against it."""
    is_telling = trial.mode.expects_error or not trial.mode.is_vague
    return answer.result in ("fails", "unknown") or (answer.result == "differs" and is_telling)


def _condition(case: Case, name: str, answers: dict[str, Answer]) -> Condition | None:
    passed = (each.case for each in answers.values() if each.case and each.result == "passes")
    passing = {value_of(each, name): each.name for each in passed if differs_only_in(case, each, name)}
    failing = _failing_values(case, name, answers)
    passing = {value: check for value, check in passing.items() if value not in failing}
    if not passing:
        return None
    is_needed = not is_plain(case, name) if name in ENUMS else default_of(name) in passing
    return Condition(name, failing, tuple(passing), case.name, tuple(passing.values()), is_needed)


def _with_symptom(mode: FailureMode, answers: dict[str, Answer]) -> dict[str, Answer]:
    """A value that gives only a like symptom may have met another defect."""
    return {x: y for x, y in answers.items() if y.verdict and mode in FailureMode.all_of(y.verdict)}


def _failing_values(case: Case, name: str, answers: dict[str, Answer]) -> tuple[str, ...]:
    cases = [case, *(each.case for each in answers.values() if each.case and each.result == "fails")]
    return tuple(dict.fromkeys(value_of(each, name) for each in cases))


def _step_terms(case: Case) -> list[Term]:
    """A sequence accounts for those that have its actions and modifiers."""
    words = sorted(step_words(case))
    return [Term(f"step_{word}", ("yes",)) for word in words if f"step_{word}" in FIELD_TRAITS]


def _of_steps(trial: Trial, case: Case) -> list[Condition]:
    steps = (case.options.steps or "").split("+")
    shorter = ["+".join(steps[:at] + steps[at + 1 :]) for at in range(len(steps))] if steps[0] else []
    answers = trial.ask(changed(case, "steps", each or default_of("steps")) for each in shorter)
    condition = _condition(case, "steps", dict(zip(shorter, answers, strict=True)))
    return [condition._replace(is_needed=True)] if condition else []

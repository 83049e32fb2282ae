"""Makes a failing case smaller by running candidates, and finds a neighbour that passes."""

from collections.abc import Callable, Iterator, Sequence

from ...expected.checks.calls import READ_CALLS
from ...expected.checks.case import Case
from ...expected.checks.keys import KEYS
from ...expected.checks.steps import Step, parse_steps, spell_steps
from ...expected.formats.targets import KIND_OF
from ...expected.judging.verdict import NOTHING_TO_SAY, Verdict
from ...expected.results.facts import Facts
from ...expected.results.ledger import Ledger
from ...expected.results.pattern import Pattern
from ...expected.results.traits import expectation, trait
from ...expected.spec.names import BadName, parse_name
from .modes import FailureMode
from .table import PLAIN

Run = Callable[[list[Case]], Sequence[Verdict]]
# Candidates a finding. Each crash costs a new process, and each hang a whole timeout.
BUDGETS = {"hang": 0, "crash": 5}
BUDGET = 40


class Shrinker:
    def __init__(self, run: Run, mode: FailureMode, trigger: Pattern) -> None:
        self.run, self.mode = run, mode
        # Outside its trigger, a case might fail in the same way through another defect.
        loose = [term.trait for term in trigger.terms if trait(term.trait).incidental]
        self.trigger = trigger.without("expects", *loose)
        self.budget = BUDGETS.get(mode.severity, BUDGET)
        self.verdicts: dict[Case, Verdict] = {}

    def smallest(self, case: Case) -> Case:
        if case.options.steps:
            self.budget *= 1 + len(parse_steps(case.options.steps)) // 2
        while smaller := next(filter(self._still_fails, simplifications(case)), None):
            case = smaller
        return case

    def nearest_passing(self, case: Case, failing: Case, passing: Case) -> Case | None:
        """Takes what sets a passed check apart from a failed one, and does the same to the case."""
        before, after = _traits(failing), _traits(passing)
        changes = {name: after[name] for name in after if after[name] != before[name]}
        self.budget += self.mode.severity != "hang"
        neighbour = case.but(**changes)
        verdict = self._verdict(neighbour)
        return neighbour if verdict and not verdict.defects and not verdict.skipped else None

    def _still_fails(self, case: Case) -> bool:
        if not len(self.trigger.select(Facts(Ledger.of([case], [NOTHING_TO_SAY])))):
            return False
        verdict = self._verdict(case)
        return verdict is not None and any(
            FailureMode.of(defect, expectation(verdict)) == self.mode for defect in verdict.defects
        )

    def _verdict(self, case: Case) -> Verdict | None:
        if case not in self.verdicts and self.budget > 0 and _is_valid(case):
            self.budget -= 1
            self.verdicts[case] = self.run([case])[0]
        return self.verdicts.get(case)


def simplifications(case: Case) -> Iterator[Case]:
    """Each differs in one thing, and none leads back to the case."""
    kept = {"size"}
    if case.options.steps:
        yield from (
            case.but(steps=spell_steps(each)) for each in _simpler_steps(parse_steps(case.options.steps))
        )
        kept |= {"steps", "rounds"}  # a race that shows in fewer rounds does so by luck
    for key in sorted(case.options.given.keys() - kept):
        yield case.but(**{key: KEYS[key].default})
    for field in ("call", "target", "internal_format"):
        if getattr(case, field) != PLAIN[field][0] and (field != "call" or case.call in READ_CALLS):
            yield case.but(**{field: PLAIN[field][0]})
    kind = KIND_OF[case.target]
    size = case.options.size or kind.default_size[: kind.dimensions]
    for axis, extent in enumerate(size):
        for smaller in sorted({1, 2, extent // 2, extent - 1}):
            if 0 < smaller < extent:
                yield case.but(size=(*size[:axis], smaller, *size[axis + 1 :]))


def _simpler_steps(steps: tuple[Step, ...]) -> Iterator[tuple[Step, ...]]:
    """Without one half, without one step, without a modifier on any step, and without one on one step."""
    for length in sorted({len(steps) // 2, 1} if len(steps) > 1 else (), reverse=True):
        yield from (steps[:at] + steps[at + length :] for at in reversed(range(0, len(steps), length)))
    for modifier, plain in Step._field_defaults.items():
        having = [at for at, step in enumerate(steps) if modifier in step.modifiers]
        for chosen in [having] * (len(having) > 1) + [[at] for at in having]:
            yield tuple(
                step._replace(**{modifier: plain}) if at in chosen else step for at, step in enumerate(steps)
            )


def _traits(case: Case) -> dict[str, object]:
    return {name: getattr(case.options if name in KEYS else case, name) for name in (*PLAIN, *KEYS)}


def _is_valid(case: Case) -> bool:
    try:
        return parse_name(case.name) == case
    except BadName:
        return False

"""Experiments on one failure: which other cases fail as it does, and the plainest of them."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from ...expected.checks.case import Case
from ...expected.judging.verdict import NOTHING_TO_SAY, Verdict
from ...expected.results.traits import RESULT, SEVERAL, expectation
from .changes import LARGE, equivalents, simpler
from .experiments import Experiments, texels_of
from .modes import FailureMode

SEEDS = 5  # that a case must pass with, where a failure depends on the data
MOST_STEPS, ATTEMPTS = 60, 3
# `differs`: it fails in another way, or is another kind of call, such as an error in place of a valid one.
Result = Literal["fails", "passes", "differs", "unknown"]


class Answer(NamedTuple):
    result: Result
    case: Case | None = None  # the one that gave it
    verdict: Verdict | None = None


class Trial:
    def __init__(self, experiments: Experiments, case: Case, verdict: Verdict, mode: FailureMode) -> None:
        self.experiments, self.case, self.verdict, self.mode = experiments, case, verdict, mode
        self.printed = experiments.printed(case.name) if mode.severity == "crash" else ""
        self.seeds = 0
        # Illegal calls say nothing about a valid one, and old drivers crash or hang in them.
        self._is_valid = not mode.expects_error and experiments.is_valid(case)

    @property
    def is_costly(self) -> bool:
        """Then cases are run one at a time, and as few as will do."""
        return self.mode.is_fatal or texels_of(self.case) > LARGE

    @property
    def rule(self) -> str:
        return min(
            each.rule for each in self.verdict.defects if (each.severity, each.symptom) == self.mode[:2]
        )

    def repeats(self) -> bool | None:
        """Whether it fails twice more; None if the driver was not asked."""
        verdicts = self.experiments.again([self.case] * 2, self.mode)
        if any(each is None or each.skipped for each in verdicts):
            return None
        return all(self.result_of(self.case, each) == "fails" for each in verdicts)

    def try_other_data(self) -> None:
        if self.mode.severity in ("value", "precision") and not self.is_costly:
            others = [self.case.but(seed=self.case.options.seed + more) for more in (1, 2)]
            is_by_luck = any(each.result != "fails" for each in self.ask([each] for each in others))
            self.seeds = SEEDS if is_by_luck or self.mode.is_imprecision else 0

    def shrink_steadily(self, can_repeat: bool) -> bool:
        """It starts over if it comes to a check that failed only in the run. False if that goes on."""
        start = self.case, self.verdict, self.mode
        for _ in range(ATTEMPTS):
            self.case, self.verdict, self.mode = start
            self.shrink()
            if not can_repeat or self.case == start[0] or self.repeats() is not False:
                return True
        return False

    def shrink(self) -> None:
        """Makes its keys and fields plain one at a time, for as long as it fails in a like way."""
        for _ in range(MOST_STEPS):
            candidates = [[each] for each in simpler(self.case)]
            # The first few are the likeliest, and each that fails makes the others needless.
            size = 1 if self.is_costly else 4
            batches = (candidates[at : at + size] for at in range(0, len(candidates), size))
            found = (each for batch in batches for each in self.ask(batch) if each.result == "fails")
            answer = next(found, None)
            if answer is None or answer.case is None or answer.verdict is None:
                return
            self.case, self.verdict = answer.case, answer.verdict
            modes = FailureMode.all_of(self.verdict)
            self.mode = self.mode if self.mode in modes else next(filter(self.mode.is_like, modes))

    def ask(self, questions: Iterable[Sequence[Case]], exactly: bool = False) -> list[Answer]:
        """A question is some cases, of which the first that fails or passes answers it.

        One that passes gets other data and sizes too, unless it is asked for `exactly`.
        """
        pending = dict(enumerate(map(list, questions)))
        answers = [Answer("differs")] * len(pending)
        while pending := {at: cases for at, cases in pending.items() if cases}:
            for at, answer in zip(
                [*pending], self._answers([each.pop(0) for each in pending.values()]), strict=True
            ):
                if answer.result in ("fails", "passes"):
                    answers[at] = answer
                    del pending[at]
                elif not (answers[at].verdict or NOTHING_TO_SAY).defects:  # the nearest failure says most
                    answers[at] = answer
        others = [
            (at, other)
            for at, answer in enumerate(answers)
            if answer.result == "passes" and answer.case and not exactly
            for other in equivalents(answer.case, self.seeds)[1:]
        ]
        for (at, _), answer in zip(others, self._answers([case for _, case in others]), strict=True):
            if answer.result == "fails" and answers[at].result == "passes":
                answers[at] = answer
        return answers

    def _answers(self, cases: list[Case]) -> list[Answer]:
        wanted = [each for each in cases if not self._is_valid or self.experiments.is_valid(each)]
        verdicts = zip(wanted, self.experiments.verdicts(wanted, self.mode), strict=True)
        answers = {case: Answer(self.result_of(case, verdict), case, verdict) for case, verdict in verdicts}
        return [answers.get(case, Answer("differs")) for case in cases]

    def result_of(self, case: Case, verdict: Verdict | None) -> Result:
        if verdict is None:
            return "unknown"
        if any(map(self.mode.is_like, FailureMode.all_of(verdict))):
            is_other_text = (
                self.mode.severity == "crash" and self.experiments.printed(case.name) != self.printed
            )
            is_other_step = {_wrong_step(self.verdict), _wrong_step(verdict)} == {"upload", "convert"}
            return "differs" if is_other_text or is_other_step else "fails"
        # The verdict of a crash does not say what was expected.
        wanted = (RESULT,) if self.mode.is_fatal else (expectation(self.verdict),)
        is_comparable = expectation(verdict) in wanted and self.mode.expects != SEVERAL
        return "passes" if is_comparable and not verdict.defects else "differs"


def _wrong_step(verdict: Verdict) -> str:
    """The first word of the rule of wrong values. A shader has shown whether they were stored so."""
    for _, rule, symptom in verdict.defects:
        if symptom.endswith("wrong-values"):
            return "upload" if symptom.startswith("stored") else rule.partition(".")[0]
    return ""

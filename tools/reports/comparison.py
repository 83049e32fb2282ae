"""What changed between two runs. It goes by each check's defects, so baselines and titles do not matter."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

import numpy as np

from ...expected.judging.verdict import SEVERITIES, Verdict
from ...expected.results.baseline.entries import symptom_of
from ...expected.results.ledger import Column, Ledger
from ..findings import Finding
from ..findings.cause import SEED
from .report import Report
from .rule_changes import have_other_rules, is_same_answer

ABSENT = Verdict((), skipped="not in the run")
MOVED = "others took their place, as when a limit of the driver changes"
DANGEROUS = SEVERITIES.index("memory")  # this and worse can bring a program down
NUMBERS = SEED + r"|\d+"  # the largest size and the last level follow the driver's limits


class InOtherRun(Enum):
    """How a check of a finding ended in the other run."""

    SAME = "same"
    PASSED = "passed"
    WORSE = "worse"  # with a worse symptom in place of this one
    MILDER = "milder"  # with only milder symptoms of this finding
    DIFFERENT = "different"
    ALLOWED = "allowed"  # the driver did the same, and the rules of that context allow it
    SKIPPED = "skipped"
    ABSENT = "absent"


MOST_TELLING = [InOtherRun(each) for each in ("milder", "passed", "different", "worse", "allowed")]


class Change(NamedTuple):
    finding: Finding
    in_other_run: Counter[InOtherRun]
    check: str  # the smallest known one that shows the change
    is_worse: bool = False  # some check has a worse severity than in the other run


class Loss(NamedTuple):
    checks: int
    example: str


@dataclass
class Comparison:
    old: Report
    new: Report
    appeared: list[Change] = field(default_factory=list)  # findings of the new run
    spread: list[Change] = field(default_factory=list)
    milder: list[Change] = field(default_factory=list)
    uncovered: list[Change] = field(default_factory=list)  # in checks that the old run's tier lacks
    fixed: list[Change] = field(default_factory=list)  # findings of the old run
    receded: list[Change] = field(default_factory=list)
    unchecked: list[Change] = field(default_factory=list)
    lost_checks: dict[str, Loss] = field(default_factory=dict)  # by reason
    worsened: list[Change] = field(default_factory=list)  # of the new run, with a worse severity
    now_forbidden: list[Change] = field(default_factory=list)  # of the new run, by a change of the rules
    now_allowed: list[Change] = field(default_factory=list)  # of the old run, likewise

    @property
    def same_tier(self) -> bool:
        old, new = self.old.result, self.new.result
        return old.tier == new.tier and not (old.explored or new.explored)

    @property
    def lost_extensions(self) -> list[str]:
        old = {name for each in self.old.result.contexts for name in each.extensions}
        return sorted(old.difference(*(each.extensions for each in self.new.result.contexts)))

    @property
    def lost_coverage(self) -> int:
        """Checks that no longer ran, but for those that another tier or another limit does not have."""
        excused = (MOVED, *[ABSENT.skipped] * (not self.same_tier))
        return sum(loss.checks for why, loss in self.lost_checks.items() if why not in excused)

    @property
    def regressed(self) -> bool:
        changes = self.worsened or self.appeared or self.spread
        return bool(changes or self.lost_coverage or not self.new.result.complete)


class Pairing:
    """The checks of one run, each with its verdict in another."""

    def __init__(self, report: Report, other: Report) -> None:
        self.ledger = report.result.ledger
        self._has_other_rules = have_other_rules(report.result, other.result)
        given_up = other.result.not_run.with_verdicts(lambda verdict: Verdict((), skipped=verdict.skipped))
        theirs = Ledger.merged([_without(other.result.ledger, SEED), _without(given_up, SEED)])
        self.verdicts = [*theirs.verdicts.values, ABSENT]
        codes = np.append(theirs.verdicts.codes.astype(np.int32), np.int32(len(self.verdicts) - 1))
        self.codes = codes[theirs.rows_like(_without(self.ledger, SEED))]  # row -1 picks ABSENT
        self._absent = np.flatnonzero(self.codes == len(self.verdicts) - 1)

    def change(self, finding: Finding) -> Change:
        pairs = self.ledger.verdicts.codes[finding.rows].astype(np.int64) * len(self.verdicts)
        distinct, firsts, counts = np.unique(pairs + self.codes[finding.rows], True, return_counts=True)
        in_other_run: Counter[InOtherRun] = Counter()
        examples, worse = defaultdict(list), []
        for pair, first, count in zip(distinct.tolist(), firsts.tolist(), counts.tolist(), strict=True):
            my_code, their_code = divmod(pair, len(self.verdicts))
            mine, theirs = self.ledger.verdicts.values[my_code], self.verdicts[their_code]
            result = _result_in_other(finding, mine, theirs)
            if result == InOtherRun.PASSED and self._has_other_rules and is_same_answer(mine, theirs):
                result = InOtherRun.ALLOWED
            in_other_run[result] += count
            examples[result].append(finding.rows[first])
            worse += [finding.rows[first]] if _is_worse(finding, mine, theirs, result) else []
        rows = worse or next((examples[each] for each in MOST_TELLING if each in examples), [])
        names = self.ledger.names(np.array(rows if len(examples) > 1 else [], np.intp))
        return Change(finding, in_other_run, min(names, key=len, default=finding.checks[0]), bool(worse))

    def lost(self, opposite: Pairing, same_plan: bool) -> dict[str, Loss]:
        """The checks that ran here and not in the other run, by reason, most first."""
        reasons = Column([*(each.skipped for each in self.verdicts), MOVED], self.codes.astype(np.uint32))
        absent, added = self._absent, opposite.ledger.take(opposite._absent)
        replacements = _without(added, NUMBERS).rows_like(_without(self.ledger.take(absent), NUMBERS))
        if same_plan and np.count_nonzero(replacements >= 0) <= len(added):
            reasons.codes[absent[replacements >= 0]] = len(self.verdicts)
        rows = np.flatnonzero(self.ledger.verdicts.where(lambda each: not each.skipped) & reasons.where(bool))
        reasons = reasons.take(rows).map(str)  # which joins equal ones
        losses = {
            why: Loss(count, self.ledger.name(int(rows[reasons.where(why.__eq__).argmax()])))
            for why, count in reasons.counts().items()
        }
        return dict(sorted(losses.items(), key=lambda item: (-item[1].checks, item[0])))


def compare(old: Report, new: Report) -> Comparison:
    comparison, forwards, backwards = Comparison(old, new), Pairing(old, new), Pairing(new, old)
    same_plan = comparison.same_tier and old.result.selection == new.result.selection
    comparison.lost_checks = forwards.lost(backwards, same_plan)
    for change in map(backwards.change, new.findings):
        before = set(change.in_other_run) - {InOtherRun.ALLOWED}
        was_there = before & {InOtherRun.SAME, InOtherRun.WORSE, InOtherRun.MILDER}
        has_driver_changed = before & {InOtherRun.PASSED, InOtherRun.DIFFERENT, InOtherRun.MILDER}
        if InOtherRun.ALLOWED in change.in_other_run and not has_driver_changed:
            comparison.now_forbidden.append(change)
        elif before == {InOtherRun.ABSENT} and not comparison.same_tier:
            comparison.uncovered.append(change)
        elif not was_there and before != {InOtherRun.DIFFERENT}:
            comparison.appeared.append(change)
        elif change.is_worse:
            comparison.worsened.append(change)
        elif has_driver_changed:
            comparison.spread.append(change)
        elif InOtherRun.WORSE in before:
            comparison.milder.append(change)
    for change in map(forwards.change, old.findings):
        after = set(change.in_other_run)
        if after <= {InOtherRun.SKIPPED, InOtherRun.ABSENT}:
            comparison.unchecked.append(change)
        elif InOtherRun.MILDER in after:
            comparison.receded.append(change)
        elif InOtherRun.PASSED in after:  # a change of symptom is told from the new run's side
            (comparison.receded if InOtherRun.SAME in after else comparison.fixed).append(change)
        elif InOtherRun.ALLOWED in after:
            comparison.now_allowed.append(change)
    return comparison


def _result_in_other(finding: Finding, mine: Verdict, theirs: Verdict) -> InOtherRun:
    if theirs.skipped:
        return InOtherRun.ABSENT if theirs == ABSENT else InOtherRun.SKIPPED
    here, there = ({*map(symptom_of, verdict.defects)} for verdict in (mine, theirs))
    own = here & set(finding.symptoms)
    if own <= there:
        return InOtherRun.SAME
    instead = there - here
    if own & there and not instead and _worst(own) < _worst(own & there):
        return InOtherRun.MILDER
    if not instead:
        return InOtherRun.PASSED  # as far as this finding goes
    return InOtherRun.WORSE if _worst(instead) < _worst(own) else InOtherRun.DIFFERENT


def _is_worse(finding: Finding, mine: Verdict, theirs: Verdict, result: InOtherRun) -> bool:
    """A check that passed counts only if it now crashes, hangs or overruns. Otherwise the finding spread."""
    here, there = ({*map(symptom_of, verdict.defects)} for verdict in (mine, theirs))
    own = here & set(finding.symptoms)
    if result == InOtherRun.PASSED:
        return _worst(own - there) <= DANGEROUS and _worst(own) < _worst(there)
    return result == InOtherRun.MILDER or (result == InOtherRun.DIFFERENT and _worst(own) < _worst(there))


def _worst(symptoms: set[str]) -> int:
    return min((SEVERITIES.index(each.partition("/")[0]) for each in symptoms), default=len(SEVERITIES))


def _without(ledger: Ledger, pattern: str) -> Ledger:
    *enums, options = ledger.fields
    return Ledger((*enums, options.map(lambda text: re.sub(pattern, "", text))), ledger.verdicts)

"""Release 2ebefea's names for grouping by statistics, on top of today's. Reached through old_paths.txt."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from ...expected.checks.case import Case
from ...expected.checks.keys import KEYS
from ...expected.judging.verdict import Defect, Verdict
from ...expected.results.ledger import Ledger, Rows, union
from ...expected.results.pattern import Pattern, Term
from ...expected.results.traits import EXPECTS
from . import changes, numbers
from .consequences import without_consequences
from .experiments import Driver, Experiments, Run
from .grouping import group
from .investigation import Failures, investigate
from .modes import FailureMode, RowsByMode, joined, without
from .table import CheckTable
from .trial import Trial
from .triggers.learner import Trigger

SHRUNK_FINDINGS, BUDGET, BUDGETS = 100, 40, {"hang": 0, "crash": 5}
BOXES_A_HEAP, BOXES_IN_ALL, MOST_PARTS, CRUMB, TELLING = 16, 150, 20, 0.05, 0.1
RARE, SPARSE, ONE_SIGN, TWO_SIGNS, PURE = 0.03, 0.05, 0.1, 0.3, 0.8
SHAPES, PIXELS_OF_BLOCKS = ("size", "region", "offset"), Pattern.parse("stored_as=compressed format!=NONE")
REFUSALS = Term(EXPECTS, ("*.*",))
simplifications = changes.simpler


class Group:
    def __init__(self, evidence: CheckTable, sign: FailureMode, part: str, regions: list[Trigger]) -> None:
        self.evidence, self.sign, self.part, self.regions = evidence, sign, part, regions
        self.rows = union(each.rows for each in regions)
        self.sightings: RowsByMode = {sign: self.rows}

    def take(self, sightings: RowsByMode) -> None:
        self.sightings = joined([*self.sightings.items(), *sightings.items()])

    def widened(self, other: Group) -> Group:
        both = Group(self.evidence, self.sign, self.part, self.regions + other.regions)
        both.sightings = joined([*self.sightings.items(), *other.sightings.items()])
        return both

    def looks_like(self, other: Group) -> bool:
        return (self.sign, self.part) == (other.sign, other.part)

    @cached_property
    def profile(self) -> dict[str, set[str]]:
        return {name: set(self.evidence.values(name, self.rows)) for name in self.evidence.facts.varying}

    @property
    def passed(self) -> int:
        return passed_on_common_ground(self, self)

    @property
    def is_about_layout(self) -> bool:
        return any("pack_" in term.trait for each in self.regions for term in each.pattern.terms)

    def only(self, name: str) -> str | None:
        return min(values) if len(values := self.profile.get(name, ())) == 1 else None


Relation = Callable[[Group, Group], float]


def conditions(region: Trigger) -> Pattern:
    return region.pattern.without(EXPECTS)


def passed_on_common_ground(one: Group, other: Group) -> int:
    shared = ((name, values, other.profile[name]) for name, values in one.profile.items())
    terms = tuple(Term(name, (*mine | theirs,)) for name, mine, theirs in shared if mine & theirs)
    return one.evidence.learner(one.sign).estimate_passed(Pattern(terms))


def group_failures(evidence: CheckTable, sightings: RowsByMode) -> list[RowsByMode]:
    sets = [Failures(*each) for each in without_consequences(sightings).items()]
    causes = investigate(evidence, Experiments(evidence.ledger), sets)
    return [each.by_mode for each in group(evidence, sightings, causes, {})]


def cut(evidence: CheckTable, sightings: RowsByMode) -> list[Group]:
    groups = []
    for by_mode in group_failures(evidence, sightings):
        sign, rows = next(iter(by_mode.items()))
        groups.append(Group(evidence, sign, "", [evidence.learner(sign).outline(rows)._replace(rows=rows)]))
        groups[-1].take(by_mode)
    return groups


def with_followers(evidence: CheckTable, groups: list[Group], followers: RowsByMode) -> list[Group]:
    return cut(
        evidence, joined([*followers.items(), *(x for each in groups for x in each.sightings.items())])
    )


def united(pieces: list[Group]) -> list[Group]:
    return with_followers(pieces[0].evidence, pieces, {}) if pieces else []


def unexplained(groups: list[Group], sign: FailureMode, rows: Rows) -> Rows:
    for each in groups:
        inside = union(conditions(region).select(each.evidence.facts, rows) for region in each.regions)
        if each.sign.is_like(sign):
            each.take({sign: inside})
            rows = without(rows, inside)
    return rows


class Shrinker:
    def __init__(self, run: Run, sign: FailureMode, trigger: Pattern) -> None:
        self.run, self.sign, self.trigger = run, sign, trigger

    def smallest(self, case: Case) -> Case:
        experiments = Experiments(Ledger.of([], []), Driver(self.run))
        failed = Verdict((), (Defect(self.sign.severity, "", self.sign.symptom),))
        trial = Trial(experiments, case, experiments.verdicts([case], self.sign)[0] or failed, self.sign)
        trial.shrink()
        return numbers.smallest(trial)[0]

    def nearest_passing(self, case: Case, failing: Case, passing: Case) -> Case | None:
        before, after = ({**each._asdict(), **each.options.given} for each in (failing, passing))
        unset = {key: KEYS[key].default for key in before.keys() - after.keys()}
        differing = {name: value for name, value in after.items() if before.get(name) != value}
        neighbour = case.but(**unset, **{name: differing[name] for name in differing.keys() - {"options"}})
        verdict = self.run([neighbour])[0] if changes.is_check(neighbour) else None
        return neighbour if verdict and not verdict.defects and not verdict.skipped else None

"""Failures that a wrong error brings with it: calls with several faults, and memory that is then written."""

from __future__ import annotations

from ....expected.results.ledger import Rows
from ....expected.results.traits import SEVERAL
from ..evidence import Evidence
from ..signs import Sightings, Sign, among, union, without
from .group import Group, conditions
from .kinship import united
from .pieces import cut, unexplained


def follows_from_an_error(sign: Sign) -> bool:
    return sign.expects == SEVERAL or (sign.is_of_refusal and sign.severity == "memory")


def with_followers(evidence: Evidence, groups: list[Group], followers: Sightings) -> list[Group]:
    """What follows from no group's error makes groups of its own."""
    for severity in ("error", "memory"):
        left = {
            sign: _give(groups, sign, rows) for sign, rows in followers.items() if sign.severity == severity
        }
        groups = groups + united(cut(evidence, left))
    return groups


def _give(groups: list[Group], sign: Sign, rows: Rows) -> Rows:
    """Returns the rows that no group takes."""
    rows = unexplained(groups, sign, rows)
    for group in groups:
        errors = [each for each in group.sightings if each.severity == "error" and each.is_of_refusal]
        if errors and len(rows) and len(inside := _following(group, errors, sign, rows)):
            group.take({sign: inside})
            rows = without(rows, inside)
    return rows


def _following(group: Group, errors: list[Sign], sign: Sign, rows: Rows) -> Rows:
    if sign.severity == "memory":
        return rows[among(rows, union(group.sightings[error] for error in errors))]
    # One of the faults is the group's, and the driver answers as it does there.
    rules = {error.expects for error in errors if _answer(error) == _answer(sign)}
    if not rules:
        return rows[:0]
    inside = union(conditions(region).select(group.evidence.facts, rows) for region in group.regions)
    verdicts = group.evidence.ledger.verdicts.take(inside)
    return inside[verdicts.where(lambda verdict: rules.intersection(verdict.rules))]


def _answer(sign: Sign) -> str:
    """The error that the driver raised, or `missing`."""
    return sign.symptom.partition("-")[0]

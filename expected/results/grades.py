"""The basis and the reach of a run's failures, and which of them fail the run."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..capabilities import PROFILES, Capabilities
from ..checks.calls import CALLS
from ..checks.case import Case
from ..judging.verdict import BETWEEN_CHECKS, Defect, Verdict
from ..spec import reach
from ..spec.basis import BASES, STATED, basis_of, citation_of, grounds_of
from ..spec.names import nearest
from ..spec.reach import COMMON, INVALID, REACHES, UNUSUAL
from .baseline.classification import UNEXPECTED, Classification, Failures
from .baseline.entries import FATAL
from .ledger import Column, Mask, Rows
from .traits import NOTHING, RESULT, expectation

EVERYTHING = (*BASES, *REACHES)
LATEST = {profile: Capabilities((4, 6), profile) for profile in PROFILES}
Ranks = NDArray[np.uint8]  # positions in REACHES


def parse_fail_on(text: str) -> tuple[str, ...]:
    """A list that names no basis takes every basis, and likewise for reaches."""
    words = [word.strip().lower() for word in text.split(",")]
    if unknown := [word for word in words if word not in EVERYTHING]:
        raise ValueError(
            f"{unknown[0]!r} is none of {', '.join(EVERYTHING)}{nearest(unknown[0], EVERYTHING)}"
        )
    bases, reaches = (tuple(word for word in kind if word in words) or kind for kind in (BASES, REACHES))
    return (*bases, *reaches)


class Grades:
    """Each failed check is graded by itself, so how failures are grouped never changes a verdict."""

    def __init__(
        self,
        classification: Classification,
        capabilities: Mapping[str, Capabilities] = LATEST,  # by profile
        fail_on: tuple[str, ...] = EVERYTHING,
    ) -> None:
        self._classification, self._ledger = classification, classification.ledger
        self._capabilities, self._fail_on = {**LATEST, **capabilities}, fail_on

    def grounds(self, failures: Iterable[tuple[Defect, Rows]]) -> tuple[str, str, str]:
        """The firmest basis, and for the first check that has it, the reason and the citation."""
        firsts: dict[str, tuple[Defect, int]] = {}
        checks = (
            (defect, *each)
            for defect, rows in failures
            for each in zip(rows, self._bases(defect, rows), strict=True)
        )
        for defect, row, basis in checks:
            firsts.setdefault(basis, (defect, row))
            if basis == STATED:
                break
        defect, row = firsts[min(firsts, key=BASES.index)]
        if (case := self._case(row)) is None:
            return STATED, "", ""
        context = self._context_of(case)
        return *grounds_of(context, case, defect), citation_of(context, defect.rule, case, defect)

    def reach(self, rows: Rows) -> str:
        """The widest."""
        return REACHES[int(self._reaches[rows].min())]

    def with_reach(self, *reaches: str) -> Mask:
        return np.array([each in reaches for each in REACHES]).take(self._reaches)

    @cached_property
    def failing(self) -> list[Failures]:
        """The failures that fail the run: the unexpected ones, less those that --fail-on leaves out."""
        found = []
        for defect, rows, owners in self._classification.failures:
            rows = rows[owners == UNEXPECTED]
            if len(rows) and not set(REACHES).issubset(self._fail_on):
                rows = rows[self.with_reach(*self._fail_on)[rows]]
            if not set(BASES).issubset(self._fail_on):
                rows = rows[np.array([each in self._fail_on for each in self._bases(defect, rows)], np.bool_)]
            if len(rows):
                found.append(Failures(defect, rows, np.full(len(rows), UNEXPECTED, np.int32)))
        return found

    def fails_run(self, failures: Iterable[tuple[Defect, Rows]]) -> bool:
        failing = {each.defect: each.rows for each in self.failing}
        return any(defect in failing and np.isin(rows, failing[defect]).any() for defect, rows in failures)

    def _bases(self, defect: Defect, rows: Rows) -> Iterator[str]:
        for case in map(self._case, rows):
            yield basis_of(self._context_of(case), case, defect) if case else STATED

    def _case(self, row: int) -> Case | None:
        """None for a check of a later release, with a call or a key that this one lacks."""
        with suppress(LookupError, ValueError):
            case = self._ledger.case(row)
            return case if case.call in CALLS else None
        return None

    def _context_of(self, case: Case) -> Capabilities:
        return self._capabilities[case.options.profile]

    @cached_property
    def _reaches(self) -> Ranks:
        ledger = self._ledger
        of_fields = (reach.of_call, reach.of_target, reach.of_internal_format, reach.of_format, reach.of_type)
        functions: tuple[Callable[[Any], str], ...] = (*of_fields, _of_options, _of_verdict)
        ranks = self._of_pairs()
        for column, function in zip(ledger.columns, functions, strict=True):
            by_value = np.array([REACHES.index(each) for each in map(function, column.values)], np.uint8)
            np.maximum(ranks, by_value.take(column.codes), out=ranks)
        ended = np.flatnonzero(ledger.verdicts.where(_is_fatal)).tolist()
        for row, case in zip(ended, map(self._case, ended), strict=True):
            if case and reach.is_surely_an_error(self._context_of(case), case):
                ranks[row] = REACHES.index(INVALID)
        ranks[ledger.verdicts.where(_has_death_between_checks)] = REACHES.index(
            COMMON
        )  # any program may meet it
        return ranks

    def _of_pairs(self) -> Ranks:
        columns = [self._ledger.column(field) for field in ("internal_format", "format", "type")]
        internals, formats, types = map(_codes_by_value, columns)
        table = np.full((len(internals), len(formats), len(types)), REACHES.index(UNUSUAL), np.uint8)
        for internal, code in internals.items():
            for format, type in reach.common_pairs(internal):
                if format in formats and type in types:
                    table[code, formats[format], types[type]] = REACHES.index(COMMON)
        ranks: Ranks = table[tuple(column.codes for column in columns)]
        return ranks


def _codes_by_value(column: Column[str]) -> dict[str, int]:
    return {value: code for code, value in enumerate(column.values)}


def _of_options(text: str) -> str:
    reaches = (reach.of_key(*pair.partition("=")[::2]) for pair in text.split("/")[1:])
    return max(reaches, key=REACHES.index, default=COMMON)


def _of_verdict(verdict: Verdict) -> str:
    return {RESULT: COMMON, NOTHING: UNUSUAL}.get(expectation(verdict), INVALID)


def _has_death_between_checks(verdict: Verdict) -> bool:
    return any(defect.symptom == BETWEEN_CHECKS for defect in verdict.defects)


def _is_fatal(verdict: Verdict) -> bool:
    return any(defect.severity in FATAL for defect in verdict.defects)

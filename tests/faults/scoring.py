"""What a change did to a run."""

import numpy as np

from texelcheck.expected.results.baseline.classification import UNEXPECTED
from texelcheck.expected.results.ledger import Column, Ledger
from texelcheck.fixtures.isolation.crash_limits import NOT_RUN
from texelcheck.tools.findings import Analysis
from texelcheck.tools.findings.experiments import Experiments

from .injected import SAW, TOUCHED


def touched_by(change, watched):
    """The rows of a run that looked out for the change."""
    note = TOUCHED + change.name
    return np.flatnonzero(watched.verdicts.where(lambda verdict: note in verdict.notes))


def without_notes(ledger):
    return ledger.with_verdicts(lambda verdict: verdict._replace(notes=()))


def with_not_run(result):
    return Ledger.concatenated([result.ledger, result.not_run])


def rows_that_ran(ledger):
    """A run keeps the checks that it gave up on out of its ledger."""
    return np.flatnonzero(~ledger.verdicts.where(lambda verdict: verdict.skipped.startswith(NOT_RUN)))


def with_rows_of(clean, rows, changed):
    """The ledger of a whole run under a change, given the checks that it touches."""
    joined = Column.joined([clean.verdicts, changed.verdicts], repr)
    codes = joined.codes[: len(clean)]
    codes[rows] = joined.codes[len(clean) :]
    return Ledger(clean.fields, Column(joined.values, codes))


def new_findings(baseline, clean, changed, driver=None):
    """The unexpected findings of `changed`, less the defects that the same checks have in `clean`."""
    classification = baseline.classify(changed)
    failures = []
    for each in classification.failures:
        new = each.owners == UNEXPECTED
        if new.any():
            new &= ~clean.verdicts.take(each.rows).where(lambda old, each=each: each.defect in old.defects)
            failures += [each._replace(rows=each.rows[new], owners=each.owners[new])] * bool(new.any())
    classification.failures = failures
    if not failures:
        return []
    incidents = driver.incidents if driver else {}
    analysis = Analysis(classification, incidents=incidents)
    return analysis.findings(analysis.causes(Experiments(changed, driver)) if driver else [])


def is_caught(baseline, clean, changed):
    """Whether a check fails unexpectedly, and did not fail in that way before."""
    rows = np.flatnonzero(baseline.unexpected(changed))
    return any(set(changed.verdicts[row].defects) - set(clean.verdicts[row].defects) for row in rows)


def added_failures(baseline, clean, changed):
    """The names of the checks that fail now, or are not run, and did not before.

    One that the clean run does not have may fail as the baseline says.
    """
    before = clean.rows_like(changed)
    was_sound = ~clean.verdicts.where(_is_bad)[before]
    is_new = np.where(before < 0, baseline.unexpected(changed), was_sound)
    return list(changed.names(is_new & changed.verdicts.where(_is_bad)))


def passing_differently(clean, changed):
    """How many checks saw other bytes or another error, and pass."""

    def seen(verdict):
        return [note for note in verdict.notes if note.startswith(SAW)]

    pairs = zip(clean.verdicts, changed.verdicts, strict=True)
    return sum(seen(old) != seen(new) and not _is_bad(new) for old, new in pairs)


def _is_bad(verdict):
    return bool(verdict.defects) or verdict.skipped.startswith(NOT_RUN)

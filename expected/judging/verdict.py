"""What a check concluded."""

from __future__ import annotations

from typing import NamedTuple

SEVERITIES = ("crash", "hang", "memory", "value", "error", "precision")  # worst first
BETWEEN_CHECKS = "between-checks"  # the symptom of a crash or hang while no check was running


class Defect(NamedTuple):
    """One way in which a check departed from the specification.

    The symptom is a short stable slug with no space or comma. Baselines hold it, so it says what went
    wrong as exactly as it can, yet stays the same for every check that one bug breaks.
    """

    severity: str
    rule: str
    symptom: str


class Verdict(NamedTuple):
    """The result of one check. It holds nothing of the case, so a run has few distinct verdicts."""

    rules: tuple[str, ...]  # those that the check exercised, the most specific last
    defects: tuple[Defect, ...] = ()
    notes: tuple[str, ...] = ()  # which reading of an open point the driver took
    warnings: tuple[str, ...] = ()  # what the specification allows and a reference page forbids
    skipped: str = ""  # what the context lacks

    def joined(self, other: Verdict) -> Verdict:
        """The verdict of a check that has both parts."""
        return Verdict(
            tuple(dict.fromkeys(self.rules + other.rules)),
            tuple(dict.fromkeys(self.defects + other.defects)),
            tuple(dict.fromkeys(self.notes + other.notes)),
            tuple(dict.fromkeys(self.warnings + other.warnings)),
            self.skipped or other.skipped,
        )


NOTHING_TO_SAY = Verdict(())

"""A violation is something wrong with a call's arguments, and the errors that may answer it."""

from collections.abc import Iterable
from operator import attrgetter
from typing import NamedTuple

NO_ERROR = "NO_ERROR"
INVALID_ENUM = "INVALID_ENUM"
INVALID_VALUE = "INVALID_VALUE"
INVALID_OPERATION = "INVALID_OPERATION"
OUT_OF_MEMORY = "OUT_OF_MEMORY"


class Violation(NamedTuple):
    """With several violations, the error of any one of them is legal (2.3.1)."""

    rule: str
    errors: tuple[str, ...]
    open_point: str = ""  # if set, the driver may also let the call pass; the run notes what it did
    # Other errors that pass with a note, each after the text that names it: two texts apply, and disagree.
    also: tuple[tuple[str, str], ...] = ()

    def or_by(self, text: str, error: str) -> "Violation":
        return self if error in self.errors else self._replace(also=(*self.also, (text, error)))


_OPEN_POINT = attrgetter("open_point")


def must_refuse(violations: Iterable[Violation]) -> bool:
    return not all(map(_OPEN_POINT, violations))

"""Groups failures by cause, in three steps.

1. `pieces` cuts the failures of each failure mode into pieces that one trigger describes.
2. `relations` joins the pieces that are one defect.
3. `consequences` adds the failures that a wrong error causes to the group of that error.

A *failure mode* is how a failure looks. A *trigger* is a pattern that holds failed checks and few passed
ones; its *density* is the share of its checks that fail.
"""

from __future__ import annotations

from ..modes import RowsByMode
from ..table import CheckTable
from .consequences import follows_from_an_error, with_consequences
from .pieces import cut
from .relations import merged


def group_failures(table: CheckTable, by_mode: RowsByMode) -> list[RowsByMode]:
    causes = {mode: rows for mode, rows in by_mode.items() if not follows_from_an_error(mode)}
    consequences = {mode: rows for mode, rows in by_mode.items() if mode not in causes}
    groups = merged(cut(table, causes))
    return [group.by_mode for group in with_consequences(table, groups, consequences)]

"""Groups failures by cause, in three steps.

1. `pieces` cuts the failures of each sign into pieces that one trigger describes.
2. `kinship` joins the pieces that are one defect.
3. `followers` gives what only follows from a wrong error to the group of that error.

A *sign* is how a failure looks. A *trigger* is a pattern that holds failed checks and few passed ones;
its *density* is the share of its checks that fail.
"""

from __future__ import annotations

from ..evidence import Evidence
from ..signs import Sightings
from .followers import follows_from_an_error, with_followers
from .kinship import united
from .pieces import cut


def group_failures(evidence: Evidence, sightings: Sightings) -> list[Sightings]:
    causes = {sign: rows for sign, rows in sightings.items() if not follows_from_an_error(sign)}
    followers = {sign: rows for sign, rows in sightings.items() if sign not in causes}
    groups = united(cut(evidence, causes))
    return [group.sightings for group in with_followers(evidence, groups, followers)]

"""The id of a finding. It is made from how the finding fails, and not from its title, rank or trigger.

Those follow the baseline and the tier. Of the smallest check only the call is used, since tiers differ in
their keys.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Sequence

from .cause import SEED
from .draft import Draft
from .modes import OF_NO_CHECK

STEM_DIGITS, SUFFIX_DIGITS = 8, 4


def ids_of(drafts: Sequence[Draft]) -> list[str]:
    """Findings with the same stem each get a suffix, from the name of their smallest check."""
    described = [*map(_stem_and_check, drafts)]
    stems, seen, ids = Counter(stem for stem, _ in described), Counter[str](), []
    for stem, check in described:
        id = stem if stems[stem] == 1 else f"{stem}-{_digest(check)[:SUFFIX_DIGITS]}"
        seen[id] += 1
        ids.append(id if seen[id] == 1 else f"{id}-{seen[id]}")
    return ids


def stem_of(id: str) -> str:
    return id.partition("-")[0]


def _stem_and_check(draft: Draft) -> tuple[str, str]:
    mode, ledger = draft.headline[0], draft.ledger
    row = int(draft.table.smallest(draft.by_mode[mode], 1)[0])
    rule = min(
        each.rule for each in ledger.verdicts[row].defects if (each.severity, each.symptom) == mode[:2]
    )
    if mode.symptom in OF_NO_CHECK:
        words = [mode.severity, mode.symptom]
    elif mode.is_fatal:  # the same bad pointer gives another signal on another day or system
        words = [mode.severity, rule, ledger.column("call")[row]]
    else:
        words = [*mode, rule, ledger.column("call")[row]]
    return _digest(" ".join(words))[:STEM_DIGITS], re.sub(SEED, "", ledger.name(row))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()

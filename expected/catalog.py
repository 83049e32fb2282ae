"""Every internal format, call, key and rule, gathered from the subjects."""

from __future__ import annotations

from .compression import rules as compression_rules
from .compression import vocabulary as compression
from .history import rules as history_rules
from .history import vocabulary as history
from .readback import rules as readback_rules
from .readback import vocabulary as readback
from .upload import rules as upload_rules
from .upload import vocabulary as upload

INTERNAL_FORMATS = {each.name: each for each in (*readback.INTERNAL_FORMATS, *compression.INTERNAL_FORMATS)}
CALLS = {each.name: each for each in (*readback.CALLS, *upload.CALLS, *compression.CALLS, *history.CALLS)}
RULES = {
    each.id: each
    for each in (*readback_rules.RULES, *upload_rules.RULES, *compression_rules.RULES, *history_rules.RULES)
}

# In the order in which keys stand in a name. Users' baselines hold names, so never reorder them.
KEYS = {
    each.name: each
    for each in (
        *readback.TEXTURE_KEYS,
        *history.KEYS,
        *upload.KEYS,
        *compression.KEYS,
        *readback.KEYS,
        *readback.LAST_KEYS,
    )
}

"""Every rule, gathered from the subjects."""

from .compression import rules as compression
from .history import rules as history
from .readback import rules as readback
from .shared import rules as shared
from .upload import rules as upload

RULES = {rule.id: rule for each in (shared, readback, upload, compression, history) for rule in each.RULES}

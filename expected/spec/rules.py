"""Every rule, gathered from the subjects."""

from .compression import rules as compression
from .history import rules as history
from .readback import rules as readback
from .sequence import rules as sequence
from .shared import rules as shared
from .upload import rules as upload

_SUBJECTS = (shared, readback, upload, compression, history, sequence)
RULES = {rule.id: rule for each in _SUBJECTS for rule in each.RULES}

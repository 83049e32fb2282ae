"""Every internal format."""

from .compressed.internal import COMPRESSED
from .internal import UNCOMPRESSED

INTERNAL_FORMATS = UNCOMPRESSED | COMPRESSED

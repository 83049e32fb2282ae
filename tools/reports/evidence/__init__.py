"""A traced check as plain data: its calls, wrong texels, stray bytes, errors and pictures."""

from .buffer_map import BYTE_MEANINGS, buffer_map
from .mismatch import Mismatch
from .record import Evidence, evidence_of, query_line, sample_line, shows

__all__ = [
    "BYTE_MEANINGS",
    "Evidence",
    "Mismatch",
    "buffer_map",
    "evidence_of",
    "query_line",
    "sample_line",
    "shows",
]

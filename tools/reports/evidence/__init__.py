"""A traced check as plain data: its calls, wrong texels, stray bytes, errors and pictures."""

from .buffer_map import BYTE_MEANINGS, buffer_map
from .calls import call_lines
from .mismatch import Mismatch, WrongTexel
from .record import Evidence, evidence_of, query_line, sample_line, shows

__all__ = [
    "BYTE_MEANINGS",
    "Evidence",
    "Mismatch",
    "WrongTexel",
    "buffer_map",
    "call_lines",
    "evidence_of",
    "query_line",
    "sample_line",
    "shows",
]

"""The memory that a call is given, and what it holds beforehand."""

from typing import NamedTuple

from ..checks.case import Options
from ..checks.keys import PACK_NAMES

GUARD = 256  # watched bytes on either side of an image, at least
MOST_PADDING = 1 << 16
_CANARY = bytes(0xC1 + 5 * index % 29 for index in range(29)) * 2048


def canary(size: int) -> bytes:
    """Neighbouring bytes differ, so that swapping or moving bytes that should be left alone shows."""
    whole, rest = divmod(size, len(_CANARY))
    return b"".join([*[_CANARY] * whole, _CANARY[:rest]]) if whole > 0 else _CANARY[: max(size, 0)]


class Destination(NamedTuple):
    needed: int  # bytes from the pointer to the end of the image
    buf_size: int  # the argument, for the calls that have one
    buffer_offset: int | None = None  # None for client memory
    buffer_size: int = 0
    mapped: str = "no"
    client_offset: int = 0  # from an aligned address
    slack: int = GUARD  # watched bytes after the image, where the case does not fix the size
    padding: int = 0  # bytes after the last pixel of a source in client memory


def destination(options: Options, needed: int, padding: int = 0) -> Destination:
    """Real drivers count the padding after the last row, so only the checks of exact fit leave it out."""
    buf_size, padding = options.buf_size, min(padding, MOST_PADDING)
    if isinstance(buf_size, str):
        buf_size = needed + {"exact": padding, "tight": 0, "short": -1, "generous": padding + GUARD}[buf_size]
    # A driver that misapplies the pack state strides far. That should land on watched bytes, not on its heap.
    has_state = not PACK_NAMES.isdisjoint(options.given)
    slack = GUARD + max(min(8 * needed, 1 << 16) if has_state else 0, padding)
    if options.buffer_offset is None:
        padding = 0 if options.source_size == "tight" else padding
        return Destination(
            needed, buf_size, client_offset=options.client_offset, slack=slack, padding=padding
        )
    end = options.buffer_offset + needed
    sizes = {"exact": end, "short": max(end - 1, 0), "generous": end + slack}
    size = sizes[options.buffer_size] if isinstance(options.buffer_size, str) else options.buffer_size
    return Destination(needed, buf_size, options.buffer_offset, size, options.buffer_mapped, slack=slack)

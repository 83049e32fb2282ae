"""Writing files whole or not at all, also on a disk that fills up."""

from __future__ import annotations

import os
import secrets
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import IO

RESERVED_BYTES = 2**20


def write_whole(path: Path, pieces: Iterable[bytes]) -> None:
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")
    try:
        with draft.open("xb") as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())  # some file systems report only now that they are full
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def reserve_space(folder: Path) -> IO[bytes]:
    """Holds some of the disk until it is closed. It has no name, so not even a kill leaves it behind."""
    reserve = tempfile.TemporaryFile(dir=folder, buffering=0)  # noqa: SIM115
    try:
        reserve.write(os.urandom(RESERVED_BYTES))  # takes what there is, and fails only if that is nothing
    except OSError:
        reserve.close()
        raise
    return reserve


def move_aside(path: Path) -> Path:
    names = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
    return path.rename(next(name for name in names if not os.path.lexists(name)))

"""What a command costs, with every process that it starts."""

import ctypes
import os
import subprocess
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import psutil

_SET_CHILD_SUBREAPER = 36
_SAMPLING = 1.0  # seconds; more frequent looks at every process disturb the run


class Cost(NamedTuple):
    status: int
    seconds: float
    cpu_seconds: float
    controller_bytes: int  # at its peak
    worker_bytes: int  # of the largest worker with its driver process, at their sampled peak


def cost_of(command: Sequence[str], environment: Mapping[str, str] | None = None) -> Cost:
    ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, 1, 0, 0, 0)  # so that orphans are counted too
    began, before = time.monotonic(), os.times()
    quiet = subprocess.DEVNULL
    peaks: Counter[int] = Counter()
    with subprocess.Popen(command, env=environment, stdout=quiet, stderr=quiet) as process:
        while process.returncode is None:
            try:
                process.wait(_SAMPLING)
            except subprocess.TimeoutExpired:
                with suppress(psutil.Error):
                    peaks |= _resident(psutil.Process(process.pid))
    seconds = time.monotonic() - began
    with suppress(ChildProcessError):
        while os.wait():
            pass
    after = os.times()
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return Cost(process.returncode, seconds, cpu, peaks.pop(process.pid, 0), max(peaks.values(), default=0))


def _resident(root: psutil.Process) -> Counter[int]:
    """By process id. A worker counts with all that it started."""
    sizes = Counter({root.pid: root.memory_info().rss})
    for worker in root.children():
        sizes[worker.pid] = sum(each.memory_info().rss for each in (worker, *worker.children(recursive=True)))
    return sizes

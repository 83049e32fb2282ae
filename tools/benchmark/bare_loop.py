"""The same reads twice: as checks, and as bare GL calls from Python with nothing expected or compared."""

import ctypes
import time
from collections import deque
from itertools import groupby

from ...expected.checks.calls import BY_NAME
from ...expected.formats.internal import UNCOMPRESSED
from ...expected.spec.shared.texture import texture_of
from ...fixtures.contexts import open_context
from ...fixtures.gl.registry import enum, target_enum
from ...fixtures.plan import Plan
from ...fixtures.procedures.runner import Runner

_BUF_SIZE = 1 << 16


def measure() -> str:
    context = open_context("core")
    gl, capabilities = context.gl, context.capabilities
    session, plan = Runner(gl, capabilities), Plan("default", 0, capabilities, True)
    names = [name for name, each in UNCOMPRESSED.items() if not each.is_legacy]
    cases = [case for name in names for case in plan.reads(name, pairs=plan.legal_pairs(name))]
    cases = [case for case, verdict in zip(cases, session.run(cases), strict=True) if not verdict.skipped]

    began = time.process_time()
    deque(session.run(cases), maxlen=0)
    checked, bare = time.process_time() - began, 0.0

    memory = ctypes.create_string_buffer(_BUF_SIZE)
    for _, group in groupby(cases, texture_of):
        reads = list(group)
        name, calls = session.texture(reads[0]).name, []
        for call, target, _, format, type, _ in reads:
            head = (name if call == BY_NAME else target_enum(target), 0, enum(format), enum(type))
            buf_size = [] if call == "glGetTexImage" else [_BUF_SIZE]
            calls.append((getattr(gl, call), (*head, *buf_size, memory)))
        get_error, began = gl.glGetError, time.process_time()
        for function, arguments in calls:
            function(*arguments)
            get_error()
        bare += time.process_time() - began
    context.close()
    return (
        f"{len(cases):,} reads in one process: {len(cases) / checked:,.0f} a CPU-second as checks, "
        f"{len(cases) / bare:,.0f} as bare calls ({checked / bare:.1f} times as many)"
    )

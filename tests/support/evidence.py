"""A read of 3x2 shorts with padded rows, made to go wrong without a driver."""

import numpy as np

from texelcheck.expected.formats.encoding import UINT, Encoding
from texelcheck.expected.judging.judge import Observation, judge
from texelcheck.expected.judging.outcome import Expectation, Outcome
from texelcheck.expected.memory.destination import canary
from texelcheck.expected.memory.layout import Layout, PixelShape, PixelStore
from texelcheck.expected.results.baseline.entries import symptom_of
from texelcheck.expected.values.image import Pixels
from texelcheck.expected.values.intervals import Values
from texelcheck.fixtures.gl.trace import Called, Compared, Guarded, Trace
from texelcheck.tools.reports.evidence import evidence_of

START = 64
PADDED = PixelStore(row_length=6)
IMAGE = {0: np.array([10, 20, 30], "u2").tobytes(), 12: np.array([40, 50, 60], "u2").tobytes()}  # by offset


def expectation_of(store=PADDED, size=(3, 2, 1), step=10):
    low = 10.0 + step * np.arange(np.prod(size))[:, None]
    source = Values(low.repeat(4, 1), low.repeat(4, 1) + 1, (Encoding(UINT, 16),) * 4)
    pixels = Pixels("RED_INTEGER", "UNSIGNED_SHORT", (low, low + 1), source)
    outcome = Outcome("NO_ERROR", Layout(size, PixelShape(2, 2), store), pixels)
    return Expectation((outcome,), ("convert.normalized",), "convert.normalized")


def evidence_after(writes, expectation=None):
    expectation = expectation or expectation_of()
    before = canary(20_000)
    after = bytearray(before)
    for offset, data in writes.items():
        after[START + offset : START + offset + len(data)] = data
    observation = Observation("NO_ERROR", before, bytes(after), START)
    verdict = judge(expectation, observation)
    steps = [
        Called("glGetTexImage", (1, Guarded(0, len(before), START)), 0),
        Compared(expectation, observation, verdict),
    ]
    return evidence_of("a check", Trace(steps, verdict), [*map(symptom_of, verdict.defects)])

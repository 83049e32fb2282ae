"""What the tiers take of the sequences, and what a driver is sent for one."""

import re
from itertools import product

import pytest
from release.pins import RELEASES, pinned_contexts

from support.planning import cases_of
from texelcheck.expected.checks.steps import ACTIONS, parse_steps
from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.gl.trace import BEGIN_THREAD, END_THREAD, Called
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor

PLAIN = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE/levels=2"


@pytest.fixture(scope="module")
def executor():
    with Executor(DriverSettings()) as executor:
        if any(each.version < (4, 5) for each in executor.capabilities.values()):
            pytest.skip("these steps need OpenGL 4.5")
        yield executor


def calls_of(executor, name):
    trace = executor.trace(parse_name(name))
    assert not trace.verdict.defects and not trace.verdict.skipped
    return [step.name for step in trace.steps if isinstance(step, Called)]


def test_nothing_that_could_wait_comes_between_the_steps(executor):
    steps = (
        "clear+draw.level1+upload.buffer+blit.other+resolve+sample+read.buffer+mipmap+copy_image+invalidate"
    )
    calls = calls_of(executor, f"{PLAIN}/steps={steps}")
    between = calls[calls.index("glFinish") + 1 : calls.index("glInvalidateTexImage")]
    waiting = [call for call in between if re.match("gl(Get|Gen[A-Z]|Check|Is|Flush|Finish|Map|Link)", call)]
    assert waiting == ["glGetTexImage"]


def test_threads_hand_over_as_chapter_5_requires(executor):
    calls = " ".join(calls_of(executor, f"{PLAIN}/steps=clear+upload.thread+read"))
    there = f"glFenceSync glFlush {BEGIN_THREAD} glWaitSync glBindTexture glTexSubImage2D"
    back = f"glFenceSync glFlush glGetError {END_THREAD} glWaitSync glBindTexture glGetTexImage"
    assert f"glClear {there} {back}" in calls


def test_the_default_tier_has_every_ordered_pair_for_colour_and_for_depth_and_stencil():
    cases = [case for case in cases_of("default", pinned_contexts(RELEASES[0])) if case.options.steps]
    assert len(cases) >= 3000
    for internal_format, lacking in (("RGBA8", {"finish"}), ("DEPTH24_STENCIL8", {"finish", "mipmap"})):
        runs = (parse_steps(case.options.steps) for case in cases if case.internal_format == internal_format)
        pairs = {tuple(step.action for step in steps) for steps in runs}
        assert set(product(ACTIONS.keys() - lacking, repeat=2)) - pairs == set()

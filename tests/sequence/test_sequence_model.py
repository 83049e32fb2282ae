"""The names of sequences, what their steps leave in a texture, and which step a wrong texel is blamed on."""

from random import Random

import numpy as np
import pytest

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.checks.steps import parse_steps
from texelcheck.expected.formats.encoding import UNORM, Encoding
from texelcheck.expected.judging.judge import Observation, judge
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.memory.destination import canary
from texelcheck.expected.results.baseline import NO_BASELINE
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.spec.names import BadName, parse_name
from texelcheck.expected.spec.requirements import skip_verdict
from texelcheck.expected.spec.sequence.colours import colours_of
from texelcheck.expected.spec.sequence.drawing import random_sequence
from texelcheck.expected.spec.sequence.geometry import last_reads, whole_level
from texelcheck.expected.spec.sequence.races import rounds_for
from texelcheck.expected.spec.sequence.reading import Read, blamed_on_a_step, expect_sequence_read
from texelcheck.expected.spec.sequence.shadow import Shadow
from texelcheck.expected.spec.shared.texture import texture_of
from texelcheck.tools.findings import find

PLAIN = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE"
SIZES = ("TEXTURE", "3D_TEXTURE", "CUBE_MAP_TEXTURE", "RECTANGLE_TEXTURE")
LIMITS = {"MAX_ARRAY_TEXTURE_LAYERS": 256, "TEXTURE_UNITS": 8, **{f"MAX_{each}_SIZE": 2048 for each in SIZES}}
GL_46, GL_33 = (Capabilities(version, "core", frozenset(), LIMITS) for version in ((4, 6), (3, 3)))
STORAGE = (Encoding(UNORM, 8),) * 4


class Sequence:
    def __init__(self, steps):
        self.case = parse_name(f"{PLAIN}/size=8x4/levels=2/steps={steps}")
        texture = texture_of(self.case)
        self.shadow = Shadow(
            texture, colours_of(GL_46, texture.internal, 0), parse_steps(steps), self.case.call
        )

    def read(self, moment, text="read"):
        (step,) = parse_steps(text)
        return Read(moment, step, whole_level(self.shadow.texture, step.level))

    def expectation(self, *read):
        return expect_sequence_read(GL_46, self.case, self.shadow, STORAGE, self.read(*read))

    def bounds(self, *read):
        """The least and greatest codes, by row, column and component."""
        outcome = self.expectation(*read).outcomes[0]
        return np.reshape([outcome.pixels.low, outcome.pixels.high], (2, *outcome.layout.size[1::-1], 4))

    def middle(self, *read):
        return self.bounds(*read).mean(axis=0).round().astype(np.uint8)

    def defects(self, texels, *read):
        seen = Observation("NO_ERROR", canary(texels.size), texels.tobytes())
        verdict = judge(self.expectation(*read), seen)
        return blamed_on_a_step(
            GL_46, self.case, self.shadow, STORAGE, self.read(*read), seen, verdict
        ).defects


def test_a_name_has_one_spelling():
    case = parse_name(PLAIN + "/levels=2/steps=Clear.thread.LEFT.level1+read.level0")
    assert case.options.steps == "clear.level1.left.thread+read"
    assert parse_name(case.name) == case


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("steps=", "'' is no step"),
        ("steps=clear+paint", "'paint' is no step"),
        ("steps=clear.top", "'top' is no modifier"),
        ("steps=flush.left", "flush does not take 'left'"),
        ("steps=clear.left.right", "gives its region twice"),
        ("steps=clear.level1", "has 1 level"),
        ("steps=clear.layer1", "has 1 layer"),
        ("steps=clear.depth", "only a depth-stencil texture"),
        ("steps=upload.view", "needs storage=immutable"),
        ("storage=immutable/steps=define", "cannot be defined again"),
        ("steps=read.left", "only glGetTextureSubImage"),
        ("steps=clear/pack_alignment=8", "no use for pack_alignment"),
        ("steps=" + "+".join(["flush"] * 33), "at most 32 steps"),
    ],
)
def test_a_bad_sequence_is_refused_with_the_cause(keys, cause):
    with pytest.raises(BadName, match=cause):
        parse_name(f"{PLAIN}/{keys}")


def test_a_step_changes_every_texel_of_its_region_and_no_other():
    sequence = Sequence("upload.left+clear.level1.one")
    changed = (sequence.bounds(0) != sequence.bounds(1)).any(axis=(0, 3))
    assert changed[:, :4].all() and not changed[:, 4:].any()
    assert (sequence.bounds(2) == sequence.bounds(1)).all()
    assert (sequence.bounds(2, "read.level1") == 255).all()


def test_a_copy_keeps_the_bits_and_a_blit_may_round():
    copied, blitted = Sequence("copy_image"), Sequence("blit")
    source = copied.bounds(0, "read.other")
    assert (source[0] == source[1]).all() and (copied.bounds(1) == source).all()
    assert (blitted.bounds(1) == source + np.reshape([-1, 1], (2, 1, 1, 1))).all()


def test_what_is_invalidated_or_filtered_unevenly_is_open_until_it_is_written():
    sequence = Sequence("mipmap+invalidate+clear.left+mipmap")
    assert np.ptp(sequence.bounds(1, "read.level1") - sequence.middle(0)[0, 0]) == 2
    assert np.isnan(sequence.bounds(3)[:, :, 4:]).all() and not np.isnan(sequence.bounds(3)[:, :, :4]).any()
    assert np.isnan(sequence.bounds(4, "read.level1")).all()


def test_wrong_texels_are_told_apart_by_when_they_would_be_right():
    sequence = Sequence("clear+read.buffer+upload+blit.other+upload")
    assert sequence.defects(sequence.middle(2), 2) == ()
    assert sequence.defects(sequence.middle(0), 2) == (Defect("value", "sequence.order", "write-lost"),)
    later = (Defect("value", "sequence.order", "later-write-seen"),)
    assert sequence.defects(sequence.middle(3), 2) == later
    assert sequence.defects(sequence.middle(5), 5, "read.other") == later
    assert sequence.defects(~sequence.middle(2), 2) == (Defect("value", "history.clear", "wrong-texels"),)


def test_the_last_reads_see_every_face_of_both_textures():
    case = parse_name("glGetTexImage/CUBE_MAP/RGBA8/RGBA/UNSIGNED_BYTE/levels=2/steps=blit.level1")
    reads = last_reads(texture_of(case), parse_steps(case.options.steps), case.call)
    assert len(set(reads)) == len(reads) == 2 * 2 * 6
    assert reads[0].text == "read.level1"


@pytest.mark.parametrize(
    ("steps", "is_race"),
    [
        ("read.buffer+upload", True),
        ("blit+upload.other", True),
        ("read+upload", False),
        ("read.buffer+finish+upload", False),
        ("read.buffer+upload.other", False),
    ],
)
def test_a_race_gets_rounds(steps, is_race):
    assert (rounds_for(parse_steps(steps)) > 1) == is_race


@pytest.mark.parametrize("capabilities", [GL_46, GL_33])
def test_random_sequences_follow_from_the_seed_and_run_on_their_context(capabilities):
    first, again = (
        [random_sequence(random, capabilities) for _ in range(60)] for random in (Random(1), Random(1))
    )
    assert first == again and len(set(first)) == 60
    for case in first:
        assert parse_name(case.name) == case
        assert not skip_verdict(capabilities, *case[:3], case.options)


def test_a_failing_sequence_shrinks_to_the_steps_that_matter():
    lost = Defect("value", "sequence.order", "write-lost")

    def verdict(case):
        steps = parse_steps(case.options.steps) if case.options.steps else ()
        clears = [at for at, step in enumerate(steps) if step.action == "clear" and step.level]
        fails = clears and any(step.action == "upload" for step in steps[clears[0] :])
        return Verdict(("sequence.order",), (lost,) * bool(fails))

    steps = "draw.left+read.buffer+clear.level1.right.one+blit.other+fence+upload.middle.buffer+mipmap+read"
    case = parse_name(f"{PLAIN}/size=8x4/levels=2/steps={steps}/rounds=16")
    [finding] = find(NO_BASELINE.classify(Ledger.of([case], [verdict(case)])), lambda x: [*map(verdict, x)])
    smallest = parse_name(finding.checks[0])
    assert (smallest.options.steps, smallest.options.rounds) == ("clear.level1+upload", 16)

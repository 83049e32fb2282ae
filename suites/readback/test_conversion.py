"""Every internal format reads back right in every legal format and type, on every target, by every call.

Ordinary values are clamped nowhere. Edge values (limits, negatives, denormals, out of range), values
over the whole range, and NaN go in checks of their own, so that a clamping defect hides no other.
"""

import pytest

from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.fixtures.plan import EVERY_TARGET
from texelcheck.suites.samples import (
    CORE_FORMATS,
    FEW_TARGETS,
    LEGACY_FORMATS,
    ONE_OF_EACH_KIND,
    ONE_OF_EACH_LEGACY_KIND,
    SAMPLE_FORMATS,
    size_for,
    tiered,
)


def conversions(plan, internal_format, is_home):
    """A format's home is the context in which it gets every target."""
    pairs = plan.legal_pairs(internal_format)
    is_sample = internal_format in SAMPLE_FORMATS
    few_calls = None if is_home or is_sample or plan.tier == "exhaustive" else ["glGetTexImage"]
    elsewhere = FEW_TARGETS if is_sample else FEW_TARGETS[: 1 + (internal_format in LEGACY_FORMATS)]
    targets = plan.pick(("2D",), EVERY_TARGET if is_home else elsewhere, EVERY_TARGET)
    cases = plan.reads(internal_format, targets, pairs, few_calls)
    if plan.tier == "quick":
        cases += plan.reads(internal_format, [each for each in EVERY_TARGET if each != "2D"])

    kind = UNCOMPRESSED[internal_format].kind
    unusual = ["edge", "wide"] + ["nonfinite"] * (kind == "float")
    if plan.tier == "default" and not is_sample and (kind == "unorm" or not is_home):
        unusual = ["edge"]  # ordinary normalized values span their range already
    for target in plan.pick(("2D",), ("2D", "2D_ARRAY") if is_home and is_sample else ("2D",), EVERY_TARGET):
        # Large enough for each component to meet every edge value.
        textures = [
            {"data": data, "size": size_for(target, 33 if target == "1D" else 7, 5, 2)} for data in unusual
        ]
        calls = plan.pick(["glGetTexImage"], None if is_home and is_sample else ["glGetTexImage"], None)
        cases += plan.reads(internal_format, [target], pairs, calls, textures)

    # A driver may convert on the GPU only when the pixels stay there.
    in_buffer = plan.pick((), ("2D", "3D") if is_home else (), EVERY_TARGET)
    return cases + plan.reads(internal_format, in_buffer, pairs, states=[{"buffer_offset": 0}])


@pytest.mark.parametrize("internal_format", tiered(CORE_FORMATS, ONE_OF_EACH_KIND))
def test_conversion(checks, internal_format):
    checks.run(conversions(checks.plan.for_both_profiles, internal_format, is_home=checks.plan.primary))


@pytest.mark.profile("compatibility")
@pytest.mark.parametrize("internal_format", tiered(LEGACY_FORMATS, ONE_OF_EACH_LEGACY_KIND))
def test_legacy_conversion(checks, internal_format):
    checks.run(conversions(checks.plan, internal_format, is_home=internal_format in ONE_OF_EACH_LEGACY_KIND))


@pytest.mark.parametrize(
    "internal_format", tiered(["RGBA8", "RGBA8_SNORM", "RGBA16F", "RGB32F"], ["RGBA16F"])
)
def test_read_color_clamping(checks, internal_format):
    """Whether the state applies is open, but an image is clamped whole or not at all."""
    plan = checks.plan
    states = [{"clamp_read_color": value} for value in ("TRUE", "FALSE")]
    pairs = [pair for pair in plan.legal_pairs(internal_format) if pair[0] in ("RGB", "RGBA")]
    checks.run(plan.reads(internal_format, ["2D"], pairs, None, [{"data": "edge", "size": (7, 5)}], states))

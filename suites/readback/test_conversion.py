"""Every internal format reads back right in every legal format and type, on every target, by every call.

Ordinary values are clamped nowhere. Edge values (limits, negatives, denormals, out of range), values
over the whole range, and NaN go in checks of their own, so that a clamping defect hides no other.
"""

from texelcheck.expected.checks.calls import READ_CALLS
from texelcheck.expected.formats.encoding import FLOAT
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.fixtures.plan import EVERY_TARGET, product
from texelcheck.suites import tiers
from texelcheck.suites.geometry import size_for_edge_values
from texelcheck.suites.samples import UNUSUAL_DATA, read_pairs


@tiers.READ_CONVERSION
def test_conversion(plan, internal_format, calls=READ_CALLS, targets=EVERY_TARGET, unconverted=()):
    """Ordinary values, into client memory. The `unconverted` targets get the natural pair alone."""
    yield from plan.cases(calls, internal_format, targets, read_pairs)
    yield from plan.cases(calls, internal_format, unconverted)


@tiers.READ_UNUSUAL_VALUES
def test_unusual_values(plan, internal_format, calls=READ_CALLS, targets=EVERY_TARGET, data=UNUSUAL_DATA):
    """Edge values, the whole range, and NaN where the format can hold it."""
    data = [each for each in data if each != "nonfinite" or UNCOMPRESSED[internal_format].kind == FLOAT]

    def textures(target):
        return product(data=data, size=[size_for_edge_values(target)])

    return plan.cases(calls, internal_format, targets, read_pairs, textures)


@tiers.READ_INTO_A_BUFFER
def test_into_a_buffer(plan, internal_format, targets=EVERY_TARGET):
    """A driver may convert on the GPU only when the pixels stay there."""
    return plan.cases(READ_CALLS, internal_format, targets, read_pairs, states=[{"buffer_offset": 0}])


@tiers.READ_CLAMPING
def test_read_color_clamping(plan, internal_format):
    """Whether the state applies is open, but an image is clamped whole or not at all."""
    pairs = [pair for pair in plan.legal_pairs(internal_format) if pair[0] in ("RGB", "RGBA")]
    textures, states = [{"data": "edge", "size": (7, 5)}], product(clamp_read_color=["TRUE", "FALSE"])
    return plan.cases(READ_CALLS, internal_format, ["2D"], pairs, textures, states)

"""Every illegal pairing of format, type and internal format gives its error and writes nothing.

What is legal follows the context, so on an old one this also checks that newer enums are refused.
The legal pairs are in test_conversion.py; COLOR_INDEX and BITMAP are in test_index_formats.py.
"""

from texelcheck.expected.checks.calls import READ_CALLS
from texelcheck.fixtures.plan import EVERY_TARGET
from texelcheck.suites import tiers
from texelcheck.suites.samples import EVERY_PAIR, is_index_pair

PAIRS = [pair for pair in EVERY_PAIR if not is_index_pair(pair)]


def illegal_pairs(plan, internal_format):
    legal = set(plan.legal_pairs(internal_format))
    return [pair for pair in PAIRS if pair not in legal]


@tiers.READ_ILLEGAL_PAIRS
def test_illegal_pairs(plan, internal_format, calls=READ_CALLS, targets=EVERY_TARGET):
    """Into client memory."""
    return plan.cases(calls, internal_format, targets, illegal_pairs)


@tiers.READ_ILLEGAL_PAIRS_INTO_A_BUFFER
def test_into_a_buffer(plan, internal_format):
    """A driver may take another path when the pixels stay on the GPU."""
    states = [{"buffer_offset": 0}]
    return plan.cases(["glGetTexImage"], internal_format, ["2D"], illegal_pairs, states=states)

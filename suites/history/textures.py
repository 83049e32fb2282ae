"""Textures with a history, and the reads that see all of them."""

from texelcheck.expected.checks.calls import READ_CALLS
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KINDS, READABLE_KINDS
from texelcheck.expected.spec.history.requirements import history_problem
from texelcheck.expected.spec.shared.texture import Texture
from texelcheck.fixtures.plan import crossed, product
from texelcheck.suites.samples import MEMORY

_CONVERSIONS = [
    ("BGRA", "FLOAT"),
    ("BGRA_INTEGER", "INT"),
    ("DEPTH_COMPONENT", "FLOAT"),
    ("STENCIL_INDEX", "UNSIGNED_BYTE"),
]


def plain_and_converted(plan, internal_format):
    """The natural format and type, then a conversion of each aspect."""
    legal = plan.legal_pairs(internal_format)
    converted = [pair for pair in _CONVERSIONS if pair in legal]
    return list(dict.fromkeys([plan.natural_pair(internal_format), *converted]))


def with_textures(plan, internal_format, kind, histories):
    """Those of the histories that such a texture can have, each with its texture."""
    for history in histories:
        options = plan.options(kind, **history).of_texture
        if not history_problem(texture := Texture(KINDS[kind], UNCOMPRESSED[internal_format], options)):
            yield history, texture


def read_every_image(
    plan, name, histories, kinds=READABLE_KINDS, calls=READ_CALLS, pairs=None, slow=(), slow_kinds=None
):
    """Each level and face, by target and by name, into client memory and into a buffer."""
    pairs = pairs(plan, name) if pairs else plain_and_converted(plan, name)
    for kind in kinds:
        targets = (*FACES, CUBE_MAP) if kind == CUBE_MAP else (kind,)
        its_histories = [*histories, *(slow if slow_kinds is None or kind in slow_kinds else ())]
        for history, texture in with_textures(plan, name, kind, its_histories):
            states = crossed(product(level=range(texture.levels)), MEMORY)
            yield from plan.cases(calls, name, targets, pairs, [history], states)

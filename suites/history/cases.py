"""What the suites about histories and the second witness share."""

from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KINDS
from texelcheck.expected.spec.history.requirements import history_problem
from texelcheck.expected.spec.shared.texture import Texture
from texelcheck.fixtures.plan import crossed, product
from texelcheck.suites.samples import MEMORY, is_home

FEW_KINDS = ("2D", "2D_ARRAY", CUBE_MAP)
_CONVERSIONS = [
    ("BGRA", "FLOAT"),
    ("BGRA_INTEGER", "INT"),
    ("DEPTH_COMPONENT", "FLOAT"),
    ("STENCIL_INDEX", "UNSIGNED_BYTE"),
]


def plain_and_converted(plan, internal_format):
    """The natural format and type, then a conversion of each aspect."""
    converted = [pair for pair in _CONVERSIONS if pair in plan.legal_pairs(internal_format)]
    return list(dict.fromkeys([plan.natural_pair(internal_format), *converted]))


def possible(plan, internal_format, kind, pasts):
    """Those of the pasts that such a texture can have, each with its texture."""
    textures = (
        Texture(KINDS[kind], UNCOMPRESSED[internal_format], plan.options(kind, **past).of_texture)
        for past in pasts
    )
    return [(past, each) for past, each in zip(pasts, textures, strict=True) if not history_problem(each)]


def every_image(plan, internal_format, kinds, pasts):
    """Reads of each level and face, by target and by name, into client memory and into a buffer."""
    calls = plan.pick(["glGetTexImage"], ["glGetTexImage", "glGetTextureImage"], None)
    pairs = plain_and_converted(plan, internal_format)[: plan.pick(1, 1, None)]
    if not is_home(plan, internal_format):  # the same driver runs the other context, so a sample will do
        is_sample = internal_format == "RGBA8" and plan.tier != "quick"
        kinds = [kind for kind in kinds if kind == "2D" and is_sample]
    cases = []
    for kind in kinds:
        targets = (*FACES, CUBE_MAP) if kind == CUBE_MAP else (kind,)
        for past, texture in possible(plan, internal_format, kind, pasts):
            states = crossed(product(level=range(texture.levels)), MEMORY)
            cases += plan.reads(internal_format, targets, pairs, calls, [past], states)
    return cases

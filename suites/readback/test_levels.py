"""Each level of a mip chain reads back as itself, down to 1x1. Undefined and empty levels write nothing."""

import itertools
from functools import partial

from texelcheck.expected.checks.calls import READ_CALLS
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KIND_OF
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, product
from texelcheck.suites import tiers
from texelcheck.suites.geometry import empty_sizes, size_for
from texelcheck.suites.samples import CHAINS, MEMORY, natural_and_last

MIPMAPPED = [target for target in EVERY_TARGET if target != "RECTANGLE"]


@tiers.WHOLE_CHAIN
def test_whole_chain(plan, internal_format, targets=MIPMAPPED, chains=CHAINS):
    """Every level, as a plain copy and as a conversion."""
    pairs = natural_and_last(plan, internal_format)
    for chain, target in itertools.product(chains, targets):
        size = size_for(target, *chain)
        levels = product(level=range(max(size[: KIND_OF[target].shrinking]).bit_length()))
        textures = [{"size": size, "levels": "all"}]
        yield from plan.cases(READ_CALLS, internal_format, [target], pairs, textures, crossed(levels, MEMORY))


@tiers.LEVELS_WITHOUT_TEXELS
def test_undefined_level(plan, internal_format):
    """After the last level that was defined, and in a texture with no image at all."""
    reads = partial(plan.cases, READ_CALLS, internal_format)
    yield from reads(EVERY_TARGET, textures=[{"levels": 0}], states=MEMORY)
    yield from reads(MIPMAPPED, states=crossed(product(level=[1, 5]), MEMORY))
    yield from reads(MIPMAPPED, textures=[{"levels": 2}], states=product(level=[1, 2]))


@tiers.LEVELS_WITHOUT_TEXELS
def test_empty_level(plan, internal_format):
    """An image of no texels needs no memory."""
    states = [*MEMORY, {"buf_size": 0}, {"buffer_offset": 0, "buffer_size": "exact"}, {"pack_skip_rows": 2}]
    textures = partial(empty_sizes, sizes=[(0, 0, 0), (0, 3, 2), (4, 0, 2), (4, 2, 0)])
    return plan.cases(READ_CALLS, internal_format, textures=textures, states=states)


@tiers.UNEVEN_CUBE
def test_cube_with_uneven_upper_level(plan, internal_format):
    """The base level is complete, so it reads by name; what the level above does by name is open."""
    textures = product(size=[(6, 6)], levels=[2], cube=["missing_face_above_base", "other_size_above_base"])
    return plan.cases(READ_CALLS, internal_format, (*FACES, CUBE_MAP), None, textures, product(level=[0, 1]))

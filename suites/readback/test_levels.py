"""Each level of a mip chain reads back as itself, down to 1x1. Undefined and empty levels write nothing."""

import pytest

from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, product
from texelcheck.suites.samples import (
    CORE_FORMATS,
    FEW_TARGETS,
    MEMORY,
    ONE_OF_EACH_KIND,
    for_each_format,
    size_for,
    tiered,
)

# Odd, wide, tall, deep, and powers of two. Each runs out of another dimension first.
CHAINS = [(13, 5, 3), (3, 11, 2), (2, 3, 9), (16, 4, 2), (37, 1, 1), (8, 8, 8)]
MIPMAPPED = [target for target in EVERY_TARGET if target != "RECTANGLE"]


@for_each_format(CORE_FORMATS, ["RGBA8", "DEPTH24_STENCIL8"])
def test_whole_chain(checks, internal_format):
    plan = checks.plan.for_both_profiles
    is_sample = internal_format in ONE_OF_EACH_KIND and plan.primary
    chains = plan.pick(CHAINS[:1], CHAINS[: 4 if internal_format == "RGBA8" else 1 + is_sample], CHAINS)
    targets = plan.pick(MIPMAPPED, MIPMAPPED if is_sample else FEW_TARGETS[: 1 + plan.primary], MIPMAPPED)
    legal = plan.legal_pairs(internal_format)
    pairs = list(dict.fromkeys([plan.natural_pair(internal_format), *legal[-1:]]))
    cases = []
    for chain in chains:
        for kind in dict.fromkeys(KIND_OF[target] for target in targets):
            size = size_for(kind.name, *chain)
            levels = product(level=range(max(size[: kind.shrinking]).bit_length()))
            own = [target for target in targets if KIND_OF[target] is kind]
            texture = {"size": size, "levels": "all"}
            cases += plan.reads(internal_format, own, pairs, None, [texture], crossed(levels, MEMORY))
    checks.run(cases)


@pytest.mark.parametrize("internal_format", tiered(["RGBA8", "R16UI", "DEPTH24_STENCIL8"], ["RGBA8"]))
def test_undefined_level(checks, internal_format):
    """Past the last level that was defined, and in a texture with no image at all."""
    plan = checks.plan
    cases = plan.reads(internal_format, textures=[{"levels": 0}], states=MEMORY)
    cases += plan.reads(internal_format, MIPMAPPED, states=crossed(product(level=[1, 5]), MEMORY))
    cases += plan.reads(internal_format, MIPMAPPED, textures=[{"levels": 2}], states=product(level=[1, 2]))
    checks.run(cases)


@pytest.mark.parametrize("internal_format", tiered(["RGBA8", "R16UI", "DEPTH24_STENCIL8"], ["RGBA8"]))
def test_empty_level(checks, internal_format):
    plan = checks.plan
    states = [*MEMORY, {"buf_size": 0}, {"buffer_offset": 0, "buffer_size": "exact"}, {"pack_skip_rows": 2}]
    cases = []
    for target in EVERY_TARGET:
        sizes = {size_for(target, *size) for size in [(0, 0, 0), (0, 3, 2), (4, 0, 2), (4, 2, 0)]}
        empty = [{"size": size} for size in sorted(sizes) if 0 in size]
        cases += plan.reads(internal_format, [target], textures=empty, states=states)
    checks.run(cases)


@pytest.mark.parametrize("internal_format", tiered(["RGBA8", "RG32F", "DEPTH24_STENCIL8"], ["RGBA8"]))
def test_cube_with_uneven_upper_level(checks, internal_format):
    """The base level is complete, so it reads by name; what the level above does by name is open."""
    textures = product(size=[(6, 6)], levels=[2], cube=["missing_face_above_base", "other_size_above_base"])
    cube = [target for target in EVERY_TARGET if KIND_OF[target].name == CUBE_MAP]
    checks.run(checks.plan.reads(internal_format, cube, textures=textures, states=product(level=[0, 1])))

"""The sizes and regions that suit a target, as keys."""

import itertools

from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF, NPOT, highest_level
from texelcheck.fixtures.plan import PLAIN, crossed, product


def size_for(target, width, height, depth):
    """The size that comes nearest on this target."""
    kind = KIND_OF[target]
    if kind.name.startswith(CUBE_MAP):
        return (width, width, 6 * depth)[: kind.dimensions]
    return (width, height, depth)[: kind.dimensions or 3 - kind.default_size.count(1)]


def sized(plan, target, width, height, depth):
    """The same as a `size` key. Where sizes must be powers of two, the next larger one."""
    if not plan.capabilities.has(NPOT):
        width, height, depth = (1 << (extent - 1).bit_length() for extent in (width, height, depth))
    return {"size": size_for(target, width, height, depth)}


def of_size(width, height, depth, keys=PLAIN):
    """The textures of each target, all of the size that comes nearest."""
    return lambda target: crossed([{"size": size_for(target, width, height, depth)}], keys)


def layered_size(plan, target, width, height):
    """With three layers or slices, or one cube."""
    return sized(plan, target, width, height, 1 if KIND_OF[target].name.startswith(CUBE_MAP) else 3)


def layered(plan, width=14, height=10, keys=PLAIN):
    """The textures of each target, all of its layered size."""
    return lambda target: crossed([layered_size(plan, target, width, height)], keys)


def size_for_edge_values(target):
    """Large enough for each component to meet every edge value."""
    return size_for(target, 33 if target == "1D" else 7, 5, 2)


def empty_sizes(target, sizes):
    """Those of the sizes that have no texels on this target."""
    return [{"size": size} for size in sorted({size_for(target, *size) for size in sizes}) if 0 in size]


def last_level(plan, target):
    """That the limits promise; 0 if the context lacks the target."""
    kind = KIND_OF[target]
    return highest_level(kind, plan.capabilities) if plan.capabilities.has(kind.needs) else 0


def extents_of(plan, target, level=0, **keys):
    """Along each axis that a region has. The faces of a cube are its layers."""
    kind = KIND_OF[target]
    size = (plan.options(target, **keys).size or kind.default_size)[: kind.dimensions]
    size = [max(extent >> level, 1) if axis < kind.shrinking else extent for axis, extent in enumerate(size)]
    return (*size, 6) if target == CUBE_MAP else tuple(size)


def region_keys(spans):
    """From a (start, length) for each axis."""
    offset, region = zip(*spans, strict=True)
    return {"offset": offset, "region": region}


def inner_region(plan, target, **keys):
    """Away from the first edge of every axis, and from the last too where that leaves two texels."""
    extents = extents_of(plan, target, **keys)
    return region_keys((1, extent - 1 - (extent > 3)) if extent > 1 else (0, 1) for extent in extents)


def edge_regions(extents, every_mix):
    """At each edge of each axis: the axes in every mix, or one at a time and all together."""
    choices = [
        [(0, end), (0, 1), (end - 1, 1), (1, end - 1), (0, end - 1), (1, end - 2), (end // 2, 1)]
        for end in extents
    ]
    if every_mix:
        mixes = list(itertools.product(*choices))
    else:
        whole = [spans[0] for spans in choices]
        mixes = list(zip(*choices, strict=True))
        mixes += [
            (*whole[:axis], span, *whole[axis + 1 :]) for axis, spans in enumerate(choices) for span in spans
        ]
    return [region_keys(mix) for mix in dict.fromkeys(mixes) if all(length > 0 for _, length in mix)]


def along_each_axis(extents, spans_of):
    """Regions that are whole but for one axis."""
    whole = [(0, end) for end in extents]
    return [
        region_keys((*whole[:axis], span, *whole[axis + 1 :]))
        for axis, end in enumerate(extents)
        for span in spans_of(end)
    ]


def in_inner_region(plan, states):
    """The states of each target, all with its inner region."""
    return lambda target: crossed([inner_region(plan, target)], states)


def level_keys(target, levels):
    """A rectangle has level 0 alone."""
    return product(level=[0] if target == "RECTANGLE" else levels)


def regions_at(offsets_and_sizes):
    return [{"offset": offset, "region": size} for offset, size in offsets_and_sizes]

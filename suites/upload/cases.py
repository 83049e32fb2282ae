"""How the suites of uploads and sub-images make their cases."""

import itertools

from texelcheck.expected.checks.calls import READ_REGION
from texelcheck.expected.checks.case import Case
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KIND_OF, READABLE
from texelcheck.expected.spec.shared.texture import can_hold
from texelcheck.expected.spec.upload.errors import legal_pairs
from texelcheck.fixtures.plan import PLAIN
from texelcheck.suites.samples import LAYOUTS, ONE_FACE

IMAGE, SUB_IMAGE, BY_NAME = "glTexImage", "glTexSubImage", "glTextureSubImage"
EACH_KIND = (*(target for target in READABLE if target not in FACES), ONE_FACE)
EACH_DIMENSION = ("1D", "2D", "2D_ARRAY")
UPLOAD_LAYOUTS = [each for each in LAYOUTS if each[:2] != ("DEPTH24_STENCIL8", "STENCIL_INDEX")]


def run_where_due(checks, cases):
    """For cases that do not depend on the profile: the quick tier has them in one context alone."""
    checks.run(cases if checks.plan.primary or checks.plan.tier != "quick" else [])


def call_for(stem, target):
    """The call of a family that takes a target, if one does. A whole call stands for itself."""
    if stem not in (IMAGE, SUB_IMAGE, BY_NAME):
        return None if stem.startswith(("glGetTexture", BY_NAME)) and target in FACES else stem
    if target in (FACES if stem == BY_NAME else (CUBE_MAP,)):
        return None
    return f"{stem}{3 if target == CUBE_MAP else KIND_OF[target].dimensions}D"


def cases_of(plan, stems, internal_format, targets, pairs=None, variants=PLAIN):
    """The product of all these, by format and type first: checks of one pair share the model's work.

    The variants are keys, or a function that gives those of a target.
    """
    internal = INTERNAL_FORMATS.get(internal_format)
    places = [
        (call, target, plan.options(target, **keys))
        for target in targets
        if internal is None or can_hold(KIND_OF[target], internal)
        for keys in (variants(target) if callable(variants) else variants)
        for stem in stems
        if (call := call_for(stem, target))
    ]
    pairs = [plan.natural_pair(internal_format)] if pairs is None else pairs
    return [
        Case(call, target, internal_format, format, type, options)
        for format, type in pairs
        for call, target, options in dict.fromkeys(places)
    ]


def upload_pairs(plan, internal_format):
    """BITMAP is left to tests of its own. A format that the context lacks still gets its skipped check."""
    pairs = [pair for pair in legal_pairs(plan.capabilities, internal_format) if pair[1] != "BITMAP"]
    return pairs or [plan.natural_pair(internal_format)]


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


def store_states(plan, direction):
    """Each pixel-store key alone and all together; beyond quick, every mix. No row or image overlaps."""
    values = {
        **{"alignment": 8, "row_length": 19, "skip_pixels": 3, "skip_rows": 2},
        **{"image_height": 7, "skip_images": 1, "swap_bytes": True},
    }
    counts = plan.pick((1, len(values)), (1, 2, len(values)), range(1, len(values) + 1))
    mixes = [names for count in counts for names in itertools.combinations(values, count)]
    states = [{name: values[name] for name in names} for names in mixes]
    states += [{"alignment": 1}, {"alignment": 2}, {"lsb_first": True}, {**values, "alignment": 1}]
    return [{f"{direction}_{name}": value for name, value in state.items()} for state in states]


def region_reads(plan, internal_format, targets, pairs=None, variants=PLAIN):
    """By target first, so that each texture is made once."""
    return [
        case
        for target in targets
        for case in cases_of(plan, [READ_REGION], internal_format, [target], pairs, variants)
    ]

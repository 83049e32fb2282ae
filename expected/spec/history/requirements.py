"""Which history cases make sense, and what they need of a context."""

from functools import lru_cache
from math import prod

from ...capabilities import IMMUTABLE_STORAGE, Capabilities, since
from ...checks.calls import CALLS, FETCH, Use
from ...checks.case import Case
from ...checks.keys import FILLS, SAMPLING, names_of
from ...formats.encoding import SHARED, SNORM
from ...formats.internal import UNCOMPRESSED, InternalFormat
from ...formats.targets import FACES, KIND_OF
from ...memory.layout import pixel_store
from ..shared.fetch import MOST_FETCHES, fetch_needs, fetched_pairs
from ..shared.requirements import (
    first_problem,
    overlap_problem,
    texture_lacks,
    texture_problem,
    texture_size_problem,
)
from ..shared.texture import Texture, texture_of
from .steps import earlier_texture, has_history, is_immutable, pixel_source, renderable_format, texture_at
from .views import VIEW_TARGETS, layer_count, original_of

SAMPLING_NAMES = names_of(SAMPLING)
MOST_QUEUED = 1024  # texels; each takes two calls
UNLAYERED = ("1D", "2D", "RECTANGLE", *FACES)
_QUEUED_DRAW_KEYS = {"queued_draw", "size", "buffer_offset", "seed", "profile"}
_FROM_FRAMEBUFFER = ("blit", "copy_tex_image", "copy_tex_sub_image")
_ABOUT_READS = SAMPLING_NAMES | {"in_flight", "rounds"}


def lacks(capabilities: Capabilities, case: Case) -> str:
    options = case.options
    if case.call != FETCH and not has_history(options):
        return ""
    texture = texture_of(case)
    needs = list(FILLS[options.filled_by][1]) if options.filled_by in FILLS else []
    if case.call == FETCH or options.sampled:
        needs += fetch_needs(texture.kind, texture.internal, "")
    if options.view_of:
        needs.append(IMMUTABLE_STORAGE)
    if options.filled_by in _FROM_FRAMEBUFFER:
        needs += renderable_format(texture).needs
    if options.source_format:
        source = UNCOMPRESSED[options.source_format]
        if options.redefined == "no" and source.kind == SNORM:
            needs.append(since(4.2))  # before that, two formulas may give the bits
        needs += source.needs
    missing = (texture_lacks(capabilities, each) for each in (texture, *_other_textures(texture)))
    return capabilities.lacks(*needs) or next(filter(None, missing), "")


def _other_textures(texture: Texture) -> list[Texture]:
    options = texture.options
    is_copied = options.filled_by in _FROM_FRAMEBUFFER and texture.kind.dimensions and texture.levels
    sources = [pixel_source(texture, texture.definitions()[0])] if is_copied else []
    if options.view_of:
        return [original_of(texture), *sources]
    return [earlier_texture(texture), *sources] if options.redefined != "no" else sources


def problem(case: Case) -> str:
    options = case.options
    cause = "" if _ABOUT_READS.isdisjoint(options.given) else _read_problem(case)
    cause = cause or (_queued_draw_problem(case) if options.queued_draw else "")
    is_built = has_history(options) and case.internal_format in UNCOMPRESSED and case.use is not Use.DEFINE
    cause = cause or (history_problem(texture_of(case)) if is_built else "")
    return cause or (_earlier_level_problem(case) if is_built and options.redefined_levels != "all" else "")


def _earlier_level_problem(case: Case) -> str:
    """A level that was not defined anew keeps its size and format."""
    level = case.options.level
    earlier = texture_at(texture_of(case), level)
    if case.call == FETCH and earlier.internal.name != case.internal_format:
        return f"this level is still {earlier.internal.name}, so it cannot be fetched as another format"
    return overlap_problem(earlier.level_size(level), pixel_store(case.options, "pack"))


def fetch_problem(case: Case) -> str:
    texture = texture_of(case)
    pairs = fetched_pairs(texture.internal)
    texels = prod(texture.size) * (6 if case.target == "CUBE_MAP" else 1)
    problems = {
        f"a shader fetches it as {' or '.join(map('/'.join, pairs))}": case[3:5] not in pairs,
        "a shader can fetch only from a level that is defined": not 0 <= case.options.level < texture.levels,
        f"this check takes from 1 to {MOST_FETCHES} texels": not 0 < texels <= MOST_FETCHES,
    }
    return texture_problem(texture) or first_problem(problems)


def _read_problem(case: Case) -> str:
    options, is_in_flight = case.options, case.options.in_flight > 1
    keys = ", ".join(sorted(_ABOUT_READS.intersection(options.given)))
    plain = {"watch", "object", "active_texture"}
    if is_in_flight:
        plain |= {"bound", "begin_end", "buffer_mapped", "border"}
    if options.rounds > 1:
        plain.add("neighbours")
    clashing = ", ".join(sorted(plain.intersection(options.given)))
    problems = {
        f"{keys} does not go with {clashing}": clashing,
        f"{keys} needs a texture that can be read": not KIND_OF[case.target].dimensions or not options.levels,
        "in_flight needs a buffer of an exact or generous size: add buffer_offset=0": is_in_flight
        and (options.buffer_offset is None or options.buffer_size not in ("exact", "generous")),
        "in_flight needs an uncompressed format": is_in_flight and case.internal_format not in UNCOMPRESSED,
    }
    return first_problem(problems)


def _queued_draw_problem(case: Case) -> str:
    """The colours of glColor are only sure to be as fine as those of an ordinary window."""
    if clashing := sorted(case.options.given.keys() - _QUEUED_DRAW_KEYS):
        return f"queued_draw does not go with {clashing[0]}"
    if CALLS[case.call].operation == "read_blocks":
        return ""
    if case.internal_format != "RGBA8" or case.target not in UNLAYERED:
        return "queued_draw needs a read of blocks, or of a whole RGBA8 image that has no layers"
    fits = 0 < prod(texture_of(case).size) <= MOST_QUEUED
    return "" if fits else f"queued_draw takes from 1 to {MOST_QUEUED} texels"


@lru_cache(maxsize=4096)
def history_problem(texture: Texture) -> str:
    """Why no texture can have this history; empty if one can."""
    (kind, internal, options), given = texture, texture.options.given.keys()
    has_range = not given.isdisjoint(("base_level", "max_level"))
    is_redefined = options.redefined != "no"
    can_filter = kind.has_mipmaps and not options.view_of and internal.is_color and not internal.is_integer
    problems = {
        "a history needs a named texture with texels, no border and like faces": (
            not (kind.dimensions and texture.levels and min(texture.size) > 0)
            or not given.isdisjoint(("border", "cube", "object"))
        ),
        "immutable storage needs a sized format": is_immutable(options) and not internal.bits,
        "immutable storage cannot be redefined": is_immutable(options) and is_redefined,
        "redefined_levels needs redefined, and no later filling": "redefined_levels" in given
        and (not is_redefined or options.filled_by != "upload" or options.generate_mipmap),
        "a rectangle texture has one level": not kind.has_mipmaps
        and (has_range or options.view_min_level or options.generate_mipmap),
        "min_filter needs uploads of all levels of a texture that can be filtered": "min_filter" in given
        and not (options.levels == "all" and options.filled_by == "upload" and can_filter),
        "base_level is above max_level": options.base_level > options.max_level,
        "level_range_set needs base_level or max_level": "level_range_set" in given and not has_range,
        "only levels in range can be filled: add level_range_set=after": has_range
        and options.filled_by != "upload"
        and options.level_range_set != "after",
        "shared_context=updated needs filled_by": options.shared_context == "updated"
        and options.filled_by == "upload",
    }
    cause = texture_problem(texture) or first_problem(problems) or _source_problem(texture)
    cause = cause or _view_problem(texture) or _fill_problem(texture) or _mipmap_problem(texture)
    others = (texture_problem(each) or texture_size_problem(each) for each in _other_textures(texture))
    return cause or next(filter(None, others), "")


def _source_problem(texture: Texture) -> str:
    options = texture.options
    if options.source_format is None:
        return ""
    uses = [options.redefined != "no", bool(options.view_of), options.filled_by == "copy_image"]
    bits = texture.internal.view_class
    problems = {
        "source_format needs one of redefined, view_of and filled_by=copy_image": sum(uses) != 1,
        "source_format is the texture's own format: leave it out": options.source_format
        == texture.internal.name,
        "source_format goes with no blit or copy from a framebuffer": options.filled_by in _FROM_FRAMEBUFFER,
        f"{options.source_format} is not in the view class of {texture.internal.name}": not uses[0]
        and (bits is None or bits != UNCOMPRESSED[options.source_format].view_class),
        "only ordinary data is sure to keep its bits": not uses[0] and options.data != "ordinary",
    }
    return first_problem(problems)


def _view_problem(texture: Texture) -> str:
    options, name = texture.options, texture.kind.name
    if not options.view_of:
        has_range = options.view_min_level or options.view_min_layer
        return "view_min_level and view_min_layer need view_of" if has_range else ""
    if name not in VIEW_TARGETS[options.view_of]:
        return f"a {options.view_of} texture has no {name} view"
    layers = layer_count(original_of(texture))
    problems = {
        f"the original has only {layers} layer(s)": options.view_min_layer + layer_count(texture) > layers,
        "a view takes no storage or level_order": options.given.keys() & {"storage", "level_order"},
        # It is clamped by the levels of the original (8.18, 8.14.3), which leaves completeness in doubt.
        "the base_level of a cube view must be one of its levels": texture.kind.is_cube
        and options.base_level >= texture.levels,
    }
    return first_problem(problems)


def is_image_format(internal: InternalFormat) -> bool:
    return internal.is_image_format


def _fill_problem(texture: Texture) -> str:
    options, internal, fill = texture.options, texture.internal, texture.options.filled_by
    is_copy, is_rendered = fill.startswith("copy_tex"), fill in ("clear", "draw", "blit")
    problems = {
        f"filled_by={fill} gives whole images": options.filled == "part"
        and fill in ("upload", "copy_tex_image"),
        f"{internal.name} is not an image format": fill == "image_store" and not internal.is_image_format,
        f"{internal.name} cannot be rendered to": is_rendered
        and (internal.kind == SHARED or internal.is_legacy),
        f"{internal.name} cannot be copied from a framebuffer": is_copy
        and (internal.base == "STENCIL_INDEX" or internal.name.isdecimal()),
        "glCopyTexImage defines mutable images of one or two dimensions": fill == "copy_tex_image"
        and (is_immutable(options) or texture.kind.dimensions == 3),
        f"filled_by={fill} takes ordinary data": options.data != "ordinary"
        and (is_copy or is_rendered or fill == "image_store"),
        "clear_value needs filled_by=clear or clear_texture": options.clear_value != "data"
        and not fill.startswith("clear"),
    }
    return first_problem(problems)


def _mipmap_problem(texture: Texture) -> str:
    options = texture.options
    if not options.generate_mipmap:
        return "automatic needs generate_mipmap=1" if options.automatic else ""
    problems = {
        "only an upload generates mipmaps automatically, within the range set before it": options.automatic
        and (options.filled_by not in ("upload", "sub_image") or options.level_range_set == "after"),
        "automatic on immutable storage needs filled_by=sub_image": options.automatic
        and is_immutable(options)
        and options.filled_by == "upload",
        "generate_mipmap needs levels=all, and a base among them": options.levels != "all"
        or options.base_level >= texture.levels,
        "generate_mipmap needs a colour format that is not integer": not texture.internal.is_color
        or texture.internal.is_integer,
        "generate_mipmap needs flat layers of ordinary data: no view, part, blit or copy": (
            options.view_of
            or options.data != "ordinary"
            or options.filled == "part"
            or options.filled_by in (*_FROM_FRAMEBUFFER, "copy_image")
        ),
    }
    return first_problem(problems)

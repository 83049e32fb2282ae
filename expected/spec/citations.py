"""The document and section that give a rule, for a context's own version, profile and extensions."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache

from ..capabilities import (
    COMPATIBILITY,
    COMPRESSION,
    DIRECT_ACCESS,
    PIXEL_BUFFERS,
    Capabilities,
    Feature,
    since,
)
from ..checks.calls import CALLS
from ..checks.case import Case
from ..checks.keys import FILLS, KEYS
from ..formats import pixels
from ..formats.catalog import INTERNAL_FORMATS
from ..formats.compressed.blocks import BLOCK_FORMATS
from ..formats.internal import SRGB_TEXTURES
from ..formats.targets import KIND_OF
from .editions import edition_for, number_in, title_of
from .rules import RULES
from .shared.rules import FOR_UPLOADS, ROBUSTNESS_RULES

Needs = tuple[Feature, ...]

_OF_4_6 = re.compile(r"4\.6 (core|compatibility), (.*)")
# What brings a rule into a context, where no call, key or compressed format says so.
_BROUGHT_BY = {
    "buffer.aligned buffer.fit buffer.mapped buffer.in-flight": PIXEL_BUFFERS,
    "bufsize.enough bufsize.negative": since(
        4.5, "ARB_robustness", "ARB_direct_state_access", "ARB_get_texture_sub_image"
    ),
    "error.name error.cube-incomplete read.whole-cube state.binding": DIRECT_ACCESS,
    "convert.integer upload.integer error.integer-float error.integer-mismatch": pixels.INTEGER_TEXTURES,
    "convert.depth-stencil error.depth-stencil-type": pixels.DEPTH_STENCIL_TEXTURES,
    "convert.stencil upload.stencil": pixels.STENCIL_TEXTURES,
    "sequence.invalidate": since(4.3, "ARB_invalidate_subdata"),
    "sequence.persistent": since(4.4, "ARB_buffer_storage"),
    "sequence.threads sequence.fence": since(3.2, "ARB_sync"),
    "convert.srgb": SRGB_TEXTURES,
    "error.rectangle-level": KIND_OF["RECTANGLE"].needs,
    "error.immutable error.compressed-immutable": KEYS["storage"].needs[0],
    "error.compressed-skip": KEYS["unpack_compressed_block_size"].needs[0],
    "error.not-compressed compressed.generic compressed.queries": COMPRESSION,
}


def sections_of(capabilities: Capabilities, rule_id: str, case: Case | None = None) -> str:
    """Such as "3.3 core, 6.1.4". With a case, also the extensions through which the context has it."""
    if rule_id not in RULES:
        return ""
    if case and rule_id in ROBUSTNESS_RULES:  # what a call that never ends leaves undone is its own rule
        rule_id = CALLS[case.call].rule
    others = _extensions(capabilities, _needs_of(case)) if case else []
    ways = (each for each in _needs()[rule_id] if not capabilities.lacks(*each))
    through = [_extensions(capabilities, each, others) for each in ways]
    own = through[0] if through and all(through) else []
    text = ", ".join(own) or _in_edition(capabilities, RULES[rule_id].section, case)
    text = text or ", ".join(others) or RULES[rule_id].section
    others = [each for each in others if each not in text]
    return text + (f", with {' and '.join(others)}" if others else "")


def is_upload(case: Case) -> bool:
    return CALLS[case.call].operation.startswith(("define", "replace"))


def _in_edition(capabilities: Capabilities, section: str, case: Case | None) -> str:
    """Empty if the context's text has nothing on the matter."""
    if not (match := _OF_4_6.fullmatch(section)):
        return section
    version, profile = edition_for(capabilities.version, capabilities.profile, match[1] == COMPATIBILITY)
    parts = match[2].split(FOR_UPLOADS)
    if case:
        parts = parts[-1:] if is_upload(case) else parts[:1]
    numbers = ((number_in(version, profile, each) for each in part.split(", ")) for part in parts)
    texts = [", ".join(dict.fromkeys(filter(None, each))) for each in numbers]
    return f"{title_of(version, profile)}, {FOR_UPLOADS.join(texts)}" if all(texts) else ""


def _extensions(
    capabilities: Capabilities, needs: Iterable[Feature], preferred: Sequence[str] = ()
) -> list[str]:
    """One for each feature that the context has, but not by its version."""
    later = (each for each in needs if each.version is None or each.version > capabilities.version)
    listed = ([name for name in each.extensions if name in capabilities.extensions] for each in later)
    return list(
        dict.fromkeys(min(names, key=lambda name: name not in preferred) for names in listed if names)
    )


@cache
def _needs() -> dict[str, list[Needs]]:
    """For each rule, the ways in which a context comes to have it."""
    ways: dict[str, list[Needs]] = defaultdict(list)
    for call in CALLS.values():
        ways[call.rule].append(call.needs)
    for key in KEYS.values():
        ways[key.rule].append(key.needs)
    for rule, needs in FILLS.values():
        ways[rule].append(needs)
    for name, block_format in BLOCK_FORMATS.items():
        ways[INTERNAL_FORMATS[name].decoding_rule].append(block_format.needs[:1])
    ways.update({rule: [(feature,)] for rules, feature in _BROUGHT_BY.items() for rule in rules.split()})
    return ways


def _needs_of(case: Case) -> list[Feature]:
    parts = INTERNAL_FORMATS.get(case.internal_format), pixels.FORMATS.get(case.format)
    others = CALLS[case.call], pixels.TYPES.get(case.type), *map(KEYS.get, case.options.given)
    return [KIND_OF[case.target].needs, *(need for each in (*parts, *others) if each for need in each.needs)]

"""Titles and triggers in words."""

import re
from collections.abc import Sequence

from ...expected.checks.keys import KEYS
from ...expected.judging.verdict import BETWEEN_CHECKS
from ...expected.results.pattern import Pattern, Term
from ...expected.results.traits import (
    EXPECTS,
    HUGE,
    LARGE,
    LEVELS,
    NOTHING,
    RESULT,
    SEVERAL,
    default_of,
    trait,
)
from .modes import FailureMode
from .triggers.learner import Trigger

TITLE_CONDITIONS, NAMED_VALUES = 5, 4
SYMPTOMS = {
    "nothing-written": "nothing is written",
    "partly-written": "part of the image is left unwritten",
    "written-as-bytes": "wide elements are written as single bytes",
    "bytes-swapped": "bytes are swapped unasked",
    "partly-swapped": "only some of the bytes are swapped",
    "written-past-end": "bytes after the image are overwritten",
    "written-before-start": "bytes before the image are overwritten",
    "padding-overwritten": "the padding between rows is overwritten",
    "stray-write": "bytes outside the image are overwritten",
    "written-despite-error": "memory is written despite the error",
    "written-past-buf-size": "memory is written past bufSize",
    "wrong-layer": "the wrong layer is returned",
    "wrong-face": "the wrong cube face is returned",
    "wrong-level": "the wrong level is returned",
    "wrong-row-stride": "rows are the wrong distance apart",
    "wrong-image-stride": "images are the wrong distance apart",
    "wrong-offset": "the image is written at the wrong offset",
    "rows-flipped": "rows come in reverse order",
    "components-mixed": "components are swapped",
    "not-clamped": "values are not clamped",
    "index-not-masked": "indices are not masked to the type",
    "one-overflows": "1.0 overflows to the lowest value of the type",
    "missing-component-wrong": "components that the texture lacks are not 0 or 1",
    "below-minus-one": "the lowest signed code reads as less than -1",
    "border-dropped": "the border is dropped",
    "wrong-size": "the image has the wrong size",
    "changed-despite-error": "the texture changes despite the error",
    "other-image-changed": "another image of the texture changes",
    "level-not-generated": "a mipmap level is not generated",
    "state-changed": "the call changes other state",
    "texels-changed": "the call changes the texture",
    "not-a-number": "NaN is returned",
    "off-by-one": "values are off by one",
    "too-few-bits": "a component has too few bits",
    "timeout": "the call never returns",
    "context-lost": "the context is lost",
}
OF_NO_CHECK = {  # the check that these are charged to is not their cause
    BETWEEN_CHECKS: "The driver {} between checks, and the cause is not located",
    "no-core-context": "The driver gives no context of the core profile, which its version requires",
}
OF_VALUES = {  # these say little until the broken rule tells which values, and where
    "wrong-values": "{} wrongly",
    "reduced-precision": "{} with too little precision",
    "just-outside": "{} one step outside the allowed interval",
    "within-a-stored-step": "{} off by less than a step of the stored format",
}
VALUES = {  # by the start of the rule's id; the first that fits
    "upload.depth": "depth is stored",
    "upload.stencil": "stencil is stored",
    "upload.": "uploaded texels are stored",
    "convert.depth-stencil": "depth and stencil are read",
    "convert.depth": "depth is read",
    "convert.stencil": "stencil is read",
    "compressed.decode": "compressed texels are decoded",
    "compressed.read": "compressed blocks are read",
    "compressed.": "compressed blocks are stored",
    "history.mipmap": "mipmap levels are generated",
    "history.": "texels are stored",
    "texture.": "texels are stored",
    "witness.": "a shader fetches texels",
    "": "texels are read",
}
TEMPLATES = (
    (r"missing-([A-Z_]+)", "{} is not raised"),
    (r"wrong-((?:TEXTURE_|texture-)[\w-]+)", "{} is reported wrongly"),
    (r"spurious-([A-Z_]+)", "a valid call raises {}"),
    (r"([A-Z_]+)-for-([A-Z_]+)", "{} is raised in place of {}"),
)
VIOLATIONS = {  # what is wrong with the call, by the rule that demands an error
    "bufsize.negative": "a negative bufSize",
    "bufsize.enough": "too small a bufSize",
    "buffer.fit": "too small a buffer",
    "buffer.aligned": "a misaligned offset",
    "error.format": "an illegal format",
    "error.type": "an illegal type",
    "error.target": "an illegal target",
    "error.level": "an illegal level",
    "error.name": "a name with no texture",
    "error.packed-type": "a packed type that does not match its format",
    "error.integer-float": "an integer format with a float type",
    "error.integer-mismatch": "mixing integer and other formats",
    "error.aspect": "a format that the texture has no data for",
    "error.cube-incomplete": "an incomplete cube",
    "error.upload-aspect": "data of a kind that the texture cannot hold",
    "error.upload-target": "an illegal target",
    "error.cube-shape": "a cube of an illegal shape",
    "error.compressed-pixels": "pixels that a compressed texture cannot take",
    "error.compressed-mismatch": "blocks of another format",
    "error.compressed-alignment": "a region that cuts through blocks",
    "error.region": "an illegal region",
    "error.size": "an illegal size",
    "error.too-large": "too large a size",
    "error.border": "an illegal border",
    "error.internal-format": "an illegal internal format",
    "error.parameter": "an illegal parameter",
    "error.rectangle-level": "a level of a rectangle texture",
    "error.depth-stencil-type": "a type that DEPTH_STENCIL does not take",
    "error.bitmap": "BITMAP with a format that is no index",
    "error.begin-end": "a call between glBegin and glEnd",
    "error.immutable": "redefining immutable storage",
    "error.depth-target": "a 3D texture of depth or stencil",
    "error.no-image": "a level with no image",
    "error.not-compressed": "an image that is not compressed",
    "error.compressed-target": "a target that a compressed format lacks",
    "error.compressed-format": "blocks of a generic or uncompressed format",
    "error.compressed-image-size": "a wrong imageSize",
    "error.compressed-size": "an illegal size or region of blocks",
    "error.compressed-border": "blocks with a border",
    "error.compressed-immutable": "redefining immutable storage",
    "error.compressed-skip": "a skip of part of a block",
}
PHRASES = {  # in the order of a title
    "call": "by {}",
    "addressing": "by calls {}",
    "target": "on {}",
    "target_class": "on {} targets",
    "internal_format": "for {}",
    "stored_as": "for {} textures",
    "base_class": "with {} or intensity as base format",
    "format": "with format {}",
    "format_class": "with {} formats",
    "type": "with type {}",
    "type_class": "with {} types",
    "type_bytes": "with types of {} bytes",
    "memory": "in {} memory",
    "pixel_transfer": "with pixel transfer state for {}",
    "profile": "in a {} context",
    "data": "with {} values",
    "skips": "with {} skips",
    LARGE: "with a large {}",
    "texels": "with {} texels",
    HUGE: "with a huge {}",
    LEVELS: "with levels defined {}",
    "levels_used": "with levels used {} by a draw or mipmap generation",
}


def title(modes: Sequence[FailureMode], rule: str, trigger: Pattern) -> str:
    """From the one or two failure modes that say most about a finding, and the rule that the first breaks."""
    lead = modes[0]
    if lead.symptom in OF_NO_CHECK:
        return OF_NO_CHECK[lead.symptom].format("hangs" if lead.severity == "hang" else "crashes")
    first, *others = (_symptom(mode, rule) for mode in modes)
    if lead.expects_error and lead.severity == "error":
        violated = rule if lead.expects == SEVERAL else lead.expects
        first += f" for {VIOLATIONS[violated]}" if violated in VIOLATIONS else f" ({violated})"
    elif Term(EXPECTS, (NOTHING,)) in trigger.terms:
        first += " for a level with no texels"
    ignored = "pack_" + lead.symptom.removesuffix("-ignored")
    conditions = " ".join(map(_condition, _worth_naming(trigger.without(EXPECTS, ignored))))
    conditions = re.sub(r"^by ", "in ", conditions) if lead.is_fatal else conditions
    conditions = re.sub(r"with (.*)", lambda found: "with " + found[1].replace(" with ", ", "), conditions)
    text = f"{first} {conditions}".rstrip() + "".join(f", and {other}" for other in others)
    return text[0].upper() + text[1:]


def _worth_naming(trigger: Pattern) -> list[Term]:
    """Keys say more than fields. A long list, or what a field is not, is left to the trigger's own line."""
    terms = [term for term in trigger.terms if not term.admits_default] or list(trigger.terms)
    terms = sorted(filter(_is_short, terms), key=lambda term: not trait(term.trait).is_key) or terms
    return sorted(terms[:TITLE_CONDITIONS], key=lambda term: [*PHRASES, term.trait].index(term.trait))


def _is_short(term: Term) -> bool:
    if term.trait not in PHRASES:  # a key with many values is just "set"
        return True
    has_long_names = term.trait == "call" or trait(term.trait).source != term.trait
    return not term.negated and len(term.values) <= (2 if has_long_names else NAMED_VALUES)


def _symptom(mode: FailureMode, rule: str) -> str:
    symptom = mode.symptom.removeprefix("stored-")
    if symptom in OF_VALUES:
        return OF_VALUES[symptom].format(next(VALUES[start] for start in VALUES if rule.startswith(start)))
    if symptom in SYMPTOMS:
        return SYMPTOMS[symptom] + " in the texture itself" * (symptom != mode.symptom)
    if mode.severity == "crash":
        return f"the driver crashes ({symptom})"
    if symptom.endswith("-ignored") and (state := f"pack_{symptom.removesuffix('-ignored')}") in KEYS:
        return f"{state.upper()} is ignored"
    for regex, template in TEMPLATES:
        if found := re.fullmatch(regex, symptom):
            return template.format(*found.groups())
    return symptom.replace("-", " ")


def _condition(term: Term) -> str:
    name, values, negated = term
    is_set = values == (default_of(name),) if negated else len(values) > 2 and not term.admits_default
    if name not in PHRASES and is_set:
        return f"with {name} set"
    if name in PHRASES:
        values = tuple(each.replace("_", " ") if each.islower() else each for each in values)
    if len(values) > NAMED_VALUES:
        values = (*sorted(values, key=len)[:2], f"{len(values) - 2} others")
    listed = " or ".join(filter(None, [", ".join(values[:-1]), values[-1]]))
    if name in PHRASES:
        return PHRASES[name].format("all but " * negated + listed)
    return f"with {name}{' other than ' if negated else '='}{listed}"


def trigger_in_words(trigger: Trigger, varying: Sequence[str]) -> str:
    """Such as `only type=FLOAT, pack_swap_bytes=1; any target`."""
    terms = [term for term in trigger.pattern.terms if term != Term(EXPECTS, (RESULT,))]
    conditions = ", ".join(filter(None, [trigger.pattern.name, *map(_formula, terms)]))
    text = f"only {conditions}" if conditions else "every kind of check"
    free = [name for name in ("call", "target") if name in varying and not _constrains(terms, name)]
    if terms and free and not trigger.pattern.name:
        text += "; any " + " or ".join(free)
    if trigger.passed:
        text += f"; {int(100 * trigger.density) or 'under 1'}% of such checks fail"
    return text


def _constrains(terms: Sequence[Term], field: str) -> bool:
    classes = {"call": "addressing", "target": "target_class"}
    return any(term.trait in (field, classes[field]) for term in terms)


def _formula(term: Term) -> str:
    if len(term.values) == 1:
        return str(term)
    shown = term.values if len(term.values) <= 8 else (*term.values[:6], f"{len(term.values) - 6} more")
    return f"{term.trait} {'not in' if term.negated else 'in'} {{{', '.join(shown)}}}"

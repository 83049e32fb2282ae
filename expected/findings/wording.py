"""Titles and triggers in words."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..catalog import KEYS
from ..triggers.learner import Region
from ..triggers.pattern import Pattern, Term
from ..triggers.traits import EXPECTS, HUGE, LEVELS, RESULT, SEVERAL, default_of
from .evidence import Sign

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
    "reduced-precision": "values lose precision",
    "just-outside": "values are one step outside the allowed interval",
    "within-a-stored-step": "values are off by less than a step of the stored format",
    "wrong-values": "values are wrong",
    "timeout": "the call never returns",
    "context-lost": "the context is lost",
}
TEMPLATES = (
    (r"missing-([A-Z_]+)", "{} is not raised"),
    (r"wrong-((?:TEXTURE_|texture-)[\w-]+)", "{} is reported wrongly"),
    (r"spurious-([A-Z_]+)", "a valid call raises {}"),
    (r"([A-Z_]+)-for-([A-Z_]+)", "{} is raised in place of {}"),
)
FAULTS = {  # what is wrong with the call, by the rule that demands an error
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
    SEVERAL: "several faults at once",
}
PHRASES = {  # in the order of a title
    "call": "by {}",
    "addressing": "by calls {}",
    "target": "on {}",
    "target_class": "on {} targets",
    "internal_format": "for {}",
    "stored_as": "for {} textures",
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
    HUGE: "with a huge {}",
    LEVELS: "with levels defined {}",
}
NAMED_VALUES, TITLE_CONDITIONS = 3, 4


def title(signs: Sequence[Sign], trigger: Pattern) -> str:
    """Of a finding, from the one or two signs that say most about it."""
    lead = signs[0]
    first, *others = map(symptom_in_words, signs)
    if lead.expects != RESULT and lead.severity == "error":
        first += f" for {FAULTS[lead.expects]}" if lead.expects in FAULTS else f" ({lead.expects})"
    ignored = "pack_" + lead.symptom.removesuffix("-ignored")
    terms = trigger.without(EXPECTS, ignored).terms
    terms = tuple(term for term in terms if not term.admits_default) or terms
    telling = [term for term in terms if not term.negated or term.trait not in PHRASES] or terms
    order = list(PHRASES)
    telling = sorted(telling, key=lambda term: [*order, term.trait].index(term.trait))[:TITLE_CONDITIONS]
    conditions = " ".join(map(_condition, telling))
    conditions = re.sub(r"with (.*)", lambda found: "with " + found[1].replace(" with ", ", "), conditions)
    text = f"{first} {conditions}".rstrip() + "".join(f", and {other}" for other in others)
    return text[0].upper() + text[1:]


def symptom_in_words(sign: Sign) -> str:
    if sign.symptom in SYMPTOMS:
        return SYMPTOMS[sign.symptom]
    if sign.symptom.startswith("stored-"):
        return (
            symptom_in_words(sign._replace(symptom=sign.symptom.removeprefix("stored-")))
            + " in the texture itself"
        )
    if sign.severity == "crash":
        return f"the driver dies ({sign.symptom})"
    if (
        sign.symptom.endswith("-ignored")
        and (state := f"pack_{sign.symptom.removesuffix('-ignored')}") in KEYS
    ):
        return f"{state.upper()} is ignored"
    for regex, template in TEMPLATES:
        if found := re.fullmatch(regex, sign.symptom):
            return template.format(*found.groups())
    return sign.symptom.replace("-", " ")


def trigger_in_words(region: Region, varying: Sequence[str]) -> str:
    """Such as `only type=FLOAT, pack_swap_bytes=1; any target`."""
    terms = [term for term in region.pattern.terms if term != Term(EXPECTS, (RESULT,))]
    conditions = ", ".join(filter(None, [region.pattern.name, *map(_formula, terms)]))
    text = f"only {conditions}" if conditions else "every kind of check"
    free = [name for name in ("call", "target") if name in varying and not _constrains(terms, name)]
    if terms and free and not region.pattern.name:
        text += "; any " + " or ".join(free)
    if region.passed:
        text += f"; {int(100 * region.density) or 'under 1'}% of such checks fail"
    return text


def _constrains(terms: Sequence[Term], field: str) -> bool:
    classes = {"call": "addressing", "target": "target_class"}
    return any(term.trait in (field, classes[field]) for term in terms)


def _formula(term: Term) -> str:
    if len(term.values) == 1:
        return str(term)
    shown = term.values if len(term.values) <= 8 else (*term.values[:6], f"{len(term.values) - 6} more")
    return f"{term.trait} {'not in' if term.negated else 'in'} {{{', '.join(shown)}}}"


def _condition(term: Term) -> str:
    values = [each.replace("_", " ") if each.islower() else each for each in term.values]
    if len(values) > NAMED_VALUES + 1:
        values = [*sorted(values, key=len)[: NAMED_VALUES - 1], f"{len(values) - NAMED_VALUES + 1} others"]
    listed = " or ".join(filter(None, [", ".join(values[:-1]), values[-1]]))
    if term.trait in PHRASES:
        return PHRASES[term.trait].format("all but " * term.negated + listed)
    if term.values == (default_of(term.trait),) and term.negated:
        return f"with {term.trait} set"
    return f"with {term.trait}{' other than ' if term.negated else '='}{listed}"

"""Titles and triggers in words."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..triggers.learner import Region
from ..triggers.pattern import Pattern, Term
from ..triggers.traits import EXPECTS
from .evidence import Sign

SYMPTOMS = {
    "nothing-written": "nothing is written",
    "partly-written": "part of the image is left unwritten",
    "written-as-bytes": "wide elements are written as single bytes",
    "bytes-swapped": "bytes are swapped unasked",
    "stray-write": "bytes outside the image are overwritten",
    "written-despite-error": "memory is written despite the error",
    "written-past-buf-size": "memory is written past bufSize",
    "wrong-layer": "the wrong layer is returned",
    "wrong-face": "the wrong cube face is returned",
    "wrong-level": "the wrong level is returned",
    "wrong-stride": "rows are the wrong distance apart",
    "wrong-offset": "the image is written at the wrong offset",
    "rows-flipped": "rows come in reverse order",
    "components-mixed": "components are swapped",
    "not-clamped": "values are not clamped",
    "not-a-number": "NaN is returned",
    "off-by-one": "values are off by one",
    "reduced-precision": "values lose precision",
    "just-outside": "values are one step outside the allowed interval",
    "wrong-values": "values are wrong",
    "timeout": "the call never returns",
    "context-lost": "the context is lost",
}
TEMPLATES = (
    (r"missing-([A-Z_]+)", "{} is not raised"),
    (r"spurious-([A-Z_]+)", "a valid call raises {}"),
    (r"([A-Z_]+)-for-([A-Z_]+)", "{} is raised in place of {}"),
    (r"([a-z]+_[a-z_]+|alignment)-ignored", "{} is ignored"),
)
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
    "profile": "in a {} context",
    "data": "with {} values",
}
NAMED_VALUES, TITLE_CONDITIONS = 3, 4


def title(signs: Sequence[Sign], trigger: Pattern) -> str:
    """Of a finding, from the one or two signs that say most about it."""
    first, *others = map(symptom_in_words, signs)
    order = list(PHRASES)
    terms = sorted(trigger.without(EXPECTS).terms, key=lambda term: [*order, term.trait].index(term.trait))
    telling = [term for term in terms if not term.negated or len(term.values) == 1] or terms
    words = [first, *map(_condition, telling[:TITLE_CONDITIONS])]
    if "." in signs[0].expects:
        words.append(f"({signs[0].expects})")
    text = " ".join(words) + "".join(f", and {other}" for other in others)
    text = re.sub(r"(?<=\S) with (.*)", lambda found: " with " + found[1].replace(" with ", ", "), text)
    return text if "_" in text.split()[0] else text[0].upper() + text[1:]


def symptom_in_words(sign: Sign) -> str:
    if sign.symptom in SYMPTOMS:
        return SYMPTOMS[sign.symptom]
    if sign.severity == "crash":
        return f"the driver dies ({sign.symptom})"
    for regex, template in TEMPLATES:
        if found := re.fullmatch(regex, sign.symptom):
            return template.format(*found.groups())
    return sign.symptom.replace("-", " ")


def trigger_in_words(region: Region, varying: Sequence[str]) -> str:
    """Such as `only type=FLOAT, pack_swap_bytes=1; any target`."""
    terms = region.pattern.terms
    text = "only " + ", ".join(map(_formula, terms)) if terms else "every kind of check"
    free = [name for name in ("call", "target") if name in varying and not _constrains(terms, name)]
    if terms and free:
        text += "; any " + " or ".join(free)
    if region.passed:
        text += f"; {len(region.rows):,} such checks fail and {region.passed:,} pass"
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
        values = [*values[: NAMED_VALUES - 1], f"{len(values) - NAMED_VALUES + 1} others"]
    listed = " or ".join(filter(None, [", ".join(values[:-1]), values[-1]]))
    if term.trait in PHRASES:
        return ("except " if term.negated else "") + PHRASES[term.trait].format(listed)
    return f"with {term.trait}{' other than ' if term.negated else '='}{listed}"

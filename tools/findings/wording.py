"""Titles and triggers in words."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...expected.checks.keys import KEYS
from ...expected.results.pattern import Pattern, Term
from ...expected.results.traits import EXPECTS, NOTHING, RESULT, SEVERAL, default_of, trait
from .modes import FailureMode
from .phrases import OF_VALUES, PHRASES, SYMPTOMS, TEMPLATES, VALUES, VIOLATIONS
from .triggers.learner import Trigger

TITLE_CONDITIONS, NAMED_VALUES = 5, 4


def title(modes: Sequence[FailureMode], rule: str, trigger: Pattern) -> str:
    """From the one or two failure modes that say most about a finding, and the rule that the first breaks."""
    lead = modes[0]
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

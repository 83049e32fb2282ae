"""Says how a wrong image is wrong, by trying the usual mistakes until they explain all of it."""

from __future__ import annotations

from collections.abc import Sequence

from ..outcome import Expectation, Outcome
from ..verdict import Defect
from .placement import Memory, is_written_as_bytes, mistaken_layouts, stray_symptom
from .readings import rule_of_other_reading
from .values import Symptom, slips_in, value_symptoms

# A check that sets state which no read may heed, and then finds other values, has found that it does.
STATE_RULES = ("state.no-transfer", "state.drawing", "state.sampling")


def image_defects(
    expectation: Expectation, outcomes: Sequence[Outcome], before: bytes, after: bytes, start: int
) -> tuple[Defect, ...]:
    """The defects of a call that rightly gave no error, yet matches none of its outcomes."""
    if after == before:
        return (Defect("value", expectation.call_rule or expectation.value_rule, "nothing-written"),)
    memory = Memory(before, after, start)
    options = [(each.layout, each.pixels) for each in outcomes if each.layout and each.pixels]
    if right := next((place for place, pixels in options if memory.holds(place, pixels)), None):
        return (Defect("memory", "pack.untouched", stray_symptom(memory, right)),)
    tidy = [(place, pixels) for place, pixels in options if memory.is_tidy(place)]
    stray = () if tidy else (Defect("memory", "pack.untouched", "stray-write"),)
    place, pixels = (tidy or options)[0]
    readings = [each for other, each in options if other is place]
    siblings = tuple((expectation.siblings or {}).values())

    def as_defects(symptoms: Sequence[Symptom]) -> tuple[Defect, ...]:
        return tuple(
            Defect(severity, rule or expectation.value_rule, slug) for severity, rule, slug in symptoms
        )

    for rule, symptom, mistaken in mistaken_layouts(memory, place, bool(tidy)):
        misplaced = Defect("value" if tidy else "memory", rule, symptom)
        if any(memory.holds(mistaken, each) for each in readings):
            return (misplaced,)
        if (
            not tidy
            and memory.contains(mistaken)
            and (slips := slips_in(memory, mistaken, readings, siblings))
        ):
            return (misplaced, *as_defects(slips))
    if is_written_as_bytes(memory, place, pixels):
        return (Defect("value", "pack.element-size", "written-as-bytes"), *stray)
    if not memory.contains(place):
        return (Defect("memory", "pack.untouched", "stray-write"),)
    symptoms = value_symptoms(memory, place, readings, siblings)
    if (first := symptoms[0]).severity == "value" and not first.rule:
        rule = rule_of_other_reading(pixels, place.extract(after, start))
        if not rule and first.slug == "wrong-values":
            rule = next((each for each in STATE_RULES if each in expectation.rules), "")
        symptoms = (first._replace(rule=rule), *symptoms[1:])
    return (*as_defects(symptoms), *stray)

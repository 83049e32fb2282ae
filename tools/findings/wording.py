"""Titles and triggers in words."""

import re
from collections.abc import Sequence

from ...expected.checks.keys import KEYS
from ...expected.judging.verdict import BETWEEN_CHECKS
from ...expected.results.pattern import Pattern, Term
from ...expected.results.traits import EXPECTS, NO_TEXELS, OTHER, RESULT, SEVERAL, default_of, trait
from .cause import COMES_AND_GOES, Condition
from .modes import FailureMode
from .triggers.learner import Trigger

TITLE_CONDITIONS, NAMED_VALUES = 4, 4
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
    "call": "the call is {}",
    "addressing": "the call goes {}",
    "target": "the target is {}",
    "target_class": "the kind of target is {}",
    "internal_format": "the internal format is {}",
    "stored_as": "the texture is {}",
    "base_class": "the base format is {} or intensity",
    "format": "the format is {}",
    "format_class": "the kind of format is {}",
    "type": "the type is {}",
    "type_class": "the type is {}",
    "type_bytes": "the type has {} bytes",
    "profile": "the context is {}",
    "steps": "the steps are {}",
}
CLASSES = {  # that can stand for several values of a field
    "call": ("addressing",),
    "target": ("target_class",),
    "internal_format": ("stored_as", "base_class"),
    "format": ("format_class",),
    "type": ("type_class", "type_bytes"),
}


def title(modes: Sequence[FailureMode], rule: str, trigger: Pattern, call: str = "") -> str:
    """From the one or two failure modes that say most, the rule that the first breaks, and where it died."""
    lead = modes[0]
    if lead.symptom in OF_NO_CHECK:
        return OF_NO_CHECK[lead.symptom].format("hangs" if lead.severity == "hang" else "crashes")
    first, *others = (_symptom(mode, rule) for mode in modes)
    if lead.expects_error and lead.severity == "error":
        violated = rule if lead.expects == SEVERAL else lead.expects
        first += f" for {VIOLATIONS[violated]}" if violated in VIOLATIONS else f" ({violated})"
    elif rule in NO_TEXELS:
        first += " for a level with no texels"
    terms = trigger.without("pack_" + lead.symptom.removesuffix("-ignored")).terms
    terms = tuple(term for term in terms if term != Term("call", (call,)))[:TITLE_CONDITIONS]
    clauses = [*map(_clause, sorted(terms, key=lambda term: [*PHRASES, term.trait].index(term.trait)))]
    text = first + f" in {call}" * bool(call) + f" when {_listed(clauses, 'and')}" * bool(clauses)
    return text[0].upper() + text[1:] + "".join(f", and {other}" for other in others)


def unsteady_title(mode: FailureMode, rule: str, confirmation: str) -> str:
    text = "the driver crashes" if mode.severity == "crash" else title([mode], rule, Pattern())
    when = "now and then" if confirmation == COMES_AND_GOES else "in checks that pass alone"
    return f"{text[0].upper()}{text[1:]} {when}, and the cause is not located"


def terms_of(conditions: Sequence[Condition]) -> Pattern:
    """Those that are short enough for a title, the most telling first."""
    ordered = sorted(conditions, key=lambda each: (not each.is_needed, each.trait in CLASSES))
    return Pattern(tuple(filter(None, map(_term, ordered))))


def _term(condition: Condition) -> Term | None:
    name, failing, passing = condition[:3]
    if condition.words:
        return Term(name, (condition.words,))
    if name not in CLASSES:
        is_any_value = len(failing) > 1 and passing == (default_of(name),)
        is_long = len(failing) > NAMED_VALUES or name == "size"
        return Term(name, ("is set",) if is_any_value else failing[:1] if is_long else failing)
    for each in CLASSES[name] if len(failing) > 2 else ():
        classes = {*map(trait(each).derive, failing)}
        if (
            len(classes) <= 2
            and OTHER not in classes
            and classes.isdisjoint(map(trait(each).derive, passing))
        ):
            return Term(each, tuple(sorted(x.replace("_", " ") for x in classes)))
    if len(failing) <= (2 if name == "call" else NAMED_VALUES - 1):
        return Term(name, failing)
    return Term(name, (*failing[:2], f"one of {len(failing) - 2} others")) if condition.is_needed else None


def _listed(words: Sequence[str], last: str) -> str:
    return f" {last} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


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


def _clause(term: Term) -> str:
    name, values, negated = term
    if values[0].startswith(("is ", "has ")):
        return f"{'the ' * (name not in KEYS)}{name} {values[0]}"
    return PHRASES.get(name, name + " is {}").format("not " * negated + _listed(values, "or"))


def conditions_in_words(conditions: Sequence[Condition], free: Sequence[str]) -> str:
    """Such as `type=FLOAT (not BYTE or INT); pack_swap_bytes=1 (not 0); any call that was tried`."""

    def some(values: Sequence[str]) -> str:
        rest = (
            [f"{len(values) - NAMED_VALUES} more"]
            if len(values) > NAMED_VALUES + 1
            else values[NAMED_VALUES:]
        )
        return _listed([*values[:NAMED_VALUES], *rest], "or")

    parts = [
        f"{each.trait} {each.words}"
        if each.words
        else f"{each.trait}={some(each.failing)} (not {some(each.passing)})"
        for each in conditions
    ]
    parts += (
        [f"any {_listed([name.replace('_', ' ') for name in free], 'or')} that was tried"] if free else []
    )
    return "; ".join(["no condition was shown to matter"] * (not conditions) + parts)


def trigger_in_words(trigger: Trigger, varying: Sequence[str] = ()) -> str:
    """What the failed checks of a run have in common, where no experiment showed what matters."""
    terms = [term for term in trigger.pattern.terms if term != Term(EXPECTS, (RESULT,))]
    conditions = ", ".join(filter(None, [trigger.pattern.name, *map(_formula, terms)]))
    text = f"seen with {conditions}" if conditions else "seen in every kind of check"
    return text + f"; {int(100 * trigger.density) or 'under 1'}% of such checks fail" * bool(trigger.passed)


def _formula(term: Term) -> str:
    if len(term.values) == 1:
        return str(term)
    shown = term.values if len(term.values) <= 8 else (*term.values[:6], f"{len(term.values) - 6} more")
    return f"{term.trait} {'not in' if term.negated else 'in'} {{{', '.join(shown)}}}"

"""Move a defect from the call that saw wrong texels to the step that put them there."""

from functools import lru_cache

from ...checks.case import Options
from ...checks.keys import FILLS, HISTORY, KEYS, names_of
from ...judging.symptoms import STATE_RULES
from ...judging.verdict import Defect, Verdict

_ABOUT_TEXELS = ("convert.", "witness.", "state.clamp", *STATE_RULES)
_UNWRITTEN = ("nothing-written", "partly-written")  # no contents could explain these


def _is_about_values(defect: Defect) -> bool:
    is_value = defect.severity in ("value", "precision") and defect.rule.startswith(_ABOUT_TEXELS)
    return is_value and defect.symptom not in _UNWRITTEN


@lru_cache(maxsize=4096)
def wrong_values(verdict: Verdict) -> Defect | None:
    """The defect, if there is one, that wrong contents could have caused."""
    return next(filter(_is_about_values, verdict.defects), None)


@lru_cache(maxsize=4096)
def blamed_on_contents(verdict: Verdict, options: Options, cause: Defect) -> Verdict:
    """The cause is what the plainest read saw, so that every check of the texture has the same symptom."""
    rule = history_rules(options)[-1]
    blamed = Defect(cause.severity, rule, "stored-" + cause.symptom)
    defects = tuple(blamed if _is_about_values(each) else each for each in verdict.defects)
    return Verdict((rule,)).joined(verdict._replace(defects=defects))


HISTORY_NAMES = names_of(HISTORY)


@lru_cache(maxsize=4096)
def history_rules(options: Options) -> tuple[str, ...]:
    """The last is broken if the texture does not hold what it should."""
    rules = ["texture.stored", *(KEYS[key].rule for key in options.given if key in HISTORY_NAMES)]
    if options.source_format and options.redefined == "no":
        rules.append("history.reinterpreted")
    if options.filled_by in FILLS:
        rules.append(FILLS[options.filled_by][0])
    if options.generate_mipmap:
        rules.append("history.mipmap")
    return tuple(reversed(dict.fromkeys(filter(None, reversed(rules)))))

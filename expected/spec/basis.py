"""What a verdict rests on: the text as first released, a later revision, our reading, or no text at all."""

from collections.abc import Callable
from typing import NamedTuple

from ..capabilities import Capabilities, Version
from ..checks.calls import CALLS
from ..checks.case import Case
from ..formats.catalog import INTERNAL_FORMATS
from ..formats.encoding import FLOAT, SHARED
from ..formats.internal import InternalFormat
from ..formats.pixels import FLOAT_DEPTH_STENCIL, FORMATS, TYPES
from ..formats.targets import CUBE_MAP, PROXIES
from ..judging.verdict import BETWEEN_CHECKS, Defect
from ..values.intervals import EXACT_BITS
from .citations import is_upload, sections_of

STATED, ERRATUM, READING, ROBUSTNESS = BASES = ("stated", "erratum", "reading", "robustness")  # firmest first
MEANINGS = {
    STATED: "the text of the context's own version and profile, or of an extension that it lists",
    ERRATUM: "a later revision of that version's text",
    READING: "our interpretation of the text",
    ROBUSTNESS: "a crash or hang where the text defines no result",
}


class Grounds(NamedTuple):
    basis: str
    why: str = ""  # of any basis but `stated`


class Erratum(NamedTuple):
    """A requirement that a version's change log adds after its first release."""

    version: Version
    date: str
    rule: str
    applies: Callable[[Case, str], object]  # to a case and a symptom


def _internal(case: Case) -> InternalFormat:
    return INTERNAL_FORMATS.get(case.internal_format) or INTERNAL_FORMATS["RGBA8"]


def _is_color_for_stencil(case: Case, _: str = "") -> bool:
    is_color = case.format in FORMATS and FORMATS[case.format].is_color
    return is_color and is_upload(case) and _internal(case).channels == "S"


def _is_etc2_on_its_target(case: Case, _: str) -> bool:
    """Other targets were an error from the start."""
    is_its_target = case.target not in ("1D", "1D_ARRAY", "3D", "RECTANGLE", "CUBE_MAP_ARRAY")
    return _internal(case).decoding_rule == "compressed.decode-etc2" and is_its_target


def _refuses_cube_array(case: Case, symptom: str) -> bool:
    is_named = _internal(case).decoding_rule in ("compressed.decode-etc2", "compressed.decode-rgtc")
    return is_named and case.target.endswith("CUBE_MAP_ARRAY") and symptom.startswith("spurious-")


def _became_required(case: Case, symptom: str) -> bool:
    required = _internal(case).required
    return symptom == "too-few-bits" and required is not None and required.version == (4, 4)


ERRATA = (
    Erratum((4, 4), "2014-03-19", "texture.storage", _became_required),
    Erratum((4, 4), "2014-03-19", "error.compressed-pixels", lambda case, _: True),
    Erratum((4, 5), "2015-05-28", "error.integer-float", lambda _, seen: seen.startswith("INVALID_ENUM-")),
    Erratum(
        (4, 5), "2015-05-28", "error.compressed-pixels", lambda case, _: CALLS[case.call].dimensions == 2
    ),
    Erratum(
        (4, 5),
        "2015-05-28",
        "error.compressed-border",
        lambda case, _: CALLS[case.call].operation == "define",
    ),
    Erratum((4, 5), "2015-05-28", "error.cube-incomplete", lambda case, _: True),
    Erratum(
        *((4, 5), "2015-05-28", "error.upload-target"),
        lambda case, seen: CALLS[case.call].operation == "replace" and seen.startswith("INVALID_VALUE-"),
    ),
    Erratum((4, 6), "2019-02-02", "compressed.upload", _refuses_cube_array),
    Erratum((4, 6), "2019-02-02", "compressed.proxy", _refuses_cube_array),
    Erratum((4, 6), "2019-02-02", "texture.accepted", _refuses_cube_array),
    Erratum((4, 6), "2019-10-22", "error.compressed-pixels", _is_etc2_on_its_target),
    Erratum((4, 6), "2022-05-05", "error.upload-aspect", _is_color_for_stencil),
    Erratum((4, 6), "2022-05-05", "robust.no-crash", _is_color_for_stencil),
)


def basis_of(capabilities: Capabilities, case: Case, defect: Defect) -> str:
    """One of BASES."""
    return grounds_of(capabilities, case, defect).basis


def grounds_of(capabilities: Capabilities, case: Case, defect: Defect) -> Grounds:
    if erratum := _erratum(capabilities, case, defect):
        return Grounds(ERRATUM, f"the text requires this only since its revision of {erratum.date}")
    if defect.severity in ("crash", "hang"):
        why = _why_undefined(capabilities, case, defect)
        return Grounds(ROBUSTNESS if why else STATED, why)
    why = _why_inexact(case, defect) or _why_unstated(capabilities, case, defect)
    return Grounds(READING if why else STATED, why)


def citation_of(
    capabilities: Capabilities, rule_id: str, case: Case | None = None, defect: Defect | None = None
) -> str:
    """The document and section for this context. A case narrows it to its call; a defect dates an erratum."""
    text = sections_of(capabilities, rule_id, case)
    if case and defect:
        erratum = _erratum(capabilities, case, defect)
        return f"{text}, as revised on {erratum.date}" if erratum else text
    dates = {each.date for each in ERRATA if (each.version, each.rule) == (capabilities.version, rule_id)}
    return f"{text}, in part as revised on {max(dates)}" if dates and not case else text


def basis_line(capabilities: Capabilities, case: Case, defect: Defect) -> str:
    """Such as "stated (4.5 core, 8.11.4)", and for any other basis the reason."""
    basis, why = grounds_of(capabilities, case, defect)
    return f"{basis} ({citation_of(capabilities, defect.rule, case, defect)})" + (f": {why}" if why else "")


def _erratum(capabilities: Capabilities, case: Case, defect: Defect) -> Erratum | None:
    same = (each for each in ERRATA if (each.version, each.rule) == (capabilities.version, defect.rule))
    return next((each for each in same if each.applies(case, defect.symptom)), None)


def _why_undefined(capabilities: Capabilities, case: Case, defect: Defect) -> str:
    """Elsewhere the text gives the call a result or an error, which a crash or a hang is not."""
    options = case.options
    if defect.symptom == BETWEEN_CHECKS:
        return "no GL call was running, so no section can be named"
    if defect.rule == "robust.context-survives":
        return "the text lets any command end in a reset"
    if options.buffer_mapped == "yes":
        return "with a mapped buffer the text allows any result"
    is_uneven = options.level if options.cube.endswith("above_base") else capabilities.version < (4, 5)
    if options.cube != "complete" and is_uneven and case.target == CUBE_MAP:
        return "the text gives no result for a level of a cube whose faces differ"
    if _is_color_for_stencil(case) and capabilities.version < (4, 6):
        return "before 4.6 the text gives no result for colour data in a stencil texture"
    return ""


def _why_inexact(case: Case, defect: Defect) -> str:
    """Where the model allows less than rounding either way at every step would (2.3.4.1, 2.3.5.2)."""
    internal, symptom = _internal(case), defect.symptom.removeprefix("stored-")
    is_close = symptom in ("just-outside", "within-a-stored-step")
    if internal.is_compressed:
        has_no_bound = internal.decoding_rule.endswith(("rgtc", "s3tc", "latc"))
        is_small = is_close or symptom == "reduced-precision"
        return "the text sets no precision for these blocks" if has_no_bound and is_small else ""
    if not is_close:
        return ""
    own_type = internal.natural_pair[1]
    is_own_read = is_upload(case) or symptom != defect.symptom or case.options.filled_by != "upload"
    seen_as = TYPES.get(own_type if is_own_read else case.type, TYPES[own_type])
    if seen_as.kind in (FLOAT, SHARED) and (internal.kind in (FLOAT, SHARED) or seen_as.name == "FLOAT"):
        return "the text allows each floating-point operation an error of about 1 part in 10^5"
    keeps_width = seen_as.name == own_type or symptom == "within-a-stored-step"
    if keeps_width and (internal.bits or (8,))[0] <= EXACT_BITS:
        return f"we hold data of up to {EXACT_BITS} bits to be exact while it keeps its width"
    return ""


def _why_unstated(capabilities: Capabilities, case: Case, defect: Defect) -> str:
    symptom, options = defect.symptom, case.options
    if symptom == "warning":
        return "the text allows this, and a reference page does not"
    is_about_values = defect.severity in ("value", "precision")
    if defect.rule.startswith("convert."):
        is_clamping = symptom == "not-clamped" and (
            _internal(case).is_integer or defect.rule == "convert.srgb"
        )
        if symptom == "index-not-masked" or is_clamping:
            return "the text masks and clamps so for glReadPixels, and does not say that texture reads do"
    if defect.rule == "state.clamp" and is_about_values:
        return "we hold that FIXED_ONLY, which speaks of the read buffer, does not clamp a texture read"
    if defect.rule == "history.shared" and capabilities.version < (3, 1):
        return "before 3.1 the text does not say when one context sees the changes of another"
    if defect.rule in ("sequence.resolve", "history.mipmap") and defect.symptom == "wrong-texels":
        return "the text leaves the filter to the driver, and we hold that any keeps a flat colour"
    if defect.rule == "convert.luminance":
        return "we read luminance as red alone, where glReadPixels adds red, green and blue"
    is_swapped_source = is_upload(case) and options.unpack_swap_bytes and symptom == "wrong-values"
    if case.type == FLOAT_DEPTH_STENCIL and (symptom == "partly-swapped" or is_swapped_source):
        return "the text defines swapping only for types of up to 32 bits"
    return _why_unnamed(capabilities, case, defect) if defect.severity == "error" else ""


def _why_unnamed(capabilities: Capabilities, case: Case, defect: Defect) -> str:
    """Of an error that the text has for a neighbouring call or argument."""
    version, rule = capabilities.version, defect.rule
    if (
        rule in ("error.depth-stencil-type", "error.integer-float")
        and version <= (3, 0)
        and not is_upload(case)
    ):
        return "up to 3.0 the text names this error for glDrawPixels and glReadPixels, not for a texture read"
    is_unpacked = case.type in TYPES and not TYPES[case.type].fields
    if rule == "error.depth-stencil-type" and version >= (4, 5) and is_unpacked:
        return "from 4.5 on the text names this error only for glReadPixels"
    if rule == "error.integer-float" and version < (4, 2) and case.type != "FLOAT":
        return "before 4.2 the text names this error only for the type FLOAT"
    if rule == "error.cube-incomplete" and version < (4, 5):
        return "ARB_direct_state_access lacks this error of 4.5"
    is_of_shape = rule in ("error.border", "error.size", "error.level") and case.target in PROXIES
    if is_of_shape and is_upload(case) and defect.symptom.startswith("missing-"):
        return "we hold that a proxy is spared errors only for an image that is valid but too large"
    return ""

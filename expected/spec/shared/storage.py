"""What a driver may report of how it stores an image (8.5, 8.11.3)."""

from functools import lru_cache

from ...capabilities import Capabilities
from ...formats.encoding import FLOAT, INDEX, SHARED, SINT, SNORM, UINT, UNORM
from ...formats.internal import InternalFormat
from ...judging.verdict import Defect
from ...values.storage import Storage

TYPE_NAMES = {
    **{UNORM: "UNSIGNED_NORMALIZED", SNORM: "SIGNED_NORMALIZED", FLOAT: "FLOAT", SHARED: "FLOAT"},
    **{SINT: "INT", UINT: "UNSIGNED_INT"},
}
_COMPONENTS = {"R": "RED", "G": "GREEN", "B": "BLUE", "A": "ALPHA", "D": "DEPTH", "S": "STENCIL"}


def components_of(internal: InternalFormat) -> list[str]:
    """As a query names them."""
    return internal.base.split("_") if internal.is_gray else [_COMPONENTS[each] for each in internal.channels]


@lru_cache(maxsize=1024)
def storage_defects(
    capabilities: Capabilities, internal: InternalFormat, storage: Storage
) -> tuple[Defect, ...]:
    """How the reported storage departs from 8.5 and 8.5.1."""
    symptoms = []
    is_required = internal.required is not None and capabilities.has(internal.required)
    if not all(0 < each.bits <= 64 for each in storage):
        symptoms.append("component-has-no-bits")
    elif is_required and any(each.bits < bits for each, bits in zip(storage, internal.bits, strict=True)):
        symptoms.append("too-few-bits")
    kinds = {each.kind for each in storage if each.bits} - {INDEX}
    allowed = {internal.kind, FLOAT} if internal.kind == SHARED else {internal.kind}
    if not internal.bits:  # the driver chooses, but not an integer type
        allowed = {UNORM, SNORM, FLOAT}
    if kinds - allowed:
        symptoms.append("wrong-component-type")
    return tuple(Defect("value", "texture.storage", symptom) for symptom in symptoms)

"""Which checks can take a user's own bytes, written `data=0x...`."""

from math import prod

from ...checks.calls import Use
from ...checks.case import Case
from ...checks.keys import HISTORY_KEYS
from ...formats.internal import UNCOMPRESSED
from ...formats.pixels import FORMATS, TYPES, group_size
from ...formats.targets import KIND_OF
from ...values.data import own_bytes
from ...values.palette import ENTRIES, MOST_PLAIN_TEXELS
from .requirements import first_problem

_UPLOADS = Use.DEFINE | Use.REPLACE
_USES = _UPLOADS | Use.READ | Use.READ_REGION | Use.FETCH


def problem(case: Case) -> str:
    options, given = case.options, own_bytes(case.options.data)
    if not given:
        return ""
    if case.use not in _USES or case.internal_format not in UNCOMPRESSED:
        return "data=0x... needs a read or an upload of an uncompressed format"
    format, type = case[3:5] if case.use in _UPLOADS else UNCOMPRESSED[case.internal_format].natural_pair
    if format not in FORMATS or type not in TYPES or type == "BITMAP":
        return f"data=0x... cannot be given as {format}/{type}"
    size, texels = group_size(format, type), prod(options.size or KIND_OF[case.target].default_size)
    pixels = len(given) // size
    history = [key.name for key in HISTORY_KEYS if key.name in options.given and key.name != "storage"]
    is_index = FORMATS[format].components in ("S", "C")
    problems = {
        f"data=0x... does not go with {', '.join(history)}": history,
        "data=0x... cannot hold float indices, whose fractions are unspecified": is_index
        and TYPES[type].is_float,
        f"data has {len(given)} bytes, and a pixel of {format}/{type} has {size}": len(given) % size,
        f"data has {pixels} pixels, and the texture only {texels}: give its size": pixels > texels,
        f"an image of more than {MOST_PLAIN_TEXELS} texels takes at most {ENTRIES} pixels as data": pixels
        > ENTRIES
        and texels > MOST_PLAIN_TEXELS,
    }
    return first_problem(problems)

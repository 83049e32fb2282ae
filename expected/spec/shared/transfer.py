"""Pixel transfer on the way in (4.6 compatibility, 8.4.5)."""

import numpy as np

from ...checks.case import Options
from ...checks.keys import TRANSFER_NAMES
from ...formats.pixels import FORMATS
from ...values.intervals import OPERATION_ERROR, Array, Values, widen
from ...values.storage import unpacked

ROUNDED_INDEX = "an index is rounded after a right shift, not cut"
_ENTRIES = np.arange(32)  # the longest table that every driver takes

# The tables that stand during an upload, named without `PIXEL_MAP_`. No two have the same entries.
INDEX_MAPS = {
    f"I_TO_{channel}": (_ENTRIES[:size] * step + 3 + step) % 32 / 32
    for channel, size, step in zip("RGBA", (32, 32, 16, 8), (5, 11, 7, 13), strict=True)
}
COLOR_MAPS = {
    f"{channel}_TO_{channel}": (_ENTRIES[:size] * step + 2) % 32 / 32
    for channel, size, step in zip("RGBA", (8, 5, 32, 16), (9, 7, 3, 11), strict=True)
}
STENCIL_MAPS = {"S_TO_S": (_ENTRIES * 37.0 + 11) % 256}


def transfer_of(options: Options) -> Options:
    """Only the keys that are pixel transfer state."""
    return options.only(TRANSFER_NAMES)


def pixel_maps(format: str, state: Options) -> dict[str, Array]:
    """The tables that a check loads."""
    return {
        **(INDEX_MAPS if format == "COLOR_INDEX" else {}),
        **(COLOR_MAPS if state.map_color else {}),
        **(STENCIL_MAPS if state.map_stencil else {}),
    }


def transferred(
    codes: Array, format: str, type: str, state: Options, old_formula: bool = False, rounds: bool = False
) -> Values:
    """Uploaded pixels as RGBA or DS, ready to be stored."""
    if format == "COLOR_INDEX":
        indices = _shifted(codes[:, 0], state, rounds)
        colors = np.column_stack([_look_up(table, indices) for table in INDEX_MAPS.values()])
        return Values(*widen(colors, colors), (None,) * 4)
    values = unpacked(codes, format, type, old_formula)
    if not state.given or FORMATS[format].is_integer:
        return values
    if FORMATS[format].is_color:
        colors_scaled = _scaled(values, state, ("red", "green", "blue", "alpha"))
        return _mapped(colors_scaled) if state.map_color else colors_scaled
    depth = _scaled(values.columns([0]), state, ("depth",))
    stencil = _shifted(values.low[:, 1], state, rounds)
    if state.map_stencil:
        stencil = _look_up(STENCIL_MAPS["S_TO_S"], stencil)
    low, high = (np.column_stack([bound, stencil]) for bound in (depth.low, depth.high))
    return Values(low, high, (*depth.origins, None))


def _shifted(indices: Array, state: Options, rounds: bool) -> Array:
    shifted: Array = np.floor(indices * 2.0**state.index_shift + 0.5 * rounds) + state.index_offset
    return shifted


def _look_up(table: Array, indices: Array) -> Array:
    """An index is masked to the length of the table. An unspecified one stays so."""
    found = table.take((np.nan_to_num(indices) % len(table)).astype(np.int64))
    return np.where(np.isnan(indices), np.nan, found)


def _scaled(values: Values, state: Options, components: tuple[str, ...]) -> Values:
    scales, biases = (
        np.array([getattr(state, f"{each}_{name}") for each in components]) for name in ("scale", "bias")
    )
    if (scales == 1).all() and not biases.any():
        return values
    ends = values.low * scales, values.high * scales
    low, high = widen(np.minimum(*ends), np.maximum(*ends))
    slack = np.abs(biases) * OPERATION_ERROR
    return Values(*widen(low + biases - slack, high + biases + slack), (None,) * len(components))


def _mapped(values: Values) -> Values:
    """A component on the edge between two entries may get either."""
    lows, highs = [], []
    for column, table in enumerate(COLOR_MAPS.values()):
        ends = (bound[:, column].clip(0, 1) * (len(table) - 1) for bound in (values.low, values.high))
        first, last = (_look_up(table, np.floor(end + 0.5)) for end in widen(*ends))
        lows.append(np.minimum(first, last))
        highs.append(np.maximum(first, last))
    return Values(*widen(np.column_stack(lows), np.column_stack(highs)), (None,) * 4)

"""Where one comparison departs from the allowed outcome that is closest to it."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....expected.judging.judge import Observation
from ....expected.judging.outcome import ANY_ERROR, Expectation, Outcome
from ....expected.memory.layout import Layout
from ....expected.values.image import Pixels
from ....expected.values.intervals import Array
from ....expected.values.packing import unpack

Flags = NDArray[np.bool_]


class WrongTexel(NamedTuple):
    position: str  # "(1,0)", with the layer third if the image has several
    raw: str  # its bytes as they lie in memory
    found: str
    allowed: str


class Mismatch:
    """Texels are numbered as a read returns them. Offsets count from the pointer that the call was given."""

    def __init__(self, expectation: Expectation, observation: Observation) -> None:
        self.observation = observation
        self.allowed_errors = list(dict.fromkeys(outcome.error for outcome in expectation.outcomes))
        candidates = [each for each in expectation.outcomes if each.error in (observation.error, ANY_ERROR)]
        self.error_is_right = bool(candidates)
        self.outcome = min(candidates, key=self._distance, default=Outcome(observation.error))

    @cached_property
    def found(self) -> tuple[Layout, Pixels, bytes] | None:
        """The layout, what is allowed and the tight bytes found, if there is an image to compare."""
        return self._image_under(self.outcome)

    @property
    def image(self) -> tuple[Layout, Pixels, Array] | None:
        """The same with the codes of every texel, which are many for a large image."""
        return self.found and (*self.found[:2], self.codes_of(np.arange(self.found[1].texels)))

    def codes_of(self, texels: NDArray[np.intp]) -> Array:
        assert self.found
        _, pixels, tight = self.found
        chosen = np.frombuffer(tight, np.uint8).reshape(pixels.texels, -1)[texels]
        return unpack(chosen.tobytes(), pixels.format, pixels.type)

    @cached_property
    def changed(self) -> Flags:
        """For each watched byte."""
        before, after = (np.frombuffer(memory, np.uint8) for memory in self.observation[1:3])
        return np.not_equal(before, after)

    @cached_property
    def writable(self) -> Flags:
        """For each watched byte."""
        writable, start = np.full(len(self.changed), self.outcome.error == ANY_ERROR), self.observation.start
        for run in self.outcome.layout.runs if self.outcome.layout else ():
            writable[start + run.start : start + run.stop] = True
        return writable

    @cached_property
    def stray_offsets(self) -> NDArray[np.intp]:
        return np.flatnonzero(self.changed & ~self.writable) - self.observation.start

    @cached_property
    def wrong(self) -> NDArray[np.intp]:
        """The texels with a component that is not allowed."""
        parts = self.found[1].wrong_texels(self.found[2]) if self.found else ()
        return np.concatenate([np.empty(0, np.intp), *parts])

    def bytes_of(self, texels: NDArray[np.intp]) -> NDArray[np.intp]:
        """For each texel, a row of indices into the watched memory."""
        assert self.found
        layout = self.found[0]
        row, x = np.divmod(texels, layout.size[0])
        within_row = x * layout.shape.group if layout.shape.group else (layout.first_bit + x) // 8
        first = self.observation.start + np.array(layout.rows, np.intp)[row] + within_row
        return np.asarray(first[:, None] + np.arange(layout.shape.group or 1), np.intp)

    def wrong_texels(self, most: int) -> list[WrongTexel]:
        if self.found is None:
            return []
        layout, shown = self.found[0], self.wrong[:most]
        pixels, codes = self.found[1].at(shown), self.codes_of(shown)
        width, height, depth = layout.size
        texels = []
        for at, (texel, places) in enumerate(zip(shown.tolist(), self.bytes_of(shown), strict=True)):
            position = (texel % width, texel // width % height, texel // (width * height))[: 2 + (depth > 1)]
            raw = bytes(self.observation.after[place] for place in places).hex(" ")
            found = " ".join(map(code_text, codes[at])) if self.changed[places].any() else "unwritten"
            allowed = " ".join(map(interval_text, pixels.low[at], pixels.high[at]))
            texels.append(WrongTexel(f"({','.join(map(str, position))})", raw, found, allowed))
        return texels

    def _image_under(self, outcome: Outcome) -> tuple[Layout, Pixels, bytes] | None:
        layout, pixels, (_, _, after, start) = outcome.layout, outcome.pixels, self.observation
        if layout is None or pixels is None or not 0 < layout.end <= len(after) - start:
            return None
        return layout, pixels, layout.extract(after, start)

    def _distance(self, outcome: Outcome) -> float:
        """The share of the image that is wrong."""
        if image := self._image_under(outcome):
            return sum(map(len, image[1].wrong_texels(image[2]))) / image[1].texels
        is_met = outcome.error == ANY_ERROR or outcome.layout or not self.changed.any()
        return 0.0 if is_met else 2.0


def code_text(code: float) -> str:
    """Integers in full, and nine digits of the rest, which tell any two 32-bit floats apart."""
    return str(int(code)) if float(code).is_integer() and abs(code) <= 2**32 else f"{code:.9g}"


def interval_text(low: float, high: float) -> str:
    if np.isnan(low):
        return "any"
    return code_text(low) if low == high else f"[{code_text(low)}, {code_text(high)}]"

"""How one component is represented."""

from typing import NamedTuple

UNORM, SNORM, FLOAT, UINT, SINT = "unorm", "snorm", "float", "uint", "sint"
SHARED = "shared"  # a 9-bit mantissa under the exponent that red, green and blue share
INDEX = "index"  # a stencil or colour index: masked where others are clamped
OLD_SNORM = "old_snorm"  # (2c + 1) / (2^b - 1), legal for pixel data before 4.2


class Encoding(NamedTuple):
    kind: str
    bits: int

    @property
    def largest(self) -> int:
        """The largest code of a fixed-point or integer encoding."""
        return (1 << (self.bits - (self.kind in (SNORM, OLD_SNORM, SINT)))) - 1

    @property
    def smallest(self) -> int:
        return -self.largest - 1 if self.kind in (SNORM, OLD_SNORM, SINT) else 0

    def __str__(self) -> str:
        return f"{self.kind}{self.bits}"

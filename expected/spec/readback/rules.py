"""The rules of whole-image reads."""

# ruff: noqa: E501

from ..shared.rules import parse_rules

_TABLE = """
read.by-target | 8.11.4 | glGetTexImage returns the image of the texture bound to its target.
read.sized | 8.11.4 | glGetnTexImage returns the image of the texture bound to its target, within bufSize.
read.sized-arb | ARB_robustness | glGetnTexImageARB returns the image of the texture bound to its target, within bufSize.
read.by-name | 8.11.4 | glGetTextureImage returns the image of the texture that it names.
read.layers | 8.11.4 | Layers and slices come in order: as rows for a 1D array, otherwise as images.
read.cube-face | 8.11.4 | A face target returns that face alone, even of an incomplete cube.
read.whole-cube | 8.11.4 | A cube read by name is six images, from +X to -Z.
level.selected | 8.11.4 | A read returns the level that it names, at that level's own size.
level.undefined | 8.11.4, 8.22 | Reading a level that has no image writes nothing; reading its blocks is INVALID_OPERATION.
level.empty | 8.11.4 | Reading an image with no texels is no error and writes nothing.
"""
RULES = parse_rules(_TABLE)

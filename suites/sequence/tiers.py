"""How much of each product of sequences a tier takes. The rows mean what those of suites/tiers.py do."""

from texelcheck.fixtures.plan import BOTH, FIRST, MAIN, Sample
from texelcheck.suites.samples import CORE_FORMATS, RGTC1, SAMPLE_FORMATS
from texelcheck.suites.sequence.vocabulary import COMMONEST, RACES, SMALL_TEXTURES
from texelcheck.suites.tiers import DEPTH_STENCIL, RGBA8, default, exhaustive, quick

_DEPTH, _STENCIL = ["DEPTH_COMPONENT32F"], ["STENCIL_INDEX8"]
_COLOURS = ["SRGB8_ALPHA8", "RGBA16F", "RGBA8UI"]
_ALL = RGBA8 + _COLOURS + DEPTH_STENCIL + _DEPTH + _STENCIL
_FEW_PLACES = ["same image", "part of it", "from another level"]

PAIRS = Sample(
    quick(FIRST, RGBA8 + DEPTH_STENCIL, places=["part of it", "from another level"], steps=COMMONEST),
    default(FIRST, _ALL, places=_FEW_PLACES, steps=COMMONEST),
    default(FIRST, DEPTH_STENCIL, per_item=1, places=["part of it"]),
    default(FIRST, RGBA8, per_item=1, places=[*_FEW_PLACES, "another layer"]),
)
BUSY_TEXTURE = Sample(
    default(FIRST, RGBA8 + DEPTH_STENCIL, places=[*_FEW_PLACES[1:], "side by side"], steps=COMMONEST)
)
IMMEDIATE_MODE = Sample(
    quick(BOTH, RGBA8, places=["same image"], steps=COMMONEST),
    default(BOTH, RGBA8 + DEPTH_STENCIL, places=_FEW_PLACES),
)
LONGER_RUNS = Sample(
    quick(FIRST, RGBA8 + DEPTH_STENCIL, textures=["2D", "array"], count=3),
    default(FIRST, _ALL, textures=SMALL_TEXTURES, count=2),
    default(FIRST, RGBA8 + DEPTH_STENCIL, per_item=1, count=5),
    exhaustive(FIRST, CORE_FORMATS, count=10),
    exhaustive(BOTH, _ALL),
)
RACES = Sample(
    quick(FIRST, RGBA8, races=RACES[:1]),
    default(FIRST, RGBA8, rounds=128),
    exhaustive(FIRST, _ALL),
)
STREAMS = Sample(quick(FIRST, RGBA8, textures=["2D"]), default(FIRST, RGBA8 + DEPTH_STENCIL + ["RGBA16F"]))
_ON_A_THREAD = ["create", "upload", "upload.buffer", "clear", "read"]
THREADS = Sample(
    quick(FIRST, RGBA8, steps=_ON_A_THREAD, beside=[], textures=["2D"], count=0),
    default(FIRST, DEPTH_STENCIL, beside=[], textures=["2D"], count=5),
    default(FIRST, RGBA8, beside=["read.buffer", "upload.left", "draw.left"], textures=["2D"], count=15),
    exhaustive(BOTH, _ALL),
)
GENERATED_NAMES = Sample(
    quick(FIRST, RGBA8, targets=["2D"]),
    default(FIRST, [*RGBA8, *DEPTH_STENCIL, RGTC1], targets=["2D"]),
    exhaustive(MAIN, [*SAMPLE_FORMATS, RGTC1]),
)
CHOSEN_NAMES = Sample(
    quick(BOTH, RGBA8, calls=["glGetTexImage"]),
    default(
        BOTH, [*RGBA8, *DEPTH_STENCIL, RGTC1], calls=["glGetTexImage", "glTexImage2D", "glTexSubImage2D"]
    ),
)

"""The errors that a read may give, by version and profile, and how departures are judged."""

import pytest

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.checks.calls import READ_CALLS
from texelcheck.expected.formats.encoding import INDEX, Encoding
from texelcheck.expected.judging.judge import Observation, judge
from texelcheck.expected.memory.destination import canary
from texelcheck.expected.spec.names import parse_name
from texelcheck.expected.spec.requirements import skip_verdict
from texelcheck.expected.spec.shared.reading import equivalent_call, expect_read
from texelcheck.expected.spec.shared.storage import storage_defects
from texelcheck.expected.spec.shared.texture import Contents, texture_of
from texelcheck.expected.values.image import uploaded_image
from texelcheck.expected.values.packing import pack

LIMITS = dict.fromkeys(("MAX_TEXTURE_SIZE", "MAX_CUBE_MAP_TEXTURE_SIZE", "MAX_RECTANGLE_TEXTURE_SIZE"), 1024)
LIMITS |= {"MAX_3D_TEXTURE_SIZE": 64, "MAX_ARRAY_TEXTURE_LAYERS": 256}
OK, ENUM, VALUE, OPERATION = "NO_ERROR", "INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION"
PLAIN = "2D/RGBA8/RGBA/UNSIGNED_BYTE"


def context(text):
    version, *rest = text.split()
    profile = "compatibility" if "compatibility" in rest or float(version) < 3.1 else "core"
    return Capabilities(tuple(map(int, version.split("."))), profile, frozenset(rest), LIMITS)


def expectation(name, capabilities):
    case = parse_name(name)
    contents = Contents(texture := texture_of(case))
    for image in texture.definitions() if texture.kind.dimensions else ():
        internal, pair = image.internal, image.internal.natural_pair
        kinds = [INDEX if channel == "S" else internal.kind for channel in internal.channels]
        storage = tuple(map(Encoding, kinds, internal.bits))
        made = uploaded_image(capabilities, image.size, internal, storage, texture.codes(image, *pair), *pair)
        contents.images[image.face, image.level] = made
    return expect_read(capabilities, case, contents)[0]


@pytest.mark.parametrize(
    ("where", "name", "errors"),
    [
        ("4.6", f"glGetTexImage/{PLAIN}", {OK}),
        ("4.6", "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_INT_5_9_9_9_REV", {OPERATION}),
        ("4.6", "glGetTexImage/2D/RGBA8/RGB/UNSIGNED_INT_5_9_9_9_REV", {OK}),
        ("4.6", "glGetTexImage/2D/RGBA8/LUMINANCE/FLOAT", {ENUM}),
        ("4.6 compatibility", "glGetTexImage/2D/RGBA8/LUMINANCE/FLOAT", {OK}),
        ("4.6 compatibility", "glGetTexImage/2D/RGBA8/COLOR_INDEX/FLOAT", {ENUM}),
        ("4.6", "glGetTexImage/2D/RGBA8UI/RGBA_INTEGER/FLOAT", {OPERATION}),
        ("4.1", "glGetTexImage/2D/RGBA8UI/RGBA_INTEGER/FLOAT", {ENUM}),
        ("4.6", "glGetTexImage/2D/RGBA8UI/BGRA_INTEGER/UNSIGNED_SHORT_4_4_4_4", {OK}),
        ("3.2", "glGetTexImage/2D/RGBA8UI/BGRA_INTEGER/UNSIGNED_SHORT_4_4_4_4", {OPERATION}),
        ("4.6", "glGetTexImage/2D/RGBA8UI/RGBA/BYTE", {OPERATION}),
        ("4.6", "glGetTexImage/2D/DEPTH_COMPONENT16/STENCIL_INDEX/BYTE", {OPERATION}),
        ("3.3", "glGetTexImage/2D/DEPTH24_STENCIL8/DEPTH_STENCIL/FLOAT", {ENUM}),
        ("4.6", "glGetTexImage/2D/DEPTH24_STENCIL8/DEPTH_STENCIL/FLOAT", {ENUM, OPERATION}),
        ("4.3", "glGetTexImage/2D/DEPTH24_STENCIL8/STENCIL_INDEX/BYTE", {ENUM}),
        ("4.3 ARB_texture_stencil8", "glGetTexImage/2D/DEPTH24_STENCIL8/STENCIL_INDEX/BYTE", {OK}),
        ("1.2", "glGetTexImage/2D/RGBA8/RG/HALF_FLOAT", {ENUM}),
        ("1.2", "glGetTexImage/2D_ARRAY/RGBA8/RGBA/BYTE/levels=0", {ENUM}),
        ("4.6", "glGetTexImage/CUBE_MAP/RGBA8/RGBA/BYTE", {ENUM}),
        ("4.6", "glGetTextureImage/BUFFER/RGBA8/RGBA/BYTE", {OPERATION}),
        ("4.5", "glGetTextureImage/BUFFER/RGBA8/RGBA/BYTE", {OPERATION, ENUM}),
        ("4.6", "glGetTextureImage/CUBE_MAP/RGBA8/RGBA/BYTE/cube=other_size", {OPERATION}),
        ("4.6", "glGetTexImage/CUBE_MAP_NEGATIVE_Y/RGBA8/RGBA/BYTE/cube=other_size", {OK}),
        ("4.6", f"glGetTextureImage/{PLAIN}/object=generated", {OPERATION}),
        ("4.5", f"glGetTextureImage/{PLAIN}/object=generated", {OPERATION}),
        ("4.5", "glGetTextureImage/CUBE_MAP_ARRAY/RGBA8/RGBA/BYTE/size=4x4x0", {OPERATION}),
        ("4.6", "glGetTextureImage/CUBE_MAP_ARRAY/RGBA8/RGBA/BYTE/size=4x4x0", {OK, OPERATION}),
        ("4.6", "glGetTextureImage/CUBE_MAP_ARRAY/RGBA8/RGBA/BYTE/size=0x0x6", {OPERATION}),
        ("4.6", "glGetTexImage/2D/RGBA8UI/LUMINANCE_INTEGER_EXT/INT", {ENUM}),
        ("4.6 EXT_texture_integer", "glGetTexImage/2D/RGBA8UI/LUMINANCE_INTEGER_EXT/INT", {OK, ENUM}),
        ("4.6 EXT_texture_integer", "glGetTexImage/2D/RGBA8/LUMINANCE/INT", {ENUM}),
        ("4.6", f"glGetTexImage/{PLAIN}/level=-1", {VALUE}),
        ("4.6", f"glGetTexImage/{PLAIN}/level=10", {OK, OPERATION}),
        ("4.6", f"glGetTexImage/{PLAIN}/level=11", {OK, OPERATION, VALUE}),
        ("4.6", "glGetTexImage/RECTANGLE/RGBA8/RGBA/BYTE/level=1", {VALUE}),
        ("4.6", f"glGetnTexImage/{PLAIN}/buf_size=60", {OK}),
        ("4.6", f"glGetnTexImage/{PLAIN}/buf_size=59", {OPERATION}),
        ("4.6", f"glGetnTexImage/{PLAIN}/buf_size=-1", {VALUE, OPERATION}),
        ("4.6", f"glGetnTexImage/{PLAIN}/pack_alignment=8/buf_size=68", {OK}),  # 24 + 24 + 20
        ("4.6", f"glGetnTexImage/{PLAIN}/buf_size=0/buffer_offset=0", {OPERATION}),
        ("4.6", f"glGetnTexImageARB/{PLAIN}/buf_size=0/buffer_offset=0", {OK, OPERATION}),
        ("4.6", f"glGetTexImage/{PLAIN}/buffer_offset=1/buffer_size=61", {OK}),
        ("4.6", f"glGetTexImage/{PLAIN}/buffer_offset=2/buffer_size=61", {OPERATION}),
        ("4.6", "glGetTexImage/2D/RGBA8/RGBA/FLOAT/buffer_offset=2", {OPERATION}),
        ("4.6", f"glGetTexImage/{PLAIN}/buffer_offset=0/buffer_mapped=persistent", {OK}),
        ("4.6", f"glGetnTexImage/{PLAIN}/level=-1/buffer_offset=0/buf_size=short", {VALUE}),
        ("2.1", f"glGetTexImage/{PLAIN}/begin_end=1", {OPERATION}),
    ],
)
def test_allowed_errors(where, name, errors):
    assert {outcome.error for outcome in expectation(name, context(where)).outcomes} == errors


@pytest.mark.parametrize("target", ["2D", "CUBE_MAP", "CUBE_MAP_ARRAY", "BUFFER"])
@pytest.mark.parametrize(
    "keys",
    ["", "/levels=0", "/object=default", "/buf_size=short", "/buf_size=0/buffer_offset=0", "/level=-1"],
)
def test_equivalent_calls_have_the_same_outcomes(target, keys):
    def outcomes(call):
        found = expectation(f"{call}/{target}/RGBA8/RGBA/BYTE{keys}", context("4.6")).outcomes
        return [(each.error, each.layout, each.pixels and each.pixels.low.tolist()) for each in found]

    for call in READ_CALLS[1:]:
        options = parse_name(f"{call}/{target}/RGBA8/RGBA/BYTE{keys}").options
        assert outcomes(equivalent_call(call, target, options)) == outcomes(call)


def verdict_on(name, error=OK, spoil=lambda memory: None, writes=True):
    """The verdict on a driver that does as told."""
    expected = expectation(name, context("4.6"))
    valid = expectation("/".join(name.split("/")[:5]) + "/pack_alignment=8", context("4.6")).outcomes[0]
    before = canary(200)
    after = bytearray(
        valid.layout.place(pack(valid.pixels.low, valid.pixels.type), before, 16) if writes else before
    )
    spoil(after)
    return judge(expected, Observation(error, before, bytes(after), 16))


@pytest.mark.parametrize("offset", range(200))
def test_every_byte_counts(offset):
    def spoil(memory):
        memory[offset] ^= 0x10

    name = f"glGetTexImage/{PLAIN}/pack_alignment=8"
    is_pixel = 16 <= offset < 84 and (offset - 16) % 24 < 20
    assert not verdict_on(name).defects
    assert {each.severity for each in verdict_on(name, spoil=spoil).defects} == {
        "value" if is_pixel else "memory"
    }


def test_error_and_memory_are_judged_apart():
    name = f"glGetnTexImage/{PLAIN}/pack_alignment=8/buf_size=short"

    def symptoms(*arguments, **how):
        return [each.symptom for each in verdict_on(name, *arguments, **how).defects]

    assert symptoms(OPERATION, writes=False) == []
    assert symptoms(ENUM, writes=False) == ["INVALID_ENUM-for-INVALID_OPERATION"]
    assert symptoms(OPERATION) == ["written-despite-error"]
    assert symptoms(OK) == ["missing-INVALID_OPERATION", "written-past-buf-size"]


def test_a_mapped_buffer_that_is_written_is_a_warning():
    verdict = verdict_on(f"glGetTexImage/{PLAIN}/buffer_offset=16/buffer_mapped=yes")
    assert verdict.warnings
    assert not verdict.defects


@pytest.mark.parametrize(
    ("where", "name", "reason"),
    [
        ("4.4", f"glGetnTexImage/{PLAIN}", "needs OpenGL 4.5"),
        ("3.3 ARB_direct_state_access", f"glGetTextureImage/{PLAIN}", None),
        ("4.6", "glGetTexImage/2D/ALPHA8/RGBA/BYTE", "needs the compatibility profile"),
        ("1.2", f"glGetTexImage/{PLAIN}", "needs OpenGL 2.0 or ARB_texture_non_power_of_two"),
        ("1.2", f"glGetTexImage/{PLAIN}/size=4x2", None),
        (
            "1.2",
            f"glGetTexImage/{PLAIN}/size=4x2/buffer_offset=0",
            "needs OpenGL 2.1 or ARB_pixel_buffer_object",
        ),
        ("4.6", "glGetTexImage/3D/RGBA8/RGBA/BYTE/size=65x1x1", "needs a larger MAX_3D_TEXTURE_SIZE"),
    ],
)
def test_skips_name_what_is_lacking(where, name, reason):
    case = parse_name(name)
    verdict = skip_verdict(context(where), *case[:3], case.options)
    assert (verdict and verdict.skipped) == reason


@pytest.mark.parametrize(
    ("where", "internal_format", "kind", "bits", "symptoms"),
    [
        ("4.6", "RGB10", "unorm", 16, []),
        ("4.6", "RGB10", "unorm", 8, ["too-few-bits"]),
        ("4.1", "RGB10", "unorm", 8, []),
        ("4.6", "RGB16", "float", 32, ["wrong-component-type"]),
        ("4.6", "RGB", "float", 16, []),
        ("4.6", "RGB", "unorm", 0, ["component-has-no-bits"]),
    ],
)
def test_storage(where, internal_format, kind, bits, symptoms):
    internal = texture_of(parse_name(f"glGetTexImage/2D/{internal_format}/RGB/BYTE")).internal
    defects = storage_defects(context(where), internal, (Encoding(kind, bits),) * 3)
    assert [each.symptom for each in defects] == symptoms

"""What an older context has under an extension's name is run, not skipped."""

import ctypes

import pytest

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.spec.names import parse_name
from texelcheck.expected.spec.requirements import skip_verdict
from texelcheck.fixtures.gl.driver import Driver
from texelcheck.fixtures.gl.registry import PROMOTED, definition

LIMITS = {"MAX_TEXTURE_SIZE": 64}
READ = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE/size=4x4"


def skip_reason(name, version, *extensions):
    call, target, internal_format, _, _, options = parse_name(name)
    capabilities = Capabilities(version, "compatibility", frozenset(extensions), LIMITS)
    verdict = skip_verdict(capabilities, call, target, internal_format, options)
    return verdict.skipped if verdict else ""


@pytest.mark.parametrize(
    ("name", "extension"),
    [
        ("glGetCompressedTexImage/2D/COMPRESSED_RGBA/NONE/NONE/size=4x4", "ARB_texture_compression"),
        ("glGetTexImage/BUFFER/RGBA8/RGBA/UNSIGNED_BYTE", "ARB_texture_buffer_object"),
        (READ + "/conditional_render=1", "NV_conditional_render"),
        (READ + "/rasterizer_discard=1", "EXT_transform_feedback"),
    ],
)
def test_an_extension_lifts_the_skip_that_names_it(name, extension):
    assert extension in skip_reason(name, (1, 2))
    assert not skip_reason(name, (1, 2), extension)


def test_a_function_has_its_suffix_only_before_its_version():
    asked = []

    def address_of(symbol):
        asked.append(symbol)
        return ctypes.addressof(ctypes.c_int())  # never called

    for name, ((major, minor), suffix) in PROMOTED.items():
        for version in ((major, minor - 1), (major, minor)):
            gl = Driver(address_of)
            gl.version = version
            gl.resolve(name)
        assert asked[-2:] == [name + suffix, name]
        assert definition(name + suffix) is definition(name)

"""Contexts that say other things of themselves, and live up to them: strings, limits and extensions.

Each has a vendor's strings and one difference of substance, so that the two share a run.
"""

import ctypes

from texelcheck.fixtures.gl.registry import enum

from ..layer.change import READ_REGION, READS, UPLOADS, Change, OtherDriver, above
from ..layer.effects import answering, dropping, passing, refusing

SUB_UPLOADS = tuple(f"gl{of}SubImage{dimensions}D" for of in ("Tex", "Texture") for dimensions in "123")
TRANSFERS = (*READS, READ_REGION, *UPLOADS, *SUB_UPLOADS)
LEAST_OF_3_3 = {
    **dict.fromkeys(("MAX_TEXTURE_SIZE", "MAX_CUBE_MAP_TEXTURE_SIZE", "MAX_RECTANGLE_TEXTURE_SIZE"), 1024),
    **dict.fromkeys(("MAX_3D_TEXTURE_SIZE", "MAX_ARRAY_TEXTURE_LAYERS"), 256),
    "MAX_COMBINED_TEXTURE_IMAGE_UNITS": 48,
}


def saying(name, text):
    string = ctypes.create_string_buffer(text.encode())

    def effect(call):
        call.result = ctypes.addressof(string)

    return Change(text, "glGetString", effect, lambda call: call.name == enum(name))


def strings(vendor, version, renderer):
    return saying("VENDOR", vendor), saying("VERSION", version), saying("RENDERER", renderer)


def limits(**values):
    def limit(name, value):
        return Change(name, "glGetIntegerv", answering(lambda _: value), pname=name)

    return [limit(*each) for each in values.items()]


def hiding(*extensions, offering="GL_ARB_texture_rectangle"):
    """Their names give way to another."""
    offer = saying("EXTENSIONS", offering).effect

    def effect(call):
        if call.proceed() and ctypes.string_at(call.result).decode().endswith(extensions):
            offer(call)

    return Change("hidden extensions", "glGetStringi", effect)


def enforcing(limit, *targets):
    """A proxy must answer with a cleared state, which the driver gives beyond its own limit."""
    proxies = tuple(f"PROXY_{target}" for target in targets)
    return (
        Change("too wide", UPLOADS, refusing("INVALID_VALUE"), target=targets, width=above(limit + 2)),
        Change("too wide a proxy", UPLOADS, passing(width=1 << 20), target=proxies, width=above(limit + 2)),
    )


OTHER_DRIVERS = [
    OtherDriver(
        "NVIDIA's strings, compressed rectangles, and no ARB_robustness, S3TC, LATC or sRGB_decode",
        "readback/test_errors.py::test_bad_target"
        " compression/test_compressed_errors.py::test_target_that_the_format_lacks",
        *strings("NVIDIA Corporation", "4.5.0 NVIDIA 535.183.01", "NVIDIA GeForce RTX 3060/PCIe/SSE2"),
        hiding(
            *("ARB_robustness", "sRGB_decode", "compression_s3tc", "compression_latc"),
            offering="GL_NV_texture_rectangle_compressed",
        ),
        Change(
            "blocks for a rectangle are no error",
            "glCompressedTexImage2D",
            dropping("INVALID_ENUM"),
            target=("TEXTURE_RECTANGLE", "PROXY_TEXTURE_RECTANGLE"),
        ),
        lacks=("glGetnTexImageARB", "glGetnCompressedTexImageARB", "glGetGraphicsResetStatusARB"),
    ),
    OtherDriver(
        "AMD's strings, and no EXT_texture_integer",
        "readback/test_illegal_pairs.py::test_illegal_pairs[compatibility-from-LUMINANCE8]",
        *strings(
            "ATI Technologies Inc.", "4.5.14802 Core Profile Context 21.40.1", "AMD Radeon(TM) Graphics"
        ),
        hiding("EXT_texture_integer"),
        Change(
            "its formats",
            TRANSFERS,
            refusing("INVALID_ENUM"),
            format=("LUMINANCE_INTEGER_EXT", "LUMINANCE_ALPHA_INTEGER_EXT"),
        ),
        Change(
            "the format that only it brings to the core profile",
            TRANSFERS,
            refusing("INVALID_ENUM"),
            format="ALPHA_INTEGER",
            context_profile_mask="CONTEXT_CORE_PROFILE_BIT",
        ),
    ),
    OtherDriver(
        "Intel's strings, and the least limits of 3.3",
        "readback/test_errors.py::test_bad_level upload/test_proxies.py",
        *strings("Intel", "3.3.0 - Build 8.15.10.2900", "Intel(R) HD Graphics 3000"),
        *limits(MAJOR_VERSION=3, MINOR_VERSION=3, **LEAST_OF_3_3),
        *enforcing(1024, "TEXTURE_1D", "TEXTURE_2D", "TEXTURE_RECTANGLE", "TEXTURE_2D_ARRAY"),
        *enforcing(256, "TEXTURE_3D"),
    ),
    OtherDriver(
        "Apple's strings, and 4.1 with no direct access, views or image stores",
        "readback/test_errors.py::test_bad_enum upload/test_queries.py",
        *strings("Apple", "4.1 Metal - 88.1", "Apple M1"),
        *limits(MINOR_VERSION=1),
        hiding("direct_state_access", "get_texture_sub_image", "texture_view", "image_load_store"),
        lacks=("glGetTextureImage", READ_REGION, "glTextureView", "glBindImageTexture", *SUB_UPLOADS[3:]),
    ),
]

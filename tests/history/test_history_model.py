"""The model of histories and of the fetch, against values worked from the specification."""

import numpy as np
import pytest

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.encoding import UNORM, Encoding
from texelcheck.expected.formats.targets import KINDS
from texelcheck.expected.spec.history import fills, steps, views
from texelcheck.expected.spec.history.requirements import is_image_format, lacks
from texelcheck.expected.spec.names import BadName, parse_name
from texelcheck.expected.spec.shared import fetch
from texelcheck.expected.spec.shared.texture import Contents, texture_of
from texelcheck.expected.values.image import uploaded_image

LIMITS = {kind.limit: 1024 for kind in KINDS.values()} | {"MAX_ARRAY_TEXTURE_LAYERS": 256}
MODERN = Capabilities((4, 6), "core", limits=LIMITS)
PLAIN = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE"


def texture(name):
    return texture_of(parse_name(name))


def storage(internal):
    return tuple(Encoding(internal.kind, bits) for bits in internal.bits)


def image_of(internal_format, codes, size=None):
    internal, codes = INTERNAL_FORMATS[internal_format], np.array(codes, float)
    size = size or (len(codes), 1, 1)
    return uploaded_image(MODERN, size, internal, storage(internal), codes, *internal.natural_pair)


def uploaded(original):
    contents, internal = Contents(original), original.internal
    for each in original.definitions():
        codes = original.codes(each, *internal.natural_pair)
        contents.images[each.face, each.level] = image_of(internal.name, codes, each.size)
    return contents


def bytes_read(image, format="RGBA"):
    pixels = image.pixels(MODERN, format, "UNSIGNED_BYTE")[0]
    return pixels.low.tolist(), pixels.high.tolist()


def shader_accepts(image, texel):
    pair = fetch.fetched_pairs(image.internal)[0]
    return bool(fetch.expect_fetch(image, pair).outcomes[0].pixels.allowed(np.array([texel])).all())


def test_srgb_is_decoded_on_both_parts_of_the_curve_but_alpha_is_not():
    image = image_of("SRGB8_ALPHA8", [[10, 128, 255, 128]])
    assert shader_accepts(image, [0.003035, 0.215861, 1.0, 0.501961])
    assert not shader_accepts(image, [10 / 255, 128 / 255, 1.0, 0.501961])
    assert not shader_accepts(image, [0.003035, 0.219526, 1.0, 0.501961])  # code 129
    assert not shader_accepts(image, [0.003035, 0.215861, 1.0, 0.215861])


@pytest.mark.parametrize(
    ("internal_format", "codes", "texel"),
    [
        ("R8", [51], [0.2, 0, 0, 1]),
        ("ALPHA8", [51], [0, 0, 0, 0.2]),
        ("LUMINANCE8", [51], [0.2, 0.2, 0.2, 1]),
        ("LUMINANCE8_ALPHA8", [51, 102], [0.2, 0.2, 0.2, 0.4]),
        ("INTENSITY8", [51], [0.2, 0.2, 0.2, 0.2]),
        ("RG8I", [-5, 7], [-5, 7, 0, 1]),
    ],
)
def test_base_formats_spread_over_rgba(internal_format, codes, texel):
    image = image_of(internal_format, [codes])
    assert shader_accepts(image, texel)
    for channel in range(4):
        assert not shader_accepts(image, np.add(texel, np.eye(4)[channel] / 255))


def test_cube_directions_follow_the_selection_table():
    found = np.frombuffer(fetch.coordinates(KINDS["CUBE_MAP_ARRAY"], (2, 2, 12)), np.float32).reshape(
        12, 4, 4
    )
    second_texel = [
        (1, 0.5, -0.5),
        (-1, 0.5, 0.5),
        (0.5, 1, -0.5),
        (0.5, -1, 0.5),
        (0.5, 0.5, 1),
        (-0.5, 0.5, -1),
    ]
    assert found[6:, 1].tolist() == [[*direction, 1] for direction in second_texel]


def test_view_classes_have_the_sizes_of_the_table():
    classes = [views.view_class(each) for each in INTERNAL_FORMATS.values() if "COMPRESSED" not in each.name]
    counts = {bits: classes.count(bits) for bits in set(classes) - {None}}
    assert counts == {128: 3, 96: 3, 64: 8, 48: 5, 32: 17, 24: 5, 16: 9, 8: 4}


def test_there_are_39_image_formats():
    assert (
        sum(is_image_format(each) for name, each in INTERNAL_FORMATS.items() if "COMPRESSED" not in name)
        == 39
    )


def test_view_counts_levels_and_layers_from_its_own_first():
    view = texture(
        PLAIN.replace("2D", "CUBE_MAP_NEGATIVE_X") + "/view_of=2D_ARRAY/view_min_level=1/view_min_layer=2"
    )
    original = uploaded(views.original_of(view))
    assert original.texture.size == (6, 6, 9)
    seen = views.viewed_image(MODERN, view, view.definitions()[1], original, storage(view.internal))
    assert bytes_read(seen)[0] == bytes_read(original.images[0, 1])[0][27:36]


def test_view_in_another_format_has_the_same_bits():
    view = texture(PLAIN + "/view_of=2D/source_format=RG16UI")
    original = uploaded(views.original_of(view))
    words = original.images[0, 0].readings[0].values.low[:, :2].astype(np.uint16)
    seen = views.viewed_image(MODERN, view, view.definitions()[0], original, storage(view.internal))
    assert bytes_read(seen) == (words.view(np.uint8).tolist(),) * 2


def test_a_rendered_float_may_round_either_way():
    image = texture(PLAIN + "/size=1x1").definitions()[0]
    made = fills.rendered_image(image, (Encoding(UNORM, 8),) * 4, np.array([[0.5, 0.0, 1.0, 0.25]]))
    assert bytes_read(made) == ([[127, 0, 255, 63]], [[128, 0, 255, 64]])


def test_a_part_keeps_the_first_row_and_column():
    old, new = (image_of("R8", [[first + each] for each in range(4)], (2, 2, 1)) for first in (10, 20))
    assert bytes_read(fills.overlaid(old, new, fills.Rectangle(1, 1, 1, 1)), "RED")[0] == [
        [10],
        [11],
        [12],
        [23],
    ]


def test_generated_level_keeps_the_colour_of_each_layer():
    array = texture("glGetTexImage/1D_ARRAY/R8/RED/UNSIGNED_BYTE/size=2x2/levels=all/generate_mipmap=1")
    base = image_of("R8", [[50], [50], [200], [200]], (2, 2, 1))
    level = fills.reduced_image(array, array.definitions()[1], storage(array.internal), base)
    assert bytes_read(level, "RED") == ([[49], [199]], [[51], [201]])


def test_only_levels_in_range_are_generated():
    chain = texture(PLAIN + "/size=16x16/levels=all/base_level=1/max_level=3/generate_mipmap=1")
    assert [image.level for image in steps.uploads_in_order(chain)] == [0, 1, 4]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        (PLAIN + "/view_of=3D", "has no 2D view"),
        (PLAIN + "/view_of=2D/source_format=R8", "not in the view class"),
        (PLAIN + "/view_of=2D/view_min_layer=1", "only 1 layer"),
        (PLAIN + "/storage=immutable/redefined=same_size", "cannot be redefined"),
        (PLAIN + "/generate_mipmap=1", "needs levels=all"),
        (PLAIN + "/in_flight=3", "needs a buffer"),
        ("glTexImage2D/2D/R8/RED/FLOAT/rounds=2", "has no use for rounds"),
        ("glGetTexImage/2D/RGB8/RGB/UNSIGNED_BYTE/filled_by=image_store", "not an image format"),
        ("texelFetch/2D/R8UI/RGBA/FLOAT", "RGBA_INTEGER/UNSIGNED_INT"),
        ("texelFetch/2D/R8/RGBA/FLOAT/pack_alignment=1", "has no use for pack_alignment"),
    ],
)
def test_impossible_history_is_refused_with_its_cause(name, cause):
    with pytest.raises(BadName, match=cause):
        parse_name(name)


def test_a_fill_needs_its_version_or_its_extension():
    case = parse_name(PLAIN + "/filled_by=copy_image")
    assert lacks(Capabilities((4, 1), "core", limits=LIMITS), case) == "needs OpenGL 4.3 or ARB_copy_image"
    assert not lacks(Capabilities((4, 1), "core", frozenset({"ARB_copy_image"}), LIMITS), case)

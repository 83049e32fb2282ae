"""A defect that was found by chance gets its smallest check here, so that a tier meets it from then on."""

from texelcheck.expected.spec.names import parse_name
from texelcheck.suites import tiers

FOUND = """
glTexImage2D/2D/RGBA8/RGBA/UNSIGNED_BYTE/unpack_skip_pixels=1/red_scale=0.5/profile=compatibility
glTexImage3D/2D_ARRAY/RGBA8/RGBA/UNSIGNED_BYTE/size=1x1x0/display_list=1/profile=compatibility
glTexImage2D/2D/DEPTH_COMPONENT32/DEPTH_COMPONENT/UNSIGNED_SHORT/size=7x7/unpack_swap_bytes=1
glGetTexImage/3D/RGBA8_SNORM/RGBA/FLOAT/filled_by=blit
glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE/size=2x1/steps=draw+define+clear.left
glTexImage2D/2D/RGBA8/RGBA/UNSIGNED_BYTE/buffer_offset=4/red_scale=0.5/profile=compatibility
glTexSubImage2D/2D/RGBA8/RGBA/FLOAT/view_of=2D/source_format=R32UI
glGetTexImage/2D/INTENSITY32I_EXT/LUMINANCE_INTEGER_EXT/INT/filled_by=copy_tex_sub_image/profile=compatibility
"""


@tiers.FROM_DEFAULT
def test_found_by_chance(plan):
    """Each on the context that its name has."""
    cases = map(parse_name, FOUND.split())
    return [case.but(seed=plan.seed) for case in cases if case.options.profile == plan.capabilities.profile]

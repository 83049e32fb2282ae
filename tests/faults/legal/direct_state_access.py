"""EXT_direct_state_access as its text defines it: select, make the plain call, and put the selection back.

Mesa fails most of these calls on a cube face, so only this shows that a correct driver passes there.
"""

from texelcheck.expected.checks.calls import CALLS
from texelcheck.fixtures.gl.registry import GL, enum

from ..layer.change import Change

_KINDS = ("1D", "2D", "3D", "1D_ARRAY", "2D_ARRAY", "RECTANGLE", "CUBE_MAP", "CUBE_MAP_ARRAY")


def _plain_call(call):
    getattr(call.gl, CALLS[call.function].acts_as)(*list(call.arguments.values())[1:])


def _by_unit(call):
    gl, active = call.gl, call.active_texture
    if call.texunit - GL.TEXTURE0 >= call.max_combined_texture_image_units:
        return call.fail("INVALID_OPERATION")
    gl.glActiveTexture(call.texunit)
    _plain_call(call)
    return gl.glActiveTexture(active)


def _by_name(call):
    gl, is_face = call.gl, 0 <= call.target - GL.TEXTURE_CUBE_MAP_POSITIVE_X < 6
    kind = "CUBE_MAP" if is_face else next((x for x in _KINDS if enum("TEXTURE_" + x) == call.target), None)
    if kind is None:  # a proxy, or no target at all
        return call.fail("INVALID_OPERATION") if call.texture else _plain_call(call)
    bound = gl.state("TEXTURE_BINDING_" + kind)
    gl.glBindTexture(enum("TEXTURE_" + kind), call.texture)
    if gl.state("TEXTURE_BINDING_" + kind) == call.texture:  # or else that raised INVALID_OPERATION
        _plain_call(call)
    return gl.glBindTexture(enum("TEXTURE_" + kind), bound)


BY_ITS_TEXT = Change(
    "EXT_direct_state_access is built on the plain calls",
    tuple(name for name, call in CALLS.items() if call.acts_as),
    lambda call: (_by_unit if "texunit" in call.arguments else _by_name)(call),
    lambda call: not call.gl.in_primitive and not call.list_index,
)
VARIANTS = [BY_ITS_TEXT]

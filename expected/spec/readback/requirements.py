"""Which read cases make sense, and what they need of a context."""

from ...capabilities import Capabilities
from ...checks.calls import CALLS
from ...checks.case import Case
from ...formats.targets import CUBE_MAP
from ...memory.layout import pixel_store
from ..shared import requirements as shared
from ..shared.texture import texture_of


def lacks(capabilities: Capabilities, case: Case) -> str:
    if case.options.levels == 0 and not CALLS[case.call].by_name:
        return ""  # with no image to make, even a target that the context lacks can be named
    return shared.image_lacks(capabilities, case)


def problem(case: Case) -> str:
    texture, store = texture_of(case), pixel_store(case.options, "pack")
    width, height, depth = size = texture.level_size(case.options.level)
    strides = store if texture.kind.dimensions == 3 or case.target == CUBE_MAP else store.flat()
    copies = (6 if case.target == CUBE_MAP else 1) * case.options.in_flight
    return (
        shared.texture_problem(texture)
        or shared.overlap_problem(size, strides if height * depth > 1 else strides._replace(row_length=0))
        or shared.texture_size_problem(texture, case.format, case.type)
        or shared.memory_problem(case.options, shared.rough_bytes((width, height, copies * depth), store))
    )

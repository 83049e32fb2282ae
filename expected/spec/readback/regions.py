"""The outcomes that a read of a region may have (8.11.4)."""

from functools import lru_cache

from ...capabilities import Capabilities
from ...checks.case import Case
from ...formats.targets import CUBE_MAP
from ...judging.outcome import Expectation
from ...judging.violations import INVALID_OPERATION, INVALID_VALUE, Violation
from ...memory.destination import Destination
from ..shared.errors import INCOMPLETE_CUBE
from ..shared.reading import CUBE_BY_EXTENSION, conversion, expect_image, plan_read
from ..shared.regions import Region, cropped, memory_extent, selected_region
from ..shared.texture import Contents

_REGION_OF_UNEVEN_CUBE = Violation(
    "read.whole-cube", (INVALID_OPERATION, INVALID_VALUE), "a region of an incomplete cube"
)


def expect_region_read(
    capabilities: Capabilities, case: Case, contents: Contents
) -> tuple[Expectation, Destination, Region]:
    call, target, internal_format, format, type, options = case
    image, region, violations = selected_region(case, contents, 3)
    if capabilities.version < (4, 5) and INCOMPLETE_CUBE in violations:  # the extension has no such error
        is_uneven = target == CUBE_MAP and contents.images
        violations = (_REGION_OF_UNEVEN_CUBE,) if is_uneven else (CUBE_BY_EXTENSION, *violations[1:])
    converting = conversion(capabilities, image.internal.name if image else internal_format, format, type)
    size = memory_extent(region.size)
    named, placed = plan_read(capabilities, call, target, options, size, converting.shape)
    if not all(size):
        named = named._replace(state_rules=(*named.state_rules, "subimage.empty"))
    missing_axes = region.size[contents.texture.kind.dimensions or 3 :] if target != CUBE_MAP else ()
    if 0 in missing_axes:
        violations += (Violation("error.region", (INVALID_VALUE,)),)
    part = None if violations or image is None else _cropped(image, region)
    expectation = expect_image(capabilities, case, part, converting, named, placed, violations, contents)
    return expectation, placed.destination, region


_cropped = lru_cache(maxsize=2)(cropped)  # it keeps its images alive, and some are large

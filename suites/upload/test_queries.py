"""What a driver says of an image, and of its own limits."""

from functools import partial

from texelcheck.expected.checks.calls import LIMIT_QUERY, QUERIES, QUERIES_BY_NAME, QUERY_CALLS
from texelcheck.expected.checks.keys import MISSING_OBJECTS
from texelcheck.expected.formats.parameters import BAD_PARAMETERS, LEVEL_PARAMETERS, UNITS_LIMIT
from texelcheck.expected.formats.targets import BAD_TARGETS, CUBE_MAP, KINDS
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone
from texelcheck.suites import tiers
from texelcheck.suites.geometry import level_keys, sized
from texelcheck.suites.samples import ONE_FACE

EVERY_PARAMETER = each_alone(parameter=LEVEL_PARAMETERS)
SHAPE = each_alone(parameter=["WIDTH", "HEIGHT", "DEPTH", "INTERNAL_FORMAT"])
WIDTH = [{"parameter": "WIDTH"}]


@tiers.QUERY_FORMATS
def test_formats(plan, internal_format, calls=QUERY_CALLS, targets=EVERY_TARGET):
    """This covers the required formats: each has at least the bits that it asks for."""
    return plan.cases(calls, internal_format, targets, states=EVERY_PARAMETER)


@tiers.QUERY_LEVELS
def test_levels(plan, targets=EVERY_TARGET, levels=(0, 1, 2), every_parameter=True):
    """Each level of a chain, then one with no image. In a cube, the face that differs and another."""
    queries = partial(plan.cases, QUERY_CALLS, "RGBA8")
    for target in targets:
        chain = [sized(plan, target, 7, 5, 4) | {"levels": "all"}]
        yield from queries([target], textures=chain, states=crossed(level_keys(target, levels), SHAPE))
    states = EVERY_PARAMETER if every_parameter else SHAPE
    yield from queries(targets, textures=[{"levels": 0}], states=states)
    yield from queries(["2D_MULTISAMPLE", "2D_MULTISAMPLE_ARRAY", "BUFFER"], states=SHAPE)
    for cube, parameter in (("other_size", "WIDTH"), ("other_format", "INTERNAL_FORMAT")):
        yield from queries([ONE_FACE, CUBE_MAP], textures=[{"cube": cube}], states=[{"parameter": parameter}])


@tiers.QUERY_ERRORS
def test_bindings_and_errors(plan, targets=KINDS):
    """Bad levels, parameters, names and targets, and textures that are bound elsewhere."""
    states = crossed(WIDTH, each_alone(level=[-1, 1, 31, 32], active_texture=[1]))
    yield from plan.cases(QUERY_CALLS, "RGBA8", targets, states=states + each_alone(parameter=BAD_PARAMETERS))
    states = crossed(WIDTH, each_alone(object=MISSING_OBJECTS, bound=["no", "other"]))
    yield from plan.cases(QUERIES_BY_NAME, "RGBA8", ["2D"], states=states)
    yield from plan.cases(QUERIES, "RGBA8", [CUBE_MAP, *BAD_TARGETS], states=WIDTH, any_target=True)


@tiers.EVERY_RUN
def test_limits(plan):
    """Each is at least what the version demands."""
    limits = {KINDS[name].limit: name for name in ("2D", "3D", "RECTANGLE", CUBE_MAP)}
    for limit, target in {**limits, "MAX_ARRAY_TEXTURE_LAYERS": "2D_ARRAY", UNITS_LIMIT: "2D"}.items():
        states = [{"parameter": limit, "size": KINDS[target].default_size}]  # so that no size is in the name
        yield from plan.cases([LIMIT_QUERY], "RGBA8", [target], states=states)

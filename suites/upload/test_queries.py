"""What a driver says of an image, and of its own limits."""

import pytest

from texelcheck.expected.checks.calls import LIMIT_QUERY, NO_PIXELS, QUERIES, QUERIES_BY_NAME
from texelcheck.expected.checks.keys import MISSING_OBJECTS
from texelcheck.expected.formats.parameters import BAD_PARAMETERS, LEVEL_PARAMETERS
from texelcheck.expected.formats.targets import BAD_TARGETS, CUBE_MAP, KINDS
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone
from texelcheck.suites.samples import (
    CORE_FORMATS,
    LEGACY_FORMATS,
    ONE_FACE,
    ONE_OF_EACH_KIND,
    ONE_OF_EACH_LEGACY_KIND,
    sized,
)
from texelcheck.suites.upload.cases import EACH_KIND, cases_of, run_where_due

EVERY_PARAMETER = each_alone(parameter=LEVEL_PARAMETERS)
SHAPE = each_alone(parameter=["WIDTH", "HEIGHT", "DEPTH", "INTERNAL_FORMAT"])


def queries(plan, internal_format, targets, variants, calls=(*QUERIES, *QUERIES_BY_NAME)):
    return [
        case
        for target in targets
        for case in cases_of(
            plan,
            [call for call in calls if (target in KINDS if call in QUERIES_BY_NAME else target != CUBE_MAP)],
            internal_format,
            [target],
            [NO_PIXELS],
            variants,
        )
    ]


def of_formats(plan, formats, samples):
    """This covers the required formats: each has at least the bits that it asks for."""
    cases = []
    for name in plan.pick(samples[::4], formats, formats):
        if plan.pick(False, name in samples[::4] and plan.primary, True):
            cases += queries(plan, name, EVERY_TARGET, EVERY_PARAMETER)
        else:
            calls = [QUERIES[0], QUERIES_BY_NAME[1]] if name in samples else QUERIES[:1]
            cases += queries(plan, name, ["2D"], EVERY_PARAMETER, calls)
    return cases


def test_formats(checks):
    run_where_due(checks, of_formats(checks.plan, CORE_FORMATS, ONE_OF_EACH_KIND))


@pytest.mark.profile("compatibility")
def test_legacy_formats(checks):
    checks.run(of_formats(checks.plan, LEGACY_FORMATS, ONE_OF_EACH_LEGACY_KIND))


def test_levels(checks):
    """Each level of a chain, then one with no image."""
    plan = checks.plan

    def variants(target):
        levels = [0] if target == "RECTANGLE" else plan.pick([1], range(3), range(3))
        chain = [{**sized(plan, target, 7, 5, 4), "levels": "all", "level": level} for level in levels]
        return crossed(chain, SHAPE) + crossed(
            [{"levels": 0}], plan.pick(SHAPE, EVERY_PARAMETER, EVERY_PARAMETER)
        )

    targets = plan.pick(["2D", "3D", CUBE_MAP], (*EACH_KIND, CUBE_MAP), EVERY_TARGET)
    cases = queries(plan, "RGBA8", targets, variants)
    cases += queries(plan, "RGBA8", ["2D_MULTISAMPLE", "2D_MULTISAMPLE_ARRAY", "BUFFER"], SHAPE)
    # One face differs, and a query by name is about another.
    odd = [
        {"cube": "other_size", "parameter": "WIDTH"},
        {"cube": "other_format", "parameter": "INTERNAL_FORMAT"},
    ]
    run_where_due(checks, cases + queries(plan, "RGBA8", [ONE_FACE, CUBE_MAP], odd))


def test_bindings_and_errors(checks):
    plan = checks.plan
    width = [{"parameter": "WIDTH"}]
    variants = crossed(width, each_alone(level=[-1, 1, 31, 32], active_texture=[1]))
    variants += each_alone(parameter=BAD_PARAMETERS)
    cases = queries(plan, "RGBA8", plan.pick(["2D", "RECTANGLE"], KINDS, KINDS), variants)
    by_name = crossed(width, each_alone(object=MISSING_OBJECTS, bound=["no", "other"]))
    cases += queries(plan, "RGBA8", ["2D"], by_name, QUERIES_BY_NAME)
    run_where_due(
        checks, cases + cases_of(plan, QUERIES, "RGBA8", [CUBE_MAP, *BAD_TARGETS], [NO_PIXELS], width)
    )


def test_limits(checks):
    limits = {KINDS[name].limit: name for name in ("2D", "3D", "RECTANGLE", CUBE_MAP)}
    checks.run(
        case
        for limit, target in {**limits, "MAX_ARRAY_TEXTURE_LAYERS": "2D_ARRAY"}.items()
        for case in cases_of(
            checks.plan,
            [LIMIT_QUERY],
            "RGBA8",
            [target],
            [NO_PIXELS],
            [{"parameter": limit, "size": KINDS[target].default_size}],  # so that no size is in the name
        )
    )

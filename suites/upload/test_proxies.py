"""A proxy foretells the state of an image, and touches no texture. Its errors are with those of uploads."""

import pytest

from texelcheck.expected.checks.calls import MULTISAMPLE_CALLS, NO_PIXELS, dimensions_of
from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF, PROXIES, highest_level
from texelcheck.expected.spec.upload.errors import largest
from texelcheck.suites.samples import CORE_FORMATS, LEGACY_FORMATS, ONE_OF_EACH_KIND, ONE_OF_EACH_LEGACY_KIND
from texelcheck.suites.upload.cases import IMAGE, cases_of, run_where_due

IMAGE_PROXIES = [target for target in PROXIES if KIND_OF[target].dimensions]


def accepted(plan, formats, samples):
    cases = []
    for name in plan.pick(samples[::4], formats, formats):
        is_wide = plan.pick(name == "RGBA8", name in samples and plan.primary, True)
        cases += cases_of(plan, [IMAGE], name, IMAGE_PROXIES if is_wide else ["PROXY_2D"])
    return cases


def test_accepted(checks):
    run_where_due(checks, accepted(checks.plan, CORE_FORMATS, ONE_OF_EACH_KIND))


@pytest.mark.profile("compatibility")
def test_legacy_accepted(checks):
    checks.run(accepted(checks.plan, LEGACY_FORMATS, ONE_OF_EACH_LEGACY_KIND))


def test_at_the_limits(checks):
    """Each axis at its limit, at the first level, the second and the last."""
    plan = checks.plan

    def variants(target):
        kind = KIND_OF[target]
        if not plan.capabilities.has(kind.needs):
            return [{"pixels": "null"}]
        is_cube, last = kind.name.startswith(CUBE_MAP), highest_level(kind, plan.capabilities)
        found = [{"pixels": "null"}, {"size": (0,) * kind.dimensions}]
        for level in plan.pick([0], sorted({0, min(1, last), last}), range(last + 1)):
            width, height, depth = largest(plan.capabilities, kind, level)
            sizes = [(width, 1, 1), (1, height, 1), (1, 1, depth)][: kind.dimensions]
            sizes = [(width, width, 6), (1, 1, depth // 6 * 6)][: kind.dimensions - 1] if is_cube else sizes
            found += [{"level": level, "size": size[: kind.dimensions]} for size in sizes]
        return found

    run_where_due(checks, cases_of(plan, [IMAGE], "RGBA8", IMAGE_PROXIES, None, variants))


def test_multisample(checks):
    plan = checks.plan
    formats = ["RGBA8", "RG16F", "DEPTH24_STENCIL8"][: plan.pick(1, 3, 3)]
    cases = []
    for call, target in MULTISAMPLE_CALLS.items():
        count = dimensions_of(call)
        width, _, layers = largest(plan.capabilities, KIND_OF[target])
        sizes = [(width + 1, 2, 2), (2, width + 1, 2), (2, 2, layers + 1)][:count]
        variants = [{}, *({"size": size[:count]} for size in sizes)]
        cases += [
            c for name in formats for c in cases_of(plan, [call], name, [target], [NO_PIXELS], variants)
        ]
    run_where_due(checks, cases)


@pytest.mark.tier("default")
def test_absurd_multisample_size(checks):
    """Apart, since some drivers crash on it."""
    call, target = next(iter(MULTISAMPLE_CALLS.items()))
    checks.run(cases_of(checks.plan, [call], "RGBA8", [target], [NO_PIXELS], [{"size": (2**30, 2)}]))

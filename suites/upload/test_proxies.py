"""A proxy foretells the state of an image, and touches no texture. Its errors are with those of uploads."""

from texelcheck.expected.checks.calls import CALLS, IMAGE_CALLS, MULTISAMPLE_CALLS
from texelcheck.expected.checks.declarations import LARGEST
from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF
from texelcheck.expected.spec.upload.errors import largest
from texelcheck.suites import tiers
from texelcheck.suites.geometry import last_level
from texelcheck.suites.samples import IMAGE_PROXIES


@tiers.PROXY_FORMATS
def test_accepted(plan, internal_format, targets=IMAGE_PROXIES):
    """A small image of any format."""
    return plan.cases(IMAGE_CALLS, internal_format, targets)


@tiers.PROXY_LIMITS
def test_at_the_limits(plan, levels=range(32)):
    """Each axis at its limit, at each level that there can be. Level -1 stands for the last."""

    def states(target):
        kind, existing = KIND_OF[target], range(last_level(plan, target) + 1)
        if not plan.capabilities.has(kind.needs):
            return [{"pixels": "null"}]
        found = [{"pixels": "null"}, {"size": (0,) * kind.dimensions}]
        for level in (existing[each] for each in levels if each < len(existing)):
            width, height, depth = largest(plan.capabilities, kind, level)
            sizes = [(width, 1, 1), (1, height, 1), (1, 1, depth)][: kind.dimensions]
            if kind.name.startswith(CUBE_MAP):
                sizes = [(width, width, 6), (1, 1, depth // 6 * 6)][: kind.dimensions - 1]
            found += [{"level": level, "size": size[: kind.dimensions]} for size in sizes]
        return found

    return plan.cases(IMAGE_CALLS, "RGBA8", IMAGE_PROXIES, states=states)


@tiers.PROXY_MULTISAMPLE
def test_multisample(plan, internal_format):
    """A small image, and each axis one beyond its limit."""
    for call, target in MULTISAMPLE_CALLS.items():
        count = CALLS[call].dimensions
        width, _, layers = largest(plan.capabilities, KIND_OF[target])
        sizes = [(width + 1, 2, 2), (2, width + 1, 2), (2, 2, layers + 1)][:count]
        states = [{}, *({"size": size[:count]} for size in sizes if max(size) <= LARGEST)]
        yield from plan.cases([call], internal_format, [target], states=states)


@tiers.FROM_DEFAULT
def test_absurd_multisample_size(plan):
    """Apart, since some drivers crash on it."""
    return plan.cases(MULTISAMPLE_CALLS, "RGBA8", ["PROXY_2D_MULTISAMPLE"], states=[{"size": (2**30, 2)}])

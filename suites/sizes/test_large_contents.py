"""A GPU may keep a clear as a colour alone, and what is drawn or copied as compressed tiles."""

from texelcheck.expected.checks.calls import BY_NAME, READ_REGION
from texelcheck.expected.checks.keys import FILLS, KEYS
from texelcheck.expected.formats.targets import CUBE_MAP
from texelcheck.expected.spec.requirements import problem
from texelcheck.fixtures.plan import crossed, product
from texelcheck.suites import tiers
from texelcheck.suites.large_sizes import ACROSS_TILES, TILED, WHOLE_TILES, with_layers
from texelcheck.suites.samples import MEMORY, MOST_TARGETS

CLEARS = ("clear", "clear_texture")
OTHER_FILLS = [name for name in FILLS if name not in CLEARS]
EXTENTS = ("whole", "part")


def reads_of(plan, internal_format, targets, sizes, histories, states=MEMORY):
    """Of the histories that the format and the target can have. Each size is that of one texture."""
    for target in targets:
        textures = {each["size"]: each for each in (with_layers(plan, target, size) for size in sizes)}
        calls = [BY_NAME if target == CUBE_MAP else "glGetTexImage"]
        cases = plan.cases(
            calls, internal_format, [target], None, crossed(textures.values(), histories), states
        )
        yield from (case for case in cases if not problem(case))


@tiers.FAST_CLEARS
def test_clears(
    plan,
    internal_format,
    fills=CLEARS,
    values=KEYS["clear_value"].values,
    filled=EXTENTS,
    targets=("2D", "2D_ARRAY"),
    sizes=(TILED, WHOLE_TILES),
):
    """To the mixes of 0 and 1 that hardware has codes for, and to other colours: whole, and scissored."""
    histories = product(filled_by=fills, filled=filled, clear_value=values)
    return reads_of(plan, internal_format, targets, sizes, histories)


@tiers.LARGE_FILLS
def test_draws_and_copies(plan, internal_format, fills=OTHER_FILLS, filled=EXTENTS, targets=MOST_TARGETS):
    """A draw leaves cells of one colour, which compress well. A copy brings noise, which does not."""
    return reads_of(plan, internal_format, targets, [TILED], product(filled_by=fills, filled=filled))


@tiers.REGION_OF_A_LARGE_FILL
def test_region_of_a_fill(plan, internal_format, fills=("clear", "draw")):
    """A read or an upload of a part has to resolve the tiles that it touches, and to spare the others."""
    textures = crossed([with_layers(plan, "2D", TILED)], product(filled_by=fills))
    for calls in ([READ_REGION], ["glTexSubImage2D"]):
        yield from plan.cases(calls, internal_format, ["2D"], None, textures, crossed(ACROSS_TILES, MEMORY))


@tiers.LARGE_DERIVED
def test_mipmaps_and_views(plan, internal_format, targets=("2D", "2D_ARRAY", CUBE_MAP)):
    """Levels generated from an upload or a clear, and a view of a later layer in another format."""
    generated = product(levels=["all"], generate_mipmap=[True], filled_by=["upload", "clear"])
    yield from reads_of(plan, internal_format, targets, [TILED], generated, product(level=[1, 2, 5]))
    views = product(view_of=["2D_ARRAY"], view_min_layer=[1], source_format=[None, "RGBA8", "R32UI"])
    yield from reads_of(plan, internal_format, ["2D"], [TILED], views)

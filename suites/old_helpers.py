"""Helpers that release 2ebefea gave to a user's own suites, reached through expected/old_paths.txt."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from texelcheck.expected.checks import calls as _calls
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KIND_OF
from texelcheck.expected.spec.shared.texture import can_hold
from texelcheck.fixtures.plan import PLAIN, crossed, takes
from texelcheck.suites import samples
from texelcheck.suites.history.textures import read_every_image, with_textures
from texelcheck.suites.pixel_store import ALL_KEYS, EVERY_MIX, pixel_stores
from texelcheck.suites.tiers import natural_pair

IMAGE, SUB_IMAGE, BY_NAME = "glTexImage", "glTexSubImage", "glTextureSubImage"
_STEMS = {IMAGE: _calls.IMAGE_CALLS, SUB_IMAGE: _calls.SUB_CALLS, BY_NAME: _calls.SUB_CALLS_BY_NAME}


def tiered(values, quick):
    later = pytest.mark.tier("default")
    ids = {value: "-".join(value) if isinstance(value, tuple) else value for value in values}
    return [pytest.param(value, marks=() if value in quick else later, id=id) for value, id in ids.items()]


def for_each_layout(test):
    layouts = tiered(samples.TRIPLES + samples.LEGACY_TRIPLES, samples.QUICK_TRIPLES)

    @pytest.mark.parametrize("layout", layouts)
    def test_layout(checks, layout):
        if layout not in samples.LEGACY_TRIPLES:
            checks.run(test(checks.plan.for_both_profiles, layout))
        elif checks.plan.capabilities.profile == "compatibility":
            checks.run(test(replace(checks.plan, primary=True), layout))

    return test_layout


def for_each_format(formats, quick):
    rest = [name for name in formats if name not in quick]
    groups = [pytest.param(quick, id="first")] + [
        pytest.param(rest[at : at + 12], marks=pytest.mark.tier("default"), id=f"from-{rest[at]}")
        for at in range(0, len(rest), 12)
    ]

    def decorate(test):
        @pytest.mark.parametrize("internal_formats", groups)
        def test_group(checks, internal_formats):
            cases = []
            for name in internal_formats:
                test(SimpleNamespace(plan=checks.plan, run=cases.extend), name)
            checks.run(cases)

        return test_group

    return decorate


def is_home(plan, internal_format):
    is_legacy = INTERNAL_FORMATS[internal_format].is_legacy
    return plan.capabilities.profile == "compatibility" if is_legacy else plan.primary


def run_where_due(checks, cases):
    checks.run(cases if checks.plan.primary or checks.plan.tier != "quick" else [])


def run_at_home(checks, internal_format, cases):
    is_in_both = internal_format == samples.RGTC1 and checks.plan.tier == "exhaustive"
    if is_in_both or is_home(checks.plan, internal_format):
        checks.run(cases)


def cases_of(plan, stems, internal_format, targets, pairs=None, variants=PLAIN):
    calls = [call for stem in stems for call in _STEMS.get(stem, [stem])]
    internal, any_target = INTERNAL_FORMATS.get(internal_format), _STEMS.keys().isdisjoint(stems)
    targets = [each for each in targets if internal is None or can_hold(KIND_OF[each], internal)]
    return plan.cases(calls, internal_format, targets, pairs, PLAIN, variants, any_target)


def region_reads(plan, internal_format, targets, pairs=None, variants=PLAIN):
    return cases_of(plan, [_calls.READ_REGION], internal_format, targets, pairs, variants)


def block_cases(plan, calls, target, internal_format, *groups):
    return plan.cases(calls, internal_format, [target], states=crossed(*groups), any_target=True)


def store_states(plan, direction):
    return pixel_stores(direction, plan.pick((1, ALL_KEYS), (1, 2, ALL_KEYS), EVERY_MIX))


def targets_for(plan, internal_format):
    is_wide = plan.pick(False, internal_format == samples.BPTC, True)
    return samples.targets_of(internal_format, samples.BLOCK_TARGETS if is_wide else ["2D"])


def suiting(target, calls):
    return [call for call in calls if target not in (FACES if _calls.CALLS[call].by_name else [CUBE_MAP])]


def call_for(stem, target):
    if stem not in _STEMS:
        return None if stem.startswith(("glGetTexture", BY_NAME)) and target in FACES else stem
    return next((call for call in _STEMS[stem] if takes(_calls.CALLS[call], target)), None)


def upload_calls(target):
    return [call for call in _calls.BLOCK_UPLOAD_CALLS if takes(_calls.CALLS[call], target)]


def possible(plan, internal_format, kind, pasts):
    return list(with_textures(plan, internal_format, kind, pasts))


def every_image(plan, internal_format, kinds, pasts):
    calls = plan.pick(["glGetTexImage"], ["glGetTexImage", "glGetTextureImage"], _calls.READ_CALLS)
    pairs = None if plan.tier == "exhaustive" else natural_pair
    if not is_home(plan, internal_format):
        kinds = ["2D"] if "2D" in kinds and internal_format == "RGBA8" and plan.tier != "quick" else []
    return [*read_every_image(plan, internal_format, pasts, kinds, calls, pairs)]

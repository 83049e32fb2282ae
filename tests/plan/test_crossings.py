"""The default tier crosses every key with all that it can go with, and a new key or call moves no check."""

from collections import defaultdict
from itertools import combinations, product

import pytest
from release.pins import RELEASES, pinned_contexts

from support.planning import cases_of
from texelcheck.expected.checks.calls import CALLS, NO_PIXELS
from texelcheck.expected.checks.case import Case, Options
from texelcheck.expected.checks.keys import KEYS
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.targets import KINDS, READABLE
from texelcheck.expected.results.traits import RESULT, expectation, trait
from texelcheck.expected.spec.names import parse_name
from texelcheck.expected.spec.requirements import problem
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor
from texelcheck.fixtures.plan import Plan, takes
from texelcheck.fixtures.validity import is_valid
from texelcheck.suites.crossing import cover
from texelcheck.suites.crossing.test_crossings import cover as planned

stored_as = trait("stored_as").derive
ONE_OF_EACH_CLASS = {stored_as(name): name for name in reversed(INTERNAL_FORMATS)}


class Tier:
    """What some cases set together. It uses nothing of the cover's: what can go together is found by
    putting the keys of two cases into one, and asking whether that has a name.
    """

    def __init__(self, cases):
        self.crossed, self.examples = set(), defaultdict(dict)
        fields, classes = defaultdict(set), {name: stored_as(name) for name in {case[2] for case in cases}}
        for case in {(*case[:3], case.options): case for case in cases if case.options.given}.values():
            names = tuple(case.options.given)
            if names not in fields:
                self.crossed.update(combinations(names, 2))
            fields[names].update((case.call, case.target, classes[case.internal_format]))
        for names, met in fields.items():
            self.crossed.update(product(names, met))
        for case in sorted(
            {case.options: case for case in cases}.values(), key=lambda it: len(it.options.text)
        ):
            for name in case.options.given if case.internal_format in INTERNAL_FORMATS else ():
                self.examples[name].setdefault(
                    (case.use, case.internal_format.startswith("COMPRESSED")), case
                )

    def missing(self):
        """Each crossing that no case has, with a name that could have it."""
        tries = [(pair, self._merged(*pair)) for pair in combinations(KEYS, 2)]
        for name in KEYS:
            tries += [((name, call), self._with_call(name, CALLS[call])) for call in CALLS]
            tries += [((name, target), self._with_target(name, target)) for target in (*READABLE, "CUBE_MAP")]
            tries += [((name, each), self._with_class(name, each)) for each in ONE_OF_EACH_CLASS]
        found = {
            pair: next((x for x in cases if not problem(x)), None)
            for pair, cases in tries
            if pair not in self.crossed
        }
        return {pair: case.name for pair, case in found.items() if case}

    def _merged(self, first, second):
        for one, other in product(self.examples[first].values(), self.examples[second].values()):
            if one.use in KEYS[second].suits or other.use in KEYS[first].suits:
                keys = one.options.given | other.options.given
                yield from (case._replace(options=Options(**keys)) for case in (one, other))

    def _with_call(self, name, call):
        targets = [target for target in ("1D", "2D", "3D") if takes(call, target)]
        for case, target in product(self.examples[name].values(), targets):
            pair = INTERNAL_FORMATS[case.internal_format].natural_pair if call.has_pixels else NO_PIXELS
            yield Case(call.name, target, case.internal_format, *pair, case.options)

    def _with_target(self, name, target):
        cases = (case for case in self.examples[name].values() if takes(CALLS[case.call], target))
        return (case._replace(target=target) for case in cases)

    def _with_class(self, name, stored):
        internal = INTERNAL_FORMATS[ONE_OF_EACH_CLASS[stored]]
        for case in self.examples[name].values():
            pair = internal.natural_pair if CALLS[case.call].has_pixels else NO_PIXELS
            yield Case(*case[:2], internal.name, *pair, case.options)


@pytest.fixture(scope="module")
def default():
    return cases_of("default", pinned_contexts(RELEASES[0]))


def test_no_crossing_is_missing(default):
    """For one that is named here, declare in keys.py what its keys need beside them."""
    tier = Tier(default)
    missing = tier.missing()
    assert not missing, "".join(
        f"\n{one} with {other}, as in {name}" for (one, other), name in missing.items()
    )
    assert KEYS.keys() - tier.examples.keys() == set()

    hidden = [("unpack_skip_pixels", "red_scale"), ("blend", "3D"), ("level", "glGetTextureImage")]
    hidden.append(("fog", "snorm"))
    tier.crossed.difference_update(hidden)
    assert list(tier.missing().keys() ^ hidden) == []


@pytest.mark.parametrize("name", sorted(KEYS.keys() - {"seed"}))
def test_a_key_declares_enough_to_be_in_a_valid_call(name):
    alone = (cover.case_for(cover.Crossing((name,), target=target)) for target in (*KINDS, *READABLE))
    cases = (case for case in alone if case)
    case = next((case for case in cases if is_valid(case) or cover.is_never_valid(name)), None)
    assert case and name in case.options.given, "declare it with .trying(...) and .beside(...)"


def test_a_new_key_or_call_adds_checks_and_moves_none(monkeypatch):
    def checks():
        for function in vars(cover).values():
            getattr(function, "cache_clear", lambda: None)()
        return {cover.case_for(each) for each in cover.crossings() if each.number % 8 == 0} - {None}

    with monkeypatch.context() as earlier:
        earlier.setattr(cover, "KEYS", {name: key for name, key in KEYS.items() if name != "sampled"})
        earlier.setattr(
            cover, "CALLS", {name: call for name, call in CALLS.items() if name != "glGetnTexImageARB"}
        )
        before = checks()
    now = checks()
    assert before < now
    assert {"sampled" in case.options.given for case in now - before} == {False, True}
    assert all("sampled" in case.options.given or case.call == "glGetnTexImageARB" for case in now - before)


def test_the_calls_that_are_meant_to_be_valid_are_so_by_the_model():
    with Executor(DriverSettings()) as executor:
        cases = planned(Plan("quick", 0, executor.capabilities["core"], True), one_in=4, is_legacy=False)
        valid = [case for case in cases if is_valid(case)]
        verdicts = dict(zip(valid, executor.run(valid), strict=True))
    assert len(valid) > 0.85 * len(cases) > 500
    assert [case.name for case, it in verdicts.items() if not it.defects and expectation(it) != RESULT] == []


@pytest.mark.parametrize(
    "name",
    [
        "glTexSubImage2D/2D/RGBA8/RGBA/FLOAT/levels=all/generate_mipmap=1/automatic=1/profile=compatibility",
        "glTexSubImage2D/2D/RGBA8/RGBA/FLOAT/levels=2/redefined=same_size/redefined_levels=last/source_format=R32UI",
        "glGetTextureSubImage/2D/RGBA8/RGBA/FLOAT/levels=2/redefined=same_size/redefined_levels=last/source_format=R32UI",
        "glGetTexImage/2D/RGBA8/RGBA/FLOAT/size=8x8/levels=all/level=2/base_level=1/max_level=2/level_range_set=after/filled_by=clear/generate_mipmap=1",
        "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE/steps=clear+define.thread+clear",
        "glGetTexLevelParameteriv/BUFFER/RG8I/NONE/NONE/parameter=WIDTH",
        "glTexImage2DMultisample/PROXY_2D_MULTISAMPLE/SRGB/NONE/NONE",
    ],
)
def test_keys_that_once_gave_a_false_alarm_together(name):
    with Executor(DriverSettings()) as executor:
        (verdict,) = executor.run([parse_name(name)])
    assert not verdict.defects and not verdict.skipped


@pytest.mark.parametrize(
    "name",
    [
        "glGetTextureSubImage/2D/COMPRESSED_RGBA/RGBA/FLOAT/pack_row_length=1",
        "glGetTexImage/2D/RGBA8/RGBA/FLOAT/levels=2/redefined=from_larger/redefined_levels=last/pack_row_length=6",
    ],
)
def test_rows_cannot_overlap_in_any_read(name):
    with pytest.raises(ValueError, match="would overlap"):
        parse_name(name)

"""The search for a box: a set of values for each trait, that holds failed checks and no passed one."""

from __future__ import annotations

from functools import reduce
from itertools import accumulate
from operator import or_

import numpy as np
from numpy.typing import NDArray

from ....expected.results.ledger import Mask
from ....expected.results.pattern import Pattern
from .sample import Matrix, Space

COST_OF_VALUE = 0.08  # beside about 1 for a condition
COST_OF_DEFAULT = 1.5  # most checks leave a key alone, so that a failed one does is seldom the cause


def best_box(space: Space, failed: Matrix, passed: Matrix) -> Pattern | None:
    """A short description of many failed checks that fits no passed one; None if none can be told apart."""
    inside = _narrow(space, failed, passed)
    if inside is None:
        return None
    while True:
        allowed = space.count(inside) > 0
        traits = cheapest_traits(space, allowed, passed)
        for at in traits:
            allowed[_safe_additions(space, at, traits, allowed, failed, passed)] = True
        wider = failed[allowed[failed[:, traits]].all(axis=1)]
        if len(wider) == len(inside):
            return describe(space, traits, allowed, passed)
        inside = wider


def bounding_box(space: Space, failed: Matrix, passed: Matrix) -> Pattern:
    """What all the failed checks have in common, as far as it keeps passed ones out."""
    allowed = space.count(failed) > 0
    outside = passed[~allowed[passed].all(axis=1)]
    return describe(space, cheapest_traits(space, allowed, outside), allowed, outside)


def describe(space: Space, traits: list[int], allowed: Mask, passed: Matrix) -> Pattern:
    """Turns conditions into "anything but" one after the other, each time keeping every passed check out."""
    allowed, terms = allowed.copy(), []
    for at in sorted(traits):
        barred = _near_misses(space, at, traits, allowed, passed) > 0
        terms.append(space.term(at, allowed, barred))
        if terms[-1].negated:
            allowed[space.spans[at]] |= ~barred[space.spans[at]]
    return Pattern(tuple(terms))


def cheapest_traits(space: Space, allowed: Mask, passed: Matrix) -> list[int]:
    """Few and plain traits that together keep out every passed check that the whole box keeps out."""
    outside = ~allowed[passed]
    useful = np.flatnonzero(outside.any(axis=0))
    packed = np.packbits(np.ascontiguousarray(outside[:, useful].T), axis=1)
    keeps_out = {
        at: int.from_bytes(bits.tobytes(), "big") for at, bits in zip(useful.tolist(), packed, strict=True)
    }
    everything = reduce(or_, keeps_out.values(), 0)
    costs = _costs(space, allowed).tolist()

    def pruned(traits: list[int], keep: int = -1) -> list[int]:
        """Drops, the most expensive first, each trait that the others make needless."""
        order = sorted(traits, key=lambda at: -costs[at])
        later = list(accumulate(map(keeps_out.__getitem__, reversed(order)), or_, initial=0))[-2::-1]
        kept, so_far = [], 0
        for at, rest in zip(order, later, strict=True):
            if at == keep or so_far | rest != everything:
                kept.append(at)
                so_far |= keeps_out[at]
        return kept

    def price(traits: list[int]) -> float:
        return float(sum(costs[at] for at in traits))

    greedy: list[int] = []
    left = everything
    while left:
        greedy.append(max(keeps_out, key=lambda at: (keeps_out[at] & left).bit_count() / costs[at]))
        left &= ~keeps_out[greedy[-1]]
    best = min(pruned(greedy), pruned(list(keeps_out)), key=price)
    while True:
        shares = [
            everything & ~reduce(or_, (keeps_out[other] for other in best if other != at), 0) for at in best
        ]
        alternatives = {at for share in shares for at, bits in keeps_out.items() if bits & share == share}
        swaps = (pruned([*best, at], keep=at) for at in sorted(alternatives.difference(best)))
        better = min(swaps, key=price, default=best)
        if price(better) >= price(best) - 1e-9:
            return best
        best = better


def most_selective(space: Space, allowed: Mask, passed: Matrix) -> tuple[int, float]:
    """The trait that keeps out the most passed checks for its cost, and the share that it keeps out."""
    shares = (~allowed[passed]).mean(axis=0)
    at = int(np.argmax(shares / _costs(space, allowed)))
    return at, float(shares[at])


def _costs(space: Space, allowed: Mask) -> NDArray[np.float64]:
    inside, outside = (
        np.bincount(space.trait_of[mask], minlength=len(space.names)) for mask in (allowed, ~allowed)
    )
    costs: NDArray[np.float64] = space.costs + COST_OF_VALUE * np.minimum(inside, 2 * outside)
    costs[space.trait_of[allowed & space.is_default]] += COST_OF_DEFAULT
    return costs


def _narrow(space: Space, failed: Matrix, passed: Matrix) -> Matrix | None:
    """Keeps the most distinctive part of the failed checks, until no passed check is among them."""
    while True:
        hits = space.count(failed)
        passed = passed[(hits > 0)[passed].all(axis=1)]
        if not len(passed):
            return failed
        misses = space.count(passed)
        # Each value is tried as "is" and as "is not"; the score is FOIL's information gain.
        kept = np.stack([hits, len(failed) - hits])
        wrong = np.stack([misses, len(passed) - misses])
        gain = kept * np.log(
            (kept + 1e-9) / (kept + wrong + 1e-6) * (len(failed) + len(passed)) / len(failed)
        )
        gain = np.where((kept > 0) & (kept < len(failed)), gain / space.costs[space.trait_of], -np.inf)
        if gain.max(initial=-np.inf) == -np.inf:
            return None
        negated, value = np.unravel_index(gain.argmax(), gain.shape)
        failed = failed[(failed[:, space.trait_of[value]] == value) != negated]


def _near_misses(space: Space, at: int, traits: list[int], allowed: Mask, checks: Matrix) -> Matrix:
    """By value of one trait, how many checks meet the conditions on all the other traits."""
    others = [other for other in traits if other != at]
    return space.count(checks[allowed[checks[:, others]].all(axis=1), at])


def _safe_additions(
    space: Space, at: int, traits: list[int], allowed: Mask, failed: Matrix, passed: Matrix
) -> Mask:
    gains, losses = (_near_misses(space, at, traits, allowed, checks) for checks in (failed, passed))
    safe: Mask = (gains > 0) & (losses == 0)
    return safe

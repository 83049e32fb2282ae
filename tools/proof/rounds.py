"""Folding the rounds of a trace, so that its proof stays short."""

from __future__ import annotations

from ...fixtures.gl.trace import Round, Step


def folded(steps: list[Step], rounds: int, has_wrong_result: bool) -> list[Step]:
    """The first round also makes what all share, so the second stands for the others.

    A wrong result ends the rounds, and the one that shows it is kept. A crash seldom comes in the same
    round twice, so its proof makes them all.
    """
    starts = [at for at, step in enumerate(steps) if isinstance(step, Round)]
    if len(starts) < 3:
        return steps
    first, second, last = steps[: starts[1]], steps[starts[1] + 1 : starts[2]], steps[starts[-1] :]
    if has_wrong_result:
        return [*first, Round(len(starts) - 2), *second, *last]
    return [*first, Round(rounds - 1), *second, Round()]

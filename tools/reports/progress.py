"""The line that shows how far a run has come."""

from __future__ import annotations

import shutil
import time
from collections.abc import Callable

from .wording import counted

REDRAW_SECONDS, LOG_SECONDS = 0.1, 10.0


class Progress:
    """Redraws one line on a terminal. A log gets a new line now and then, so that CI sees progress."""

    def __init__(
        self, write: Callable[[str], None], redraw: bool, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._write, self._redraw, self._clock = write, redraw, clock
        self._start = self._last_shown = clock()
        self._tests = self._checks = self._unexpected = self._width = 0

    def advance(self, checks: int, unexpected: int, total_tests: int) -> None:
        self._tests += 1
        self._checks += checks
        self._unexpected += unexpected
        now = self._clock()
        if now - self._last_shown >= (REDRAW_SECONDS if self._redraw else LOG_SECONDS):
            self._last_shown = now
            percent = 100 * self._tests // max(total_tests, self._tests)
            done = f"{counted(self._checks, 'check')}, {counted(self._unexpected, 'unexpected failure')}"
            self.show(f"[{percent:3}%] {done}, {now - self._start:.0f} s")

    def show(self, text: str) -> None:
        if self._redraw:
            text = text[: shutil.get_terminal_size().columns - 1]  # a wrapped line cannot be redrawn
            self._write(f"\r{text:<{self._width}}\r")
            self._width = len(text)
        elif text:
            self._write(text + "\n")

    def clear(self) -> None:
        self.show("")

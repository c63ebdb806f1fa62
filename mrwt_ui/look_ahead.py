"""Sizes the next rotor counts while the room looks at this one, so that stepping the slider does not wait for them."""

import threading
from collections import deque
from collections.abc import Iterable
from contextlib import suppress

from mrwt_core import Design, evaluate
from mrwt_ui.job_queue import share_the_interpreter

_DELAY_S = 0.6  # The page on its way comes first.


class LookAhead:
    """One thread for the whole server, and the latest wish wins. The results stay in the cache of sized structures."""

    def __init__(self) -> None:
        self._wanted: deque[Design] = deque()
        self._sizing: Design | None = None
        self._running = False
        self._changed = threading.Condition()

    def want(self, designs: Iterable[Design]) -> None:
        with self._changed:
            self._wanted = deque(designs)
            if self._wanted and not self._running:
                self._running = True
                timer = threading.Timer(_DELAY_S, self._work)
                timer.daemon = True
                timer.start()

    def give_way_to(self, design: Design) -> None:
        """Drop what has not begun. If this design has, wait for it rather than size it twice."""
        with self._changed:
            self._wanted.clear()
            self._changed.wait_for(lambda: self._sizing != design)

    def _next(self) -> Design | None:
        with self._changed:
            self._sizing = self._wanted.popleft() if self._wanted else None
            self._running = self._sizing is not None
            self._changed.notify_all()
            return self._sizing

    def _work(self) -> None:
        share_the_interpreter()
        while design := self._next():
            with suppress(Exception):  # Whoever asks for this design will meet the error, and be told.
                evaluate(design)


AHEAD = LookAhead()

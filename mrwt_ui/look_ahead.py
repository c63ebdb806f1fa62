"""Sizes the other rotor counts while the room looks at this one, so that the slider need not wait for them."""

import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from math import log

from mrwt_core import Design, InputError
from mrwt_core.evaluate import array_briefs
from mrwt_core.structure.brief import Brief
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.sizing import size_ahead
from mrwt_ui.job_queue import share_the_interpreter
from mrwt_ui.jobs import QUEUE

_QUIET_S = 0.05  # For a page's last messages to go out.
_POLL_S = 0.025
_ALL_UP_TO = 45
_NEAR, _NEAR_UP_TO = 1.35, 100  # Larger counts only within this ratio of the present one.
_SLOWEST_COUNTS = (7, 8, 15, 16, 17, 18, 19)  # Those with the most steps for fatigue, and the most members.
_KEPT = 64  # One design's counts need about 45, in 60 MB.


class LookAhead:
    """One thread for the whole server, and the latest wish wins. It stands still while a page or a study runs."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._wish: tuple[Design, Iterable[int]] | None = None
        self._pages, self._quiet_at = 0, 0.0
        self._sizing: Brief | None = None
        self._awaited = self._running = False
        self._fulfilled: list[Brief] = []
        self._kept: dict[Brief, Sized] = {}

    def want(self, design: Design, counts: Iterable[int]) -> None:
        with self._changed:
            self._wish = design, counts
            if not self._running:
                self._running = True
                threading.Thread(target=self._work, name="mrwt-look-ahead", daemon=True).start()

    @contextmanager
    def paused(self) -> Iterator[None]:
        with self._changed:
            self._pages += 1
        try:
            yield
        finally:
            with self._changed:
                self._pages -= 1
                self._quiet_at = time.monotonic() + _QUIET_S

    def finish(self, design: Design) -> None:
        """If this design is half sized, wait for it rather than size it twice."""
        if (begun := self._sizing) and begun in array_briefs(design):
            with self._changed:
                self._awaited = self._sizing is begun
                self._changed.notify_all()
                self._changed.wait_for(lambda: self._sizing is not begun)

    def _wait_for_quiet(self) -> None:
        with self._changed:
            while not self._awaited and (self._pages or QUEUE.busy or time.monotonic() < self._quiet_at):
                self._changed.wait(_POLL_S)

    def _work(self) -> None:
        share_the_interpreter()
        while True:
            self._wait_for_quiet()
            with self._changed:
                wish, self._wish = self._wish, None
                if wish is None:
                    self._running = False
                    return
            with suppress(Exception):  # Whoever asks for that design will meet the error, and be told.
                self._fulfil(*wish)

    def _fulfil(self, design: Design, counts: Iterable[int]) -> None:
        if (own := array_briefs(design)) == self._fulfilled:  # As after a site slider.
            return
        self._fulfilled = []
        for brief in _in_turn(design, counts):
            self._wait_for_quiet()
            if self._wish:
                return
            self._keep(brief)
        self._fulfilled = own

    def _keep(self, brief: Brief) -> None:
        self._sizing = brief
        try:
            kept = self._kept
            kept[brief] = kept.pop(brief) if brief in kept else size_ahead(brief, self._wait_for_quiet)
        finally:
            with self._changed:
                self._sizing, self._awaited = None, False
                self._changed.notify_all()
        if len(self._kept) > _KEPT:
            del self._kept[next(iter(self._kept))]


def _in_turn(design: Design, counts: Iterable[int]) -> Iterator[Brief]:
    """The neighbours, then the spars that a jump would wait longest for, then the rest. Each lot nearest first."""
    present = design.array.rotor_count
    gaps = sorted((abs(log(count / present)), count) for count in counts if count != present)
    near = [count for gap, count in gaps if 1 < count <= (_NEAR_UP_TO if gap < log(_NEAR) else _ALL_UP_TO)]
    neighbours, others = near[:2], near[2:]
    yield from _briefs(design, neighbours)
    slowest = _briefs(design, [count for count in others if count in _SLOWEST_COUNTS])
    yield from (brief for brief in slowest if brief.form == "spars")
    yield from _briefs(design, others)


def _briefs(design: Design, counts: list[int]) -> Iterator[Brief]:
    for count in counts:
        with suppress(InputError):  # A power curve may allow no more rotors.
            yield from array_briefs(design.with_changes({"array.rotor_count": count}))


AHEAD = LookAhead()

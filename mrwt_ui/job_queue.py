"""Long work, one job at a time, off the threads that draw pages. It knows nothing of Streamlit."""

import logging
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, Generic, Literal, TypeVar

from mrwt_core import InputError
from mrwt_core.study.parallel import Progress

APOLOGY = "Sorry, this study failed through a fault in mrwt. The details are in the server's log."
# A page gives up the interpreter at each NumPy call, and by default waits 5 ms to get it back from a busy job.
_SWITCH_INTERVAL_S = 2e-4

T = TypeVar("T")
State = Literal["waiting", "running", "finished", "stopped", "refused", "failed"]


def share_the_interpreter() -> None:
    sys.setswitchinterval(min(sys.getswitchinterval(), _SWITCH_INTERVAL_S))


class Stopped(BaseException):
    """Not an Exception, so that work which skips its failed points does not skip this too."""


class Job(Generic[T]):
    """`value` is the latest partial result, then the final one. `wanted` says whether anyone still waits for it."""

    def __init__(self, work: Callable[[Progress], T], wanted: Callable[[], bool] = lambda: True) -> None:
        self.state: State = "waiting"
        self.fraction = 0.0
        self.value: T | None = None
        self.message = ""
        self.ended = threading.Event()
        self._work: Callable[[Progress], T] | None = work
        self._wanted = wanted
        self._lock = threading.Lock()

    @property
    def live(self) -> bool:
        return not self.ended.is_set()

    def stop(self) -> None:
        """Ends it at once for its owner. The work itself ends at its next report."""
        self._end("stopped")

    def check(self) -> None:
        if self.live and not self._wanted():
            self.stop()

    def report(self, done: float, total: float, partial: T | None = None) -> None:
        self.check()
        with self._lock:
            if not self.live:
                raise Stopped
            self.fraction = min(max(done / total, 0.0), 1.0) if total else 0.0
            if partial is not None:
                self.value = partial

    def run(self) -> None:
        with self._lock:
            if (work := self._work) is None:
                return
            self.state = "running"
        try:
            self._end("finished", value=work(self.report))
        except Stopped:
            pass
        except InputError as error:
            self._end("refused", error.on_screen)
        except BaseException:  # Even SystemExit: the worker has other people's jobs to run.
            logging.getLogger(__name__).exception("A study failed")
            self._end("failed", APOLOGY)

    def _end(self, state: State, message: str = "", value: T | None = None) -> None:
        with self._lock:
            if self.live:
                if state != "stopped":
                    self.value = value
                self.state, self.message, self._work = state, message, None
                self.ended.set()


class JobQueue:
    """First come, first served, on one thread that exists only while there is work. It keeps no result."""

    def __init__(self) -> None:
        self._jobs: list[Job[Any]] = []
        self._changed = threading.Condition()

    def submit(self, job: Job[Any]) -> None:
        with self._changed:
            self._jobs.append(job)
            if len(self._jobs) == 1:
                threading.Thread(target=self._serve, name="mrwt-studies", daemon=True).start()

    @property
    def busy(self) -> bool:
        return bool(self._jobs)

    def ahead_of(self, job: Job[Any]) -> int:
        """How many jobs must end before this one starts."""
        with self._changed:
            before = self._jobs[: self._jobs.index(job)] if job in self._jobs else []
        for other in before:
            other.check()
        return sum(other.live for other in before)

    def wait(self, timeout_s: float = 120.0) -> bool:
        """Until the queue is empty. False if the time ran out."""
        with self._changed:
            return self._changed.wait_for(lambda: not self._jobs, timeout_s)

    def _serve(self) -> None:
        share_the_interpreter()
        while True:
            job = self._jobs[0]
            job.check()
            job.run()
            with self._changed:
                del self._jobs[0]
                if not self._jobs:
                    self._changed.notify_all()
                    return


def with_grace(present: Callable[[], bool], grace_s: float) -> Callable[[], bool]:
    """False once `present` has been false for `grace_s`, so that a brief loss of the network drops nothing."""
    missed: float | None = None

    def wanted() -> bool:
        nonlocal missed
        now = time.monotonic()
        missed = since = None if present() else missed or now
        return since is None or now - since < grace_s

    return wanted

"""Independent evaluations on every core."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from multiprocessing import parent_process
from typing import Any, Protocol, TypeVar
from warnings import catch_warnings, simplefilter

from joblib import Parallel, delayed, parallel_config

from mrwt_core.structure.sizing import forget, size

Item = TypeVar("Item")
Result = TypeVar("Result")
_WORKER_STRUCTURES = 6  # It serves one study, which seldom comes back to an old one.
_IDLE_S = 60  # After this the workers leave, and free their memory.


class Progress(Protocol):
    """Told how much is done, and perhaps the result so far. It may raise, to stop the study."""

    def __call__(self, done: float, total: float, partial: Any = None, /) -> None: ...


def quietly(_done: float, _total: float, _partial: Any = None, /) -> None:
    """A `Progress` that tells nobody."""


def in_parallel(work: Callable[[Item], Result], items: Iterable[Item], workers: int = -1) -> Iterator[Result]:
    """Each item's result, in order, as it arrives. Items are drawn only as workers come free. -1 is every core."""
    with parallel_config("loky", inner_max_num_threads=1, idle_worker_timeout=_IDLE_S):
        pool = Parallel(workers, return_as="generator", batch_size=1)
    results = pool(delayed(_politely)(work, item) for item in items)
    try:
        for result in results:  # noqa: UP028 (`yield from` would close it before the warning is silenced)
            yield result
    finally:
        with catch_warnings():
            simplefilter("ignore")  # joblib warns of tasks left undone, which is what stopping means.
            results.close()


def _politely(work: Callable[[Item], Result], item: Item) -> Result:
    if parent_process():
        _give_way()
        if size.cache_info().currsize > _WORKER_STRUCTURES:
            forget()
    return work(item)


@cache
def _give_way() -> None:
    """A worker runs at low priority, so that the dashboard's sliders come first."""
    if hasattr(os, "nice"):
        os.nice(10)

"""Every combination of some inputs, as a row each. Nothing is held but the designs being worked on."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from hashlib import sha256
from itertools import islice, product
from typing import Any

from mrwt_core.design import Design
from mrwt_core.errors import InputError
from mrwt_core.evaluate import evaluate
from mrwt_core.study.parallel import in_parallel

Changes = dict[str, Any]
_SHARED = ("lcoe_per_mwh", "net_aep_mwh", "capex", "opex_per_year", "availability", "gross_aep_mwh")
RESULTS = (
    *_SHARED,
    "feasible",
    "structure_kind",
    "structure_mass_kg",
    *(f"single_{key}" for key in _SHARED),
    "error",
    "key",
)
_CONNECT_S = 10
_IN_FLIGHT_PER_THREAD = 4


def combinations(varied: Mapping[str, Sequence[Any]]) -> Iterator[Changes]:
    return (dict(zip(varied, values, strict=True)) for values in product(*varied.values()))


def key(base: Design, changes: Changes) -> str:
    """Names a row by all of its inputs, so that a restart never takes another design's row for its own."""
    values = {path: float(value) if type(value) is int else value for path, value in changes.items()}
    return "k" + sha256(f"{base.model_dump_json()}{sorted(values.items())}".encode()).hexdigest()[:15]


def row(base: Design, changes: Changes) -> dict[str, Any]:
    """A design that is refused, or that fails in any way, is a row with an `error`."""
    found = changes | {"feasible": False, "key": key(base, changes)}
    try:
        result = evaluate(base.with_changes(changes))
    except Exception as error:
        cause = "" if isinstance(error, InputError) else f"A fault in mrwt: {type(error).__name__}: "
        return found | {"error": cause + " ".join(str(error).split())}
    multi, single = result.multi.summary(), result.single.summary()
    return found | {
        **{name: multi[name] for name in (*_SHARED, "feasible")},
        "structure_kind": multi["structure"]["kind"],
        "structure_mass_kg": multi["structure"]["mass_kg"],
        **{f"single_{name}": single[name] for name in _SHARED},
        "error": " ".join(notice.text for notice in result.notices if notice.topic == "infeasible"),
    }


def rows(base: Design, wanted: Iterable[Changes], workers: int = -1) -> Iterator[dict[str, Any]]:
    return in_parallel(partial(row, base), wanted, workers)


def rows_on_dask(base: Design, wanted: Iterable[Changes], scheduler: str) -> Iterator[dict[str, Any]]:
    """In the order in which they finish. Every worker needs the same release of mrwt."""
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise InputError("A Dask scheduler needs the dask extra. Add it with: pip install distributed") from None
    try:
        client = Client(scheduler, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(
            f"No Dask scheduler answers at {scheduler!r}. Give a running one's address, such as tcp://host:8786."
        ) from None
    with client:
        waiting, running = iter(wanted), as_completed(loop=client.loop)
        sent: dict[Any, Changes] = {}

        def send() -> None:
            room = _IN_FLIGHT_PER_THREAD * max(sum(client.nthreads().values()), 1) - len(sent)
            for changes in islice(waiting, max(room, 0)):
                future = client.submit(partial(row, base, changes), key=key(base, changes))
                sent[future] = changes
                running.add(future)

        send()
        for future in running:
            changes = sent.pop(future)
            try:
                yield future.result()
            except KilledWorker:
                yield changes | {"feasible": False, "key": key(base, changes), "error": "Its worker died."}
            send()

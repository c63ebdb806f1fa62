"""Where cables run: the shortest paths from the hubs to the base, and the ties between them (Branney 2017, 6.3.2)."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree

from mrwt_core.arrays import Bools, Floats, Ints
from mrwt_core.layout import Layout
from mrwt_core.structure.model import Mesh

_NEIGHBOUR_PITCHES = 1.2


@dataclass(frozen=True, eq=False)
class Routes:
    """A tree of stations: the base (station 0), the hubs, and the forks. A parent comes before its children.

    Run i joins station i to its parent. `previous` holds the shortest paths from each station to every node.
    """

    points_m: Floats
    node: Ints
    parent: Ints
    hubs: Ints
    distance_m: Floats
    previous: Ints

    @cached_property
    def passes(self) -> Bools:
        """(station, run): whether the way from that station to the base takes that run."""
        passes = np.eye(len(self.node), dtype=bool)
        passes[0, 0] = False
        for station in range(1, len(self.node)):
            passes[station] |= passes[self.parent[station]]
        return passes

    def path_m(self, start: int, end: int) -> Floats:
        """The points from one station to another, along the members."""
        nodes = [self.node[start]]
        while nodes[-1] != self.node[end]:
            nodes.append(self.previous[end, nodes[-1]])
        return self.points_m[nodes]


@lru_cache(maxsize=32)
def along_members(mesh: Mesh) -> Routes:
    """Routes on the tubes of a structure. Stays carry no power cable."""
    return _routes(mesh.nodes, mesh.ends[~mesh.is_cable], mesh.supports, mesh.hubs)


@lru_cache(maxsize=32)
def between_hubs(layout: Layout) -> Routes:
    """Routes before there is a structure: from neighbour to neighbour, then down from the lowest row's middle."""
    points = np.column_stack([np.zeros(layout.count), layout.y_m, layout.z_m])
    lowest = np.flatnonzero(np.abs(layout.y_m[: layout.rows[0]]) < _NEIGHBOUR_PITCHES * layout.pitch_m)
    pairs = KDTree(points).query_pairs(_NEIGHBOUR_PITCHES * layout.pitch_m, output_type="ndarray")
    return _routes(points, pairs, lowest, np.arange(layout.count))


def _routes(points_m: Floats, ends: Ints, feet: Ints, hubs: Ints) -> Routes:
    base = len(points_m)
    points_m = np.vstack([points_m, points_m[feet].mean(axis=0) * [1, 1, 0]])
    ends = np.unique(np.sort(np.vstack([ends, np.column_stack([feet, np.full(len(feet), base)])])), axis=0)
    # The graph would read a length of zero as no edge.
    length = np.maximum(np.linalg.norm(points_m[ends[:, 0]] - points_m[ends[:, 1]], axis=1), 1e-6)
    graph = coo_array((length, tuple(ends.T.astype(np.int32))), shape=(base + 1, base + 1)).tocsr()
    to_base, toward = dijkstra(graph, directed=False, indices=base, return_predecessors=True)

    used: set[int] = set()
    for node in hubs.tolist():
        while node != base and node not in used:
            used.add(node)
            node = int(toward[node])
    forks = np.flatnonzero(np.bincount(toward[list(used)]) > 1)
    nodes = sorted({base, *hubs.tolist(), *forks.tolist()}, key=lambda node: (to_base[node], node))
    station = {node: i for i, node in enumerate(nodes)}
    parent = [0]
    for node in toward[nodes[1:]].tolist():
        while node not in station:
            node = int(toward[node])
        parent.append(station[node])
    distance, previous = dijkstra(graph, directed=False, indices=nodes, return_predecessors=True)
    at_hubs = np.array([station[hub] for hub in hubs.tolist()])
    return Routes(points_m, np.array(nodes), np.array(parent), at_hubs, distance[:, nodes], previous)


def groups(routes: Routes, most: int) -> list[list[int]]:
    """Rotors that share a branch, `most` or fewer at a time, gathered from the tips inward."""
    arriving: list[list[list[int]]] = [[] for _ in routes.node]
    for rotor, station in enumerate(routes.hubs):
        arriving[station].append([rotor])
    closed = []
    for station in reversed(range(len(arriving))):
        waiting = sorted(arriving[station], key=len)
        while sum(map(len, waiting)) > most:
            closed.append(waiting.pop())
        onward = arriving[routes.parent[station]] if station else closed
        onward.append([rotor for group in waiting for rotor in group])
    return [group for group in closed if group]


def meeting_station(routes: Routes, rotors: list[int]) -> int:
    """Where the routes of these rotors first all meet."""
    return int(np.flatnonzero(routes.passes[routes.hubs[rotors]].all(axis=0)).max(initial=0))


@dataclass(frozen=True, eq=False)
class Backup:
    """Ties, which stand open until a run fails. Loads are counts of rotors, the most after any single fault."""

    ends: list[tuple[int, int]]
    tie_load: list[int]
    run_load: Ints
    covered: Bools


def backup(routes: Routes, load: Ints, most_lost: int) -> Backup:
    """Tie every run that carries over `most_lost` rotors into a loop.

    Outermost run first, it takes the tie that protects the most load per metre. Where there is only one way down,
    as in a tower, that is a second cable beside the first. The search is greedy, so not always the cheapest.
    """
    passes, run_load = routes.passes, load.copy()
    covered, live = np.zeros(len(load), dtype=bool), load > 0
    live[0] = True
    ends, tie_load = [], []
    for run in np.flatnonzero(load > most_lost)[::-1]:
        if covered[run]:
            continue
        exposed = np.flatnonzero((load > most_lost) & ~covered)
        inside, outside = np.flatnonzero(passes[:, run] & live), np.flatnonzero(~passes[:, run] & live)
        near, far = (passes[np.ix_(side, exposed)].astype(float) for side in (inside, outside))
        protected = near * load[exposed] @ (1 - far).T + (1 - near) * load[exposed] @ far.T
        i, j = np.unravel_index(np.argmax(protected / routes.distance_m[np.ix_(inside, outside)]), protected.shape)
        start, end = int(inside[i]), int(outside[j])
        sides, carried = (passes[start] & ~passes[end], passes[end] & ~passes[start]), 0
        for own, other in (sides, sides[::-1]):
            for failed in exposed[own[exposed]]:
                # The rotors cut off feed backward to the tie, then down the other side of the loop.
                beyond = own & passes[:, failed]
                after = np.where(beyond, load[failed] - load, other * (load + load[failed]))
                run_load, carried = np.maximum(run_load, after), max(carried, int(load[failed]))
                covered[failed] = True
        ends.append((start, end))
        tie_load.append(carried)
    return Backup(ends, tie_load, run_load, covered)

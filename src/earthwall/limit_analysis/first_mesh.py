"""The first mesh: rings about each fan, triangulated by Delaunay, with its lines recovered by flips."""

from collections import deque
from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy.spatial import Delaunay, KDTree

from earthwall.arrays import Real
from earthwall.limit_analysis.mesh import Mesh, cross, distances, inside
from earthwall.limit_analysis.problem import XY, Problem

_RAYS = 20
_WHOLE_RAYS = 100
_NET = np.linspace(35, 85, 22), np.linspace(-80, 150, 46)  # degrees above the level, from the foot and from the top
_GROWTH = 1.7
_SNAP = 1e-7


def first_mesh(problem: Problem) -> Mesh:
    """In units of the problem's length."""
    polygon, fans = problem.corners / problem.length, _distinct(np.array(problem.fans) / problem.length)
    pieces = _pieces(problem, polygon)
    ends = pieces.reshape(-1, 2)
    gaps = np.linalg.norm(fans[:, None] - ends, axis=-1)
    largest = np.maximum(0.25, 0.12 * np.linalg.norm(fans - fans[0], axis=1))  # far from the wall, a fan may be coarse
    radii = np.clip(0.45 * np.where(gaps > 10 * _SNAP, gaps, np.inf).min(axis=1), 0.01, largest)
    rings = [_rings(index, fans, radii[index]) for index in range(len(fans))]
    chains = [_divided(start, end, fans, radii) for start, end in pieces]
    free, spacing = (np.concatenate(each) for each in zip(*rings, strict=True))
    free = free[inside(free, polygon) & (distances(free, pieces[:, 0], pieces[:, 1]).min(axis=1) > 0.45 * spacing)]
    return _triangulated(polygon, fans, chains, free)


def ray_mesh(problem: Problem) -> Mesh:
    """Whole rays from the first fan, crowded at the wall. They suit a stress that is linear along each."""
    assert problem.rays is not None
    (first, last), apex = problem.rays, problem.fans[0]
    turns = np.exp(1j * (first + (last - first) * np.linspace(0, 1, _WHOLE_RAYS + 1)[1:-1] ** 1.6))
    return _between_rays(problem, [(apex, turn) for turn in turns])


def net_mesh(problem: Problem) -> Mesh:
    """Rays from both corners of the end of a heel. They cross, and suit blocks that slide on one another."""
    assert problem.heel_end is not None
    fans = zip(problem.heel_end, _NET, strict=True)
    rays = [(apex, turn) for apex, angles in fans for turn in np.exp(1j * np.radians(angles))]
    return _between_rays(replace(problem, fans=[*problem.fans, *problem.heel_end]), rays)


def _between_rays(problem: Problem, rays: list[tuple[XY, complex]]) -> Mesh:
    reach = 3 * np.ptp(problem.corners, axis=0).sum()
    lines = (((x, y), (x + reach * turn.real, y + reach * turn.imag)) for (x, y), turn in rays)
    rayed = replace(problem, lines=(*problem.lines, *lines))
    polygon, fans = problem.corners / problem.length, _distinct(np.array(problem.fans) / problem.length)
    return _triangulated(polygon, fans, list(_pieces(rayed, polygon)), np.zeros((0, 2)))


def _triangulated(polygon: Real, fans: Real, chains: list[Real], free: Real) -> Mesh:
    points = _distinct(np.vstack([*chains, free]))
    placed = np.split(_indices(np.vstack(chains), points), np.cumsum([len(chain) for chain in chains[:-1]]))
    wanted = [pair for chain in placed for pair in pairwise(chain.tolist()) if pair[0] != pair[1]]
    frame = polygon.mean(axis=0) + 4 * np.ptp(polygon) * np.array([[-1, -1], [1.1, -1], [1, 1.2], [-1, 1]])
    points = np.vstack([points, frame])
    triangles = _constrained(points, Delaunay(points).simplices.astype(int), wanted)
    triangles = triangles[inside(points[triangles].mean(axis=1), polygon)]
    used, triangles = np.unique(triangles, return_inverse=True)
    return Mesh(points[used], triangles.reshape(-1, 3), _indices(fans, points[used]))


def _indices(wanted: Real, points: Real) -> Real:
    return KDTree(points).query(wanted)[1]


def _distinct(points: Real) -> Real:
    return np.delete(points, KDTree(points).query_pairs(_SNAP, output_type="ndarray")[:, 1], axis=0)


def _pieces(problem: Problem, polygon: Real) -> Real:
    """The outline and the inner lines, cut wherever they meet, without the parts outside the soil."""
    outline = np.stack([polygon, np.roll(polygon, -1, axis=0)], axis=1)
    lines = np.concatenate([outline, np.reshape(problem.lines, (-1, 2, 2)) / problem.length])
    lines = lines[np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1) > _SNAP]
    starts, ways = lines[:, 0], lines[:, 1] - lines[:, 0]
    turn = cross(ways[:, None], ways)
    shares = cross(starts - starts[:, None], ways) / np.where(np.abs(turn) > 1e-12, turn, np.nan)
    crossings = (starts[:, None] + shares[..., None] * ways[:, None])[
        (shares > 0) & (shares < 1) & (shares.T > 0) & (shares.T < 1)
    ]
    nodes = _distinct(np.vstack([lines.reshape(-1, 2), np.array(problem.fans) / problem.length, crossings]))
    found = set()
    for on, start, way in zip((distances(nodes, lines[:, 0], lines[:, 1]) < _SNAP).T, starts, ways, strict=True):
        order = np.flatnonzero(on)[np.argsort((nodes[on] - start) @ way)]
        found |= {tuple(sorted(pair)) for pair in pairwise(order.tolist())}
    pieces = nodes[np.array(sorted(found))]
    middles = pieces.mean(axis=1)
    return pieces[inside(middles, polygon) | (distances(middles, outline[:, 0], outline[:, 1]).min(axis=1) < _SNAP)]


def _rings(index: int, fans: Real, first: float) -> tuple[Real, Real]:
    """Points on rays from one fan, as far as it is the nearest, and the spacing there."""
    radii = first * _GROWTH ** np.arange(22)
    turns = np.exp(2j * np.pi * (np.arange(_RAYS) + 0.013) / _RAYS)
    offsets = (radii[:, None] * turns).ravel()
    points, spacing = fans[index] + np.column_stack([offsets.real, offsets.imag]), np.abs(offsets) * 2 * np.pi / _RAYS
    others = np.linalg.norm(points[:, None] - np.delete(fans, index, axis=0), axis=-1).min(axis=1, initial=np.inf)
    nearest = np.abs(offsets) < others * (1 - 0.03 * (index > 0))
    return points[nearest], spacing[nearest]


def _divided(start: Real, end: Real, fans: Real, radii: Real) -> Real:
    """With steps that grow away from the fans, as their rings do."""
    along = (1 - np.cos(np.linspace(0, np.pi, 400))) / 2  # crowded at the ends, where the fans are
    samples = start + along[:, None] * (end - start)
    away = np.linalg.norm(samples[:, None] - fans, axis=-1)
    size = np.maximum(np.log(_GROWTH) * away, np.where(away < radii, radii, 0)).min(axis=1)
    count = np.concatenate([[0], np.cumsum(np.linalg.norm(end - start) * np.diff(along) * 2 / (size[1:] + size[:-1]))])
    shares = np.interp(np.linspace(0, count[-1], max(round(count[-1]), 1) + 1), count, along)
    return start + shares[:, None] * (end - start)


def _constrained(points: Real, triangles: Real, wanted: list[tuple[int, int]]) -> Real:
    """Flip the edges that cross each wanted one until it appears (Sloan 1993)."""
    apex = {(a, b): c for each in triangles.tolist() for a, b, c in (each, each[1:] + each[:1], each[2:] + each[:2])}

    def crosses(a: Real, b: Real, c: Real, d: Real) -> Real:
        def apart(p: Real, q: Real, r: Real, s: Real) -> Real:
            first, second = (cross(points[q] - points[p], points[each] - points[p]) for each in (r, s))
            return (first * second < 0) & (np.minimum(np.abs(first), np.abs(second)) > 1e-14)

        return apart(a, b, c, d) & apart(c, d, a, b)

    for start, end in (pair for pair in wanted if pair not in apex):
        present = np.array([edge for edge in apex if edge[0] < edge[1]])
        queue = deque(map(tuple, present[crosses(start, end, *present.T)].tolist()))
        for _ in range(100 * len(queue) ** 2):
            if not queue:
                break
            a, b = queue.popleft()
            c, d = apex[a, b], apex[b, a]
            if not crosses(a, b, c, d):
                queue.append((a, b))
                continue
            del apex[a, b], apex[b, a]
            apex |= {(a, d): c, (d, c): a, (c, a): d, (d, b): c, (b, c): d, (c, d): b}
            if crosses(start, end, c, d):
                queue.append((c, d))
    return np.array([(a, b, c) for (a, b), c in apex.items() if a < b and a < c])

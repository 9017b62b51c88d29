"""Both bounds on ever finer meshes, each refined where the two fields disagree."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from earthwall.arrays import Real
from earthwall.limit_analysis.discrete import MeshError, Model, model_of
from earthwall.limit_analysis.first_mesh import first_mesh, net_mesh, ray_mesh
from earthwall.limit_analysis.lower import StressField, lower_bound
from earthwall.limit_analysis.problem import Problem, Side
from earthwall.limit_analysis.refinement import coarseness, grown
from earthwall.limit_analysis.solvers import Solvers
from earthwall.limit_analysis.surface_slide import SurfaceSlide, surface_slide
from earthwall.limit_analysis.upper import VelocityField, upper_bound
from earthwall.limit_analysis.verify import TOLERANCE, Mechanism, mechanism, stress_fault

MOST_TRIANGLES = 20_000
_ENLARGEMENTS = (1.0, 1.8, 3.2)
_GROWTH = 1.5
_NET_FROM = 700  # triangles, at which a round takes as long as the net of rays does
_CAUTION = 0.0015
Progress = Callable[[float | None, float | None, int], None]


@dataclass
class Bracket:
    """The best verified bounds on λ, or on the strength's divisor, with the fields that prove them."""

    problem: Problem
    low: float | None = None
    high: float | None = None
    stress: tuple[Model, StressField] | None = None
    velocity: tuple[Model, VelocityField, Mechanism] | None = None
    triangles: int = 0
    edges: frozenset[str] = frozenset()  # of front, behind and depth: those that the mechanism reaches
    detail: Problem | None = None  # the part that `velocity` belongs to, if not the whole
    slide: SurfaceSlide | None = None  # if that gives `high`, in which case `velocity` proves nothing
    alone: "Bracket | None" = None  # the ground's own safety, if it is not shown to stand with the wall held
    scale: float = 1.0  # of the domain
    late: bool = False  # the time ran out in the middle of the work

    @property
    def gap(self) -> float:
        return relative_gap(self.low, self.high)


def relative_gap(low: float | None, high: float | None) -> float:
    """The difference over the mean."""
    if low is None or high is None:
        return np.inf
    return 0.0 if abs(high - low) < 1e-7 else 2 * abs(high - low) / (abs(high) + abs(low))


@dataclass(frozen=True)
class Effort:
    """When to stop."""

    gap: float
    deadline: float  # on the monotonic clock
    triangles: int = MOST_TRIANGLES
    ceiling: float = np.inf  # a lower bound above this is enough
    floor: float = -np.inf  # and so is an upper bound below this


@dataclass
class _Root:
    """The search for the divisor at which one bound's margin is zero. The margin is nearly linear in 1/F."""

    divisor: float
    side: float  # −1 for the lower bound, which must stay below the root
    gap: float
    most: float  # no greater divisor is worth trying
    pinned: bool = False  # only the margin's sign at this divisor is wanted
    tried: list[tuple[float, float]] = field(default_factory=list)  # on this mesh
    slope: float = 0.6
    root: float | None = None
    misses: int = 0  # of the proof, in a row; each makes it aim further past the root

    def learn(self, margin: float | None) -> None:
        if self.pinned:
            return
        if margin is None:
            self.divisor = min(self.divisor * 1.25**self.side, self.most)
            return
        self.tried.append((1 / self.divisor, margin))
        if len(self.tried) > 1 and abs(step := self.tried[-1][0] - self.tried[-2][0]) > 1e-6:
            self.slope = float(np.clip((margin - self.tried[-2][1]) / step, 0.005, 20))
        root = 1 / float(np.clip(1 / self.divisor - margin / self.slope, 0.5 / self.divisor, 2 / self.divisor))
        self.misses = 0 if margin * self.side < 0 else self.misses + 1
        caution = min(max(_CAUTION, self.gap**2 / 2) * 1.6**self.misses, 0.1)
        self.root, self.divisor = min(root, self.most), min(root * (1 + self.side * caution), self.most)

    @property
    def settled(self) -> bool:
        close = bool(self.tried) and abs(self.tried[-1][0] * self.divisor - 1) < max(0.01, self.gap / 5)
        return close or self.pinned


def bracket(
    make: Callable[[float], Problem],
    gap: float,
    seconds: float,
    progress: Progress | None = None,
    guess: float = 1.5,
    ceiling: float = np.inf,
    triangles: int = MOST_TRIANGLES,
    cutoff: float = np.inf,
) -> Bracket:
    """`make` gives the problem with its domain scaled. It is enlarged while the mechanism reaches its edge.

    Refining ends after `seconds`. Even the first mesh is given up at `cutoff`, which is on the monotonic clock.
    """
    smaller = None
    effort = Effort(gap, time.monotonic() + seconds, triangles, ceiling)
    with Solvers(cutoff) as pool:
        for scale in _ENLARGEMENTS:
            run = _Run(make(scale), pool, effort, guess)
            run.found.scale = scale
            if run.refine(progress, scale != _ENLARGEMENTS[-1]):
                break
            guess = run.roots[1].root or guess
            smaller = run.found
        run.found.late = pool.late
    # Bounds on a domain that is too small, which say so, are better than none.
    return smaller if smaller and run.found.late and np.isinf(run.found.gap) else run.found


class _Run:
    """One problem, on one domain."""

    def __init__(self, problem: Problem, pool: Solvers, effort: Effort, guess: float) -> None:
        self.found, self.pool, self.effort = Bracket(problem), pool, effort
        self.mesh, self.reducing = first_mesh(problem), problem.margin is not None
        self.on_edge, most = 0.0, np.inf
        if slide := surface_slide(model_of(problem, self.mesh), self.reducing):
            self.found.slide, self.found.high, most = slide, slide.limit, max(slide.limit, 1e-3)
        gap = effort.gap
        aims = ((guess * (1 - gap / 3), -1, most * (1 - gap / 3)), (guess * (1 + gap / 3), 1, most))
        self.roots = [_Root(min(first, last), side, gap, last) for first, side, last in aims]

    @property
    def _done(self) -> bool:
        found, effort = self.found, self.effort
        above = found.low is not None and found.low > effort.ceiling
        below = found.high is not None and found.high < effort.floor
        return found.gap <= effort.gap or above or below

    def refine(self, progress: Progress | None, may_enlarge: bool) -> bool:
        """False if it stopped for the domain to be enlarged."""
        found, reducing, gap = self.found, self.reducing, self.effort.gap
        if found.problem.rays:
            self._try_rays()
        net_waits = found.problem.heel_end is not None
        for round_ in range(100):
            started = time.monotonic()
            shares = self._solve(first=not round_)
            took = time.monotonic() - started
            if not round_:
                shares = self._settle(shares)
            due = len(self.mesh.triangles) > _NET_FROM and self.effort.deadline - time.monotonic() > 4 * took
            if net_waits and due and not (self._done or found.alone):
                self._try_net()
                net_waits = False
            if found.alone or self.pool.late:
                break
            left, count = self.effort.deadline - time.monotonic(), len(self.mesh.triangles)
            # Time grows as the triangles to about the power 1.4. If two more rounds will not fit, make one large.
            affordable = (max(left, 0) / (took * (2.4 if reducing else 1.15))) ** 0.7
            growth = _GROWTH if affordable > _GROWTH**2 * 1.35 else min(affordable, 3.0)
            growth = min(growth, max((found.gap / gap) ** 1.5 * 1.1, 1.2)) if np.isfinite(found.gap) else growth
            near = self._done or (reducing and relative_gap(*(root.root for root in self.roots)) + 0.004 <= gap)
            spent = growth < 1.08 or count * growth > self.effort.triangles
            # A coarse mechanism may brush the edge, so it has two rounds to draw back unless it leans on it.
            sure = round_ >= 2 or near or spent or self.on_edge > 0.08
            if found.edges - found.problem.given_edges and may_enlarge and sure and left > 0:
                return False
            for _ in range(3 if reducing and (near or spent) and not self.roots[0].pinned else 0):
                if not self._done and (np.isinf(found.gap) or self.effort.deadline - time.monotonic() > took):
                    self._solve(first=np.isinf(found.gap))
            if progress:
                progress(found.low, found.high, count)
            if self._done or spent or shares is None:
                break
            self.mesh = grown(self.mesh, shares, max(growth, 1.08))
            for root in self.roots:
                root.tried.clear()
        return True

    def _settle(self, shares: Real) -> Real:
        """What only the first mesh needs."""
        problem = self.found.problem
        for _ in range(6 if self.reducing else 0):
            if not self._done and not self.pool.late and not all(root.settled for root in self.roots):
                shares = self._solve(first=True)
        if self.pool.late:
            return shares
        if self.found.low is None and problem.ground_alone and self._ground_stands(problem.ground_alone):
            shares = self._solve(first=True)
        for detail in problem.details:
            if not self.pool.late:
                self._try_detail(detail)
        return shares

    def _ground_stands(self, alone: Problem) -> bool:
        """If it does, the mesh that shows it takes the place of one that was too coarse for any stress field."""
        run = _Run(alone, self.pool, replace(self.effort, gap=0.001, ceiling=1.0, floor=1.0), 1.0)
        run.roots = [_Root(1.005, -1, 0.0, np.inf, pinned=True), _Root(0.999, 1, 0.0, np.inf, pinned=True)]
        run.refine(None, may_enlarge=False)
        if run.found.low is None or run.found.low < 1:
            self.found.alone = None if self.pool.late else run.found  # want of time shows nothing about the ground
            return False
        self.mesh = run.mesh
        return True

    def _try_rays(self) -> None:
        """Behind a plane back, a few long triangles often give a lower bound that thousands of others would not."""
        with suppress(MeshError):
            model = model_of(self.found.problem, ray_mesh(self.found.problem))
            self._keep_stress(model, self.pool.result(self.pool.submit(lower_bound, model, 2.0)), None)

    def _try_net(self) -> None:
        """A mesh that is split where it stands follows a slip line slowly. Behind a heel, rays often do better."""
        with suppress(MeshError):
            model = model_of(self.found.problem, net_mesh(self.found.problem))
            if velocity := self.pool.result(self.pool.submit(upper_bound, model, 2.0)):
                self._keep_velocity(model, velocity, mechanism(model, velocity), None)

    def _try_detail(self, detail: Problem) -> None:
        found, now = self.found, time.monotonic()
        ceiling = np.inf if found.high is None else found.high
        effort = Effort(self.effort.gap / 2, now + (self.effort.deadline - now) / 8, ceiling=ceiling)
        run = _Run(detail, self.pool, effort, self.roots[0].divisor)
        run.refine(None, may_enlarge=False)
        if run.found.high is not None and run.found.high < ceiling and not run.found.slide:
            found.high, found.velocity, found.detail = run.found.high, run.found.velocity, detail
            found.edges, found.slide = frozenset(), None

    def _keep_stress(self, model: Model, stress: StressField | None, divisor: float | None) -> None:
        if stress and stress_fault(model, stress) <= TOLERANCE and (divisor is None or stress.load >= 0):
            value = stress.load if divisor is None else divisor
            if self.found.low is None or value > self.found.low:
                self.found.low, self.found.stress = value, (model, stress)

    def _keep_velocity(
        self, model: Model, velocity: VelocityField | None, moving: Mechanism | None, divisor: float | None
    ) -> None:
        if not (velocity and moving and moving.fault <= TOLERANCE):
            return
        if moving.variable > 0 if divisor is None else moving.driving > moving.dissipated:
            found = self.found
            value = (moving.dissipated - moving.driving) / moving.variable if divisor is None else divisor
            if found.high is None or value < found.high:
                found.high, found.velocity, found.detail, found.slide = value, (model, velocity, moving), None, None

    def _solve(self, first: bool) -> Real:
        """Returns each triangle's share of the disagreement. The first mesh may run on to the cutoff."""
        found, mesh, reducing = self.found, self.mesh, self.reducing
        divisors = [root.divisor if reducing else 1.0 for root in self.roots]
        below, above = (model_of(found.problem, mesh, each) for each in divisors)
        seconds = np.inf if first else max(self.effort.deadline - time.monotonic(), 0.1)
        jobs = self.pool.submit(lower_bound, below, seconds), self.pool.submit(upper_bound, above, seconds)
        stress, velocity = self.pool.result(jobs[0]), self.pool.result(jobs[1])
        moving = mechanism(above, velocity) if velocity else None
        self._keep_stress(below, stress, divisors[0] if reducing else None)
        self._keep_velocity(above, velocity, moving, divisors[1] if reducing else None)
        if found.slide and velocity and moving:
            found.velocity = (above, velocity, moving)
        for root, solved in zip(self.roots, (stress, velocity), strict=True):
            if reducing:
                root.learn(solved.load if solved else None)
        if moving is None:
            return None
        found.triangles = len(mesh.triangles)
        # A slide on the surface is the same wherever the domain ends, if the stress field comes close to it.
        local = found.detail is not None or (found.slide is not None and self._done)
        shares = {} if local else _edge_shares(above, moving)
        self.on_edge = sum(shares.values())
        found.edges = frozenset(name for name, share in shares.items() if share > 0.003 and self.on_edge > 0.01)
        return coarseness(below, stress, moving)


def _edge_shares(model: Model, moving: Mechanism) -> dict[str, float]:
    """The share of all the straining that is in the triangles along each edge of the domain."""
    mesh = model.mesh
    work, far = mesh.areas * moving.shear.mean(axis=1), mesh.boundary[model.kind == Side.FAR]
    across = mesh.normals[far, 0]
    sides = {"front": across < -0.99, "behind": across > 0.99, "depth": np.abs(across) <= 0.99}
    return {name: work[np.unique(far[on] // 3)].sum() / max(work.sum(), 1e-300) for name, on in sides.items()}

"""One stage under one combination by limit equilibrium: the depth that it needs, and its forces there."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from earthwall.arrays import Real, some
from earthwall.walls.embedded.apparent import Apparent, corners, shared_out
from earthwall.walls.embedded.balance import BALANCES, FixedEarth, FreeEarth, Simplified, first_root
from earthwall.walls.embedded.beam import Actions
from earthwall.walls.embedded.excavation import Excavation, nodes_through
from earthwall.walls.embedded.limits import Limits, force_of
from earthwall.walls.embedded.on_elements import Coefficients
from earthwall.walls.embedded.plan import APPARENT

_SOFT_FLOOR = 0.2  # of the height: where the net pressure drives further down than this, an envelope alone is unsafe


@dataclass(frozen=True)
class Trial:
    given: Excavation
    method: str
    envelope: str | None

    @cached_property
    def site(self) -> Excavation:
        site = self.given
        if not self.envelope:
            return site
        marks = [*site.marks, *corners(site.support_depths, site.formation)]
        return replace(site, mesh=nodes_through(marks, site.reach, float(np.diff(site.nodes).max())))

    @cached_property
    def coefficients(self) -> Coefficients:
        return Coefficients(self.site)

    @cached_property
    def balance(self) -> Simplified:
        return BALANCES[self.method](self.site.support_depths)

    def limits(self, toes: Real) -> Limits:
        """Under several supports the toe is checked against the real pressures, which are the greater down there."""
        if self.envelope and self.method not in APPARENT:
            return Apparent(self.coefficients, toes, self.envelope)
        return Limits(self.coefficients, toes)

    def _root(self, balance: Simplified, share: float) -> float | None:
        start = self.site.formation + 1e-6
        if isinstance(balance, FixedEarth):
            free = self._root(FreeEarth(balance.supports), share)
            if free is None:
                return None
            start = free
        return first_root(lambda toes: balance.residual(self.limits(toes), share), start, self.site.reach)

    @cached_property
    def turning_toe(self) -> float | None:
        """The least depth at which the moments balance, with every factor."""
        return self._root(self.balance, self.site.factoring.for_depth)

    @cached_property
    def toe(self) -> float | None:
        """The same, and deep enough to take what an envelope leaves to the subgrade."""
        if self.turning_toe is None or self.method not in APPARENT:
            return self.turning_toe
        share, load = self.site.factoring.for_depth, -self.from_envelope.toe_force

        def short(toes: Real) -> Real:
            limits = self.limits(toes)
            return load + force_of(limits.depth, limits.net(share) * self.site.buried)

        return first_root(short, self.turning_toe, self.site.reach)

    @property
    def needed(self) -> float | None:
        """The length to build."""
        formation = self.site.formation
        return None if self.toe is None else formation + self.balance.allowance * (self.toe - formation)

    @cached_property
    def working_toe(self) -> float | None:
        """Where the forces are taken: at balance, with no global factor of safety."""
        factoring = self.site.factoring
        return self.turning_toe if factoring.required == 1 else self._root(self.balance, factoring.resistance)

    @cached_property
    def from_envelope(self) -> Actions:
        return shared_out(self.above_formation, self.method)

    @cached_property
    def above_formation(self) -> Limits:
        """With any envelope, and as little relief from seepage as any length would give."""
        if self.envelope:
            return Apparent(self.coefficients, self.site.formation, self.envelope, flow_toe=self.site.reach)
        return Limits(self.coefficients, self.site.formation, flow_toe=self.site.reach)

    def solutions(self, length: float) -> list[Actions]:
        """The first is the method's own. Any other is one that the wall as built must take too."""
        share = self.site.factoring.resistance
        at_balance = self.balance.actions(self.limits(self.working_toe or length), share)
        built = self.limits(length)
        drives = (built.net(share).min(axis=-1) > 0) & (built.depth[:, 1] > built.depth[:, 0])
        found = [at_balance]
        if self.working_toe and some(drives & (built.depth[:, 0] >= self.working_toe - 1e-5)):
            free = FreeEarth(self.balance.supports) if self.method == "fixed-earth" else self.balance
            found.append(free.actions(built, min(max(free.mobilised(built), 0.0), share)))
        if self.method not in APPARENT:
            return found
        soft = some(drives & (built.depth[:, 0] > (1 + _SOFT_FLOOR) * self.site.formation))
        return [self.from_envelope, *(found if soft else [])]

"""The coefficients and the loads on each element of an embedded wall."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from earthwall.arrays import Real, one, some
from earthwall.model.actions import Source
from earthwall.model.keys import fallback
from earthwall.pressure.passive import fall_in_front
from earthwall.walls.embedded import by_wedges
from earthwall.walls.embedded.excavation import Excavation
from earthwall.walls.embedded.layers import Layer
from earthwall.walls.embedded.make import weight_per_area

_SLIDES = (
    "The slope and any earthquake exceed the design phi of a soil with no cohesion, so the ground behind slides by "
    "itself. The pressure is that of a long wedge, which is not a true limit."
)


class Coefficients:
    """For each element, with all else that does not depend on the toe."""

    def __init__(self, site: Excavation) -> None:
        self.site, self.phi = site, site.by_layer(each.phi for each in site.layers)
        self.cohesion = site.by_layer(each.design.cohesion for each in site.layers)
        factoring, surface = site.factoring, site.ground.surface
        self.loads = [
            load.scaled(
                factoring.of_load(
                    f"surcharges.{number}", ("permanent", "variable")[load.variable], Source.SURCHARGE_THRUST
                )
            )
            for number, load in enumerate(site.ground.loads, 1)
        ]
        self.whole = float(sum(each.size for each in self.loads if each.kind == "uniform" and not each.set_back))
        psi, slope = site.seismic_angles(False, self.whole), float(surface.slope)
        past = psi + max(slope, 0.0) > self.phi + 1e-9
        site.log.warn(some(past & (self.cohesion == 0)), _SLIDES)
        self.wedged = surface.broken or some(past)
        self.slope = min(slope, 0.0) if self.wedged else slope
        self.psi: Real = 0.0 if self.wedged else psi
        self.flattest = float(np.min(self.phi - psi))

    def _each(self, coefficient: Callable[[Layer, Real], Real], psi: Real = 0.0) -> Real:
        found = np.ones(self.site.middles.shape)
        for index in np.unique(self.site.layer_of):
            within = self.site.layer_of == index
            found[within] = coefficient(self.site.layers[index], psi[within] if np.ndim(psi) else psi)
        return found

    @cached_property
    def static(self) -> Real:
        return self._each(lambda layer, psi: layer.active(self.slope, psi, self.site.log))

    @cached_property
    def active(self) -> Real:
        if not some(self.psi):
            return self.static
        shaken = self._each(lambda layer, psi: layer.active(self.slope, psi, self.site.log), self.psi)
        return (1 - self.site.factoring.quake.kv) * shaken

    @cached_property
    def relief(self) -> Real:
        """What cohesion takes off the active pressure."""
        return self._each(lambda layer, _: layer.active_cohesion(self.slope, self.site.log))

    @cached_property
    def surcharge(self) -> Real:
        set_back = (each for each in self.loads if each.set_back)
        starts = ((each.size, by_wedges.start_of(self.site, each, self.flattest)) for each in set_back)
        return self.whole + sum(size * (self.site.ends[:, 1:] > start) for size, start in starts)

    @cached_property
    def lasting_surcharge(self) -> float:
        """Unfactored, for where it helps."""
        loads = self.site.ground.loads
        return float(
            sum(each.size for each in loads if each.kind == "uniform" and not (each.variable or each.set_back))
        )

    @cached_property
    def from_wedges(self) -> Real:
        site, local = self.site, [each for each in self.loads if each.kind != "uniform" and each.size > 0]
        found = by_wedges.beyond_level_ground(site, self.whole) if self.wedged else 0.0
        if site.formation > 0 and (self.wedged or self.slope > 0 or site.factoring.quake.acts):
            found = found + by_wedges.along_seams(site, self.whole)
        return found + (by_wedges.of_local_loads(site, local, self.whole) if local else 0.0)

    @cached_property
    def passive(self) -> tuple[Real, Real]:
        """In front: the coefficient, and what cohesion adds."""
        site, psi = self.site, self.site.seismic_angles(True)
        fall = one(fall_in_front(site.site_in_front)) if site.project.front.slope else 0.0
        found = self._each(lambda layer, angle: layer.passive(-fall, angle, site.log), psi)
        coefficient, bond = (1 - site.factoring.quake.kv) * found, 2 * self.cohesion * np.sqrt(found)
        past = site.buried & (psi + fall > self.phi + 1e-9)
        if not some(past):
            return coefficient, bond
        wet = np.maximum(site.middles - max(site.water_in_front, site.formation), 0.0)
        stress = np.interp(site.middles, site.nodes, site.stress_in_front) - site.water_weight * wet
        share = by_wedges.passive_left(site, past, coefficient * stress + bond)
        return share * coefficient, share * bond

    @cached_property
    def passive_behind(self) -> tuple[Real, Real]:
        """With no wall friction. Ground that falls away by more than a soil's φ takes its weight with it."""
        site, surface = self.site, self.site.ground.surface
        fall = one(surface.steepest_fall)
        found = self._each(
            lambda layer, psi: layer.passive(-fall, psi, site.log, smooth=True), site.seismic_angles(False)
        )
        bond = 2 * self.cohesion * np.sqrt(found)
        if fall:
            drop = site.height - min(one(level) for _, level in surface.between(0.0, site.reach))
            bond = bond - (self.phi < fall) * found * drop * float(site.project.backfill.unit_weight)
        return (1 - site.factoring.quake.kv) * found, bond

    @cached_property
    def active_in_front(self) -> tuple[Real, Real]:
        log = self.site.log
        return self._each(lambda layer, _: layer.active(0.0, 0.0, log)), self._each(
            lambda layer, _: layer.active_cohesion(0.0, log)
        )

    @cached_property
    def widths(self) -> tuple[Real, Real]:
        """The share of the wall that takes the active pressure, and the passive. Boards reach the formation."""
        wall, site = self.site.wall, self.site
        if wall.spacing is None:
            return 1.0, 1.0
        own = min(float(wall.width / wall.spacing), 1.0)
        usual = site.by_layer(min(max(0.08 * each.nominal.phi * each.drained, 1.0), 3.0) for each in site.layers)
        return np.where(site.buried, own, 1.0), np.where(
            site.buried, np.minimum(own * fallback(wall.arching, usual), 1.0), 1.0
        )

    @cached_property
    def given(self) -> Real:
        """The file's pressures, above the formation, and the wall's own inertia."""
        site = self.site
        found = np.zeros(site.ends.shape)
        for number, each in enumerate(site.ground.pressures, 1):
            top, bottom = site.height - float(each.top), site.height - float(each.bottom)
            helps = each.upper + each.lower < 0
            factor = site.factoring.of_load(f"pressures.{number}", each.action, Source.SURCHARGE_THRUST, helps)
            bottom_here = site.formation if bottom > site.height - 1e-9 else min(bottom, site.formation)
            within = (top < site.middles) & (site.middles < bottom_here) & self._acts(each.action)
            found += within * factor * np.interp(site.ends, [top, bottom], [float(each.upper), float(each.lower)])
        if site.factoring.quake.acts:
            found += ~site.buried * site.factoring.quake.kh * weight_per_area(site.project, site.wall)
        return found

    def _acts(self, action: str) -> bool:
        return self.site.step.last or action in ("permanent", "variable")

    @cached_property
    def points(self) -> Real:
        """Each load on the wall, as the pressure on one element that has its force and its moment."""
        site = self.site
        found = np.zeros(site.ends.shape)
        for number, load in enumerate(site.project.loads, 1):
            depth, force = site.height - float(load.y), one(load.horizontal_at(0.0))
            if not self._acts(load.action):
                continue
            factor = site.factoring.of_load(f"loads.{number}", load.action, Source.HORIZONTAL_LOAD, force < 0)
            index = max(int(np.searchsorted(site.nodes, min(depth, site.formation) - 1e-7)) - 1, 0)
            top, foot = site.ends[index]
            size = foot - top
            eccentric = float(load.vertical) * self._in_front_by(float(load.x))
            down = site.factoring.of_load(f"loads.{number}", load.action, Source.VERTICAL_LOAD, eccentric < 0)
            lean = 6 * (factor * (force * (depth - (top + foot) / 2) - float(load.moment)) - down * eccentric) / size**2
            found[index] += np.array([factor * force / size - lean, factor * force / size + lean])
        return found

    def _in_front_by(self, x: float) -> float:
        """Of the wall's axis. A steel wall's thickness is only nominal, so a load within it is axial."""
        width = float(self.site.ground.footprint.width)
        return (min(max(x, 0.0), width) if self.site.wall.thickness is None else width / 2) - x

"""An embedded wall as the shared jobs want it: its pressure diagram, its body, its quantities and its notes."""

from dataclasses import replace

from earthwall.arrays import Real, column, cos, some
from earthwall.codes.combination import Combination, factor_table
from earthwall.errors import InputError, Problem
from earthwall.geometry import Point
from earthwall.ground.cross_section import Ground
from earthwall.ground.quake import STILL, Quake
from earthwall.members.bars import DENSITY
from earthwall.model.keys import keys_of
from earthwall.model.project import NO_FOUNDATION, Project, with_datum_lowered
from earthwall.model.site import FillLayer, Soil
from earthwall.model.steel import Steel
from earthwall.model.supports import Prop
from earthwall.pressure.diagram import Diagram, Strip
from earthwall.pressure.face import Site
from earthwall.stability.body import Body, ShearKey, Support
from earthwall.units import FORCE, LENGTH, POINT_FORCE, PSI, SMALL_LENGTH, STRESS
from earthwall.walls.embedded.analysis import Analysis
from earthwall.walls.embedded.keys import EmbeddedWall
from earthwall.walls.embedded.limits import Limits, force_of
from earthwall.walls.embedded.make import area_of
from earthwall.walls.embedded.plan import soils_of


def nominal_pressure(
    analysis: Analysis, length: float, passive: bool, quakes: list[Quake]
) -> tuple[Site, list[Diagram]]:
    """On the finished wall down to its toe, with no factors. The water's is the net pressure."""

    def limits(quake: Quake) -> Limits:
        plain = Combination(
            "nominal",
            factor_table(),
            {},
            quakes=(replace(quake, thrust_share=1.0) if quake.acts else quake,),
            ultimate=False,
        )
        trial = analysis.trial(analysis.factorings(plain)[0], analysis.steps[-1], analysis.reach_for(length))
        return Limits(trial.coefficients, length)

    def earth(each: Limits) -> Real:
        return each.passive if passive else each.active + each.of.given

    worst = max(map(limits, quakes), key=lambda each: (-1 if passive else 1) * float(force_of(each.depth, earth(each))))
    site = worst.of.site
    top = site.formation if passive else 0.0

    def diagram(each: Limits, pressure: Real) -> Diagram:
        kept = (each.depth[:, 1] > each.depth[:, 0]) & (each.depth[:, 1] > top)
        return Diagram((Strip(*map(column, (*(each.depth[kept] - top).T, *pressure[kept].T))),))

    still, behind = limits(STILL), site.site_behind(length)
    face = replace(behind.face, top=site.height - top)
    water = Diagram() if passive else diagram(worst, worst.water)
    return replace(behind, face=face), [diagram(worst, earth(worst)), diagram(still, earth(still)), water]


def as_rigid_body(project: Project, ground: Ground, outline: list[Point]) -> tuple[Body, Support]:
    """For limit analysis. The wall weighs as much as the soil that it stands in."""
    if getattr(project.wall, "spacing", None) is not None:
        reason = "limit analysis cannot represent it: soldier piles are not in plane strain"
        raise InputError(project.origin.locate(Problem("wall.spacing", "", reason, "Use earthwall check for them.")))
    footprint = ground.footprint
    width, top = footprint.width, footprint.height
    faces = [(0.0, 0.0), (0.0, top)], [(width, 0.0), (width, top)]
    weight = project.wall_weight if project.concrete else project.backfill.unit_weight
    body = Body(footprint, outline, *faces, weight, (), project.loads, ShearKey(0.0, width, footprint.depth))
    levels = tuple(float(top - each.depth) for each in project.supports)
    return body, Support(project.foundation, project.front, "", False, False, False, 0.0, 0.0, held_at=levels)


def amounts(project: Project, wall: EmbeddedWall, length: Real) -> dict[str, Real]:
    volume = area_of(project, wall) * length
    found = {"concrete": volume, "excavation": volume} if project.concrete else {"piling": DENSITY * volume}
    if drilled := [(each.free_length + each.bond_length) / each.spacing for each in project.supports if each.anchored]:
        found["anchors"] = sum(drilled)
    if project.lagging:
        found["timber"] = wall.height * project.lagging.thickness / 1000
    return found


def unchecked_of(project: Project, wall: EmbeddedWall) -> dict[str, str]:
    found = {}
    if any(soil.phi is None for soil in soils_of(project)):
        found["overall"] = "Give every soil's phi to check global stability."
    if not (project.steel or project.concrete):
        found["wall section"] = "Give [steel] or [concrete] to check it."
    if wall.spacing is not None and not project.lagging and some(wall.spacing > 1.5 * wall.width):
        found["lagging"] = "Give [lagging] to check the boards."
    for name, support in zip(project.support_names, project.supports, strict=True):
        needs = [
            key for key in (("tendon", "bond") if support.anchored else ("capacity",)) if getattr(support, key) is None
        ]
        if needs:
            found[f"{name} strength"] = f"Give its {' and '.join(needs)} to check it."
    return found


def builders_notes(analysis: Analysis) -> list[str]:
    project, wall, system, notes = analysis.project, analysis.wall, analysis.project.units, []
    if steel := project.steel:
        centres = f" at {LENGTH.show(wall.spacing, system)} centres" if wall.spacing else ""
        notes.append(
            f"Piles: {steel.section or 'as calculated'}{centres}, yield strength {STRESS.show(steel.strength, system)}."
        )
    elif project.concrete and wall.spacing:
        notes.append(f"Piles at {LENGTH.show(wall.spacing, system)} centres. Their cages are not drawn or scheduled.")
    elif not project.concrete:
        notes.append("The strength of the wall itself is not checked.")
    if project.lagging:
        notes.append(f"Boards: {SMALL_LENGTH.show(project.lagging.thickness, system)} thick.")
    named = zip(project.support_names, project.supports, strict=True)
    notes += [_anchor_note(name, each, system) for name, each in named if each.anchored]
    for step in analysis.steps if project.supports else ():
        fresh = [_installed(project, index) for index in (step.fresh if len(analysis.steps) > 1 else step.supports)]
        placed = f"put in {', '.join(fresh)}; " if fresh else ""
        notes.append(f"{step.name.capitalize()}: {placed}dig no deeper than {LENGTH.show(step.dig, system)}.")
    if project.wet:
        highest = LENGTH.show(wall.height - max(step.behind for step in analysis.steps), system)
        return [*notes, f"HIGHEST WATER LEVEL ALLOWED behind the wall: {highest} below its top."]
    return [*notes, "The wall is designed for NO WATER PRESSURE. Groundwater must stay below its toe."]


def _installed(project: Project, index: int) -> str:
    support, name = project.supports[index], project.support_names[index]
    if not support.prestress:
        return name
    words = f"{name}, stressed to {FORCE.show(support.prestress, project.units)}"
    if support.anchored:
        in_one = support.prestress * support.spacing / cos(support.angle)
        words += f" ({POINT_FORCE.show(in_one, project.units)} along each tendon)"
    return words


def _anchor_note(name: str, anchor: Prop, system: str) -> str:
    tendon = "" if anchor.tendon is None else f", breaking load {POINT_FORCE.show(anchor.tendon, system)}"
    free, bonded, apart = (
        LENGTH.show(each, system) for each in (anchor.free_length, anchor.bond_length, anchor.spacing)
    )
    return f"{name[:1].upper()}{name[1:]}: at {apart} centres, {free} free and {bonded} bonded{tendon}."


def sheet_piles_for(project: Project, name: str, height: float) -> Project:
    """In place of a wall on a base, whose foundation becomes the lower layers."""
    buried, ground, us = float(project.front_depth), project.foundation, project.units == "US"

    def layer(soil: Soil, depth: float) -> FillLayer:
        return FillLayer(**{key: getattr(soil, key) for key in keys_of(Soil)}, depth=depth)

    layers = [each for each in project.backfill.layers if each.depth < height]
    layers += [layer(ground, height), *(layer(each, height + each.depth) for each in ground.layers)]
    return replace(
        with_datum_lowered(project, -buried),
        wall=EmbeddedWall(type=name, height=height - buried),
        backfill=replace(project.backfill, layers=tuple(layers)),
        foundation=NO_FOUNDATION,
        front=replace(project.front, depth=None, soil=None),
        pressures=tuple(
            replace(each, to_depth=each.to_depth and min(each.to_depth, height - buried)) for each in project.pressures
        ),
        concrete=None,
        steel=Steel(section="PZ22" if us else "AZ 12-770", strength=50 * PSI if us else 355.0, corrosion=2.0),
    )

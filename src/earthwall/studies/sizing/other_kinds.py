"""One site with another kind of wall on it."""

from dataclasses import replace

from earthwall.arrays import Real, some
from earthwall.inputs.as_written import key_at
from earthwall.inputs.file_keys import outermost_foreign
from earthwall.inputs.paths import value_at, with_values
from earthwall.model.keys import keys_of
from earthwall.model.project import Project, with_datum_lowered
from earthwall.model.site import Foundation, GroundLayer, Soil
from earthwall.model.sizing import Sizing
from earthwall.walls import KINDS

_FOUNDED_AT = 0.6  # m below the ground in front, for a base in place of a wall that has none


def with_kind(project: Project, name: str) -> Project | None:
    """In its customary proportions. None if that kind cannot stand in for this one."""
    kind, minimise = KINDS[name], (project.sizing or Sizing()).minimise
    concrete = project.concrete and replace(project.concrete, bars=())
    project = replace(project, concrete=concrete)
    if wall := kind.resembling(project.wall, name):
        own = project.sizing if wall is project.wall and project.sizing and project.sizing.lists else None
        return replace(project, wall=wall, sizing=own or kind.sizing_keys(minimise=minimise))
    needs = (
        project.wind
        or project.compaction
        or project.method.fluid_pressure
        or (project.seismic and project.seismic.fluid_pressure)
    )
    if project.wall.has_base and (
        project.supports
        or some(project.wall.footprint.freeboard)
        or (needs and not kind.keys.has_base)
        or project.front.slab
    ):
        return None
    site = _stripped(replace(project, supports=(), stages=(), sizing=None), name)
    site = site if project.wall.has_base else _on_a_base(site)
    site = replace(
        site, front=replace(site.front, depth=float(site.front_depth)), method=replace(site.method, plane=None)
    )
    height = float(project.wall.footprint.height) + (0.0 if project.wall.has_base else _FOUNDED_AT)
    return kind.standing_in(site, name, height)


def _stripped(project: Project, name: str) -> Project:
    """Without the keys that mean nothing to that kind, apart from those that describe its ground."""
    lines = project.origin.lines
    foreign = [
        path for path in outermost_foreign(lines, name) if path not in ("foundation", "front.depth", "front.soil")
    ]
    gone = {path: key_at(path).default for path in foreign if value_at(project, path) is not None}
    kept = {
        path: line for path, line in lines.items() if not any(f"{path}.".startswith(f"{each}.") for each in foreign)
    }
    stripped: Project = with_values(project, gone)
    return replace(stripped, origin=replace(project.origin, lines=kept, warnings=()))


def _on_a_base(project: Project) -> Project:
    """The layers that go on down become the foundation."""
    fill, depth = project.backfill, project.wall.footprint.height + _FOUNDED_AT
    above = [each for each in fill.layers if each.depth <= depth]

    def soil(of: Soil) -> dict[str, Real]:
        return {name: getattr(of, name) for name in keys_of(Soil)}

    below = tuple(GroundLayer(**soil(each), depth=each.depth - depth) for each in fill.layers if each.depth > depth)
    foundation = Foundation(**soil([fill, *above][-1]), layers=below)
    front = replace(project.front, depth=_FOUNDED_AT, wall_friction=0.0)
    raised = replace(project, backfill=replace(fill, layers=tuple(above)), foundation=foundation, front=front)
    return with_datum_lowered(raised, _FOUNDED_AT)

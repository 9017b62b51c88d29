"""Keys of an embedded wall that do not go together."""

import numpy as np

from earthwall.arrays import cos, sin, some, tan
from earthwall.errors import shown, suggestion
from earthwall.ground.build import retained_surface
from earthwall.log import Log
from earthwall.model.keys import fallback
from earthwall.model.piles import PILES
from earthwall.model.project import Project
from earthwall.model.refusals import at_least, at_most, forbid
from earthwall.model.supports import Prop
from earthwall.units import LENGTH, NUMBER, SMALL_LENGTH
from earthwall.walls.embedded.keys import EmbeddedWall
from earthwall.walls.embedded.plan import APPARENT, has_springs, method_of, soils_of

_HAIR = 0.02  # m
_OWN_SECTION = ("area", "shear_area", "inertia", "modulus")
_SUPPORTS = {"simplified": (0, 0), "full": (0, 0), "free-earth": (1, 1), "fixed-earth": (1, 1)}


def apply_embedded_rules(project: Project, wall: EmbeddedWall, log: Log) -> None:
    at_least(log, "wall.length", wall.length, wall.height + _HAIR, LENGTH, "the wall must go below the formation")
    for rules in (_method, _soils, _piles, _section, _supports, _stages):
        rules(project, wall, log)


def _method(project: Project, wall: EmbeddedWall, log: Log) -> None:
    method, count = method_of(project), len(project.supports)
    least, most = _SUPPORTS.get(method, (int(method in APPARENT), count))
    suits = {0: "simplified, full", 1: "free-earth, fixed-earth"}.get(count, "tributary, hinged")
    reason = f"cannot analyse a wall with {count} support{'s' * (count != 1)}"
    forbid(log, not least <= count <= most, "method.embedded", reason, f"Use {suits} or springs.", shown(method))
    if project.method.envelope:
        reason = "is for a supported wall in limit equilibrium"
        forbid(
            log,
            not count or method == "springs",
            "method.envelope",
            reason,
            "Remove it.",
            shown(project.method.envelope),
        )
    theory = project.method.pressure
    unfit = theory in ("silo", "mobilised", "given")
    forbid(
        log,
        unfit,
        "method.pressure",
        "is not for an embedded wall",
        "Remove it, or give each soil's ka.",
        shown(theory),
    )
    if project.seismic and project.supports:
        reason = "a supported wall cannot slide, so its acceleration cannot be lowered (EN 1998-5 table 7.1)"
        forbid(log, project.seismic.r > 1, "seismic.r", reason, "Use 1.")


def _soils(project: Project, wall: EmbeddedWall, log: Log) -> None:
    springs = method_of(project) == "springs"
    for index, soil in enumerate(soils_of(project)):
        path = f"backfill.layers.{index}" if index else "backfill"
        unknown = soil.phi is None and (soil.ka is None or soil.kp is None)
        forbid(log, unknown, f"{path}.phi", "missing", "Add it, or give both ka and kp.")
        if soil.kp is not None:
            at_least(log, f"{path}.kp", soil.kp, 1.0, NUMBER, "less than the vertical stress")
        remedy = "Springs need it, or a constrained_modulus or a menard_modulus, for every soil."
        forbid(log, springs and not has_springs(soil), f"{path}.subgrade", "missing", remedy)
        lacking = soil.menard_modulus is not None and soil.menard_alpha is None
        forbid(log, lacking, f"{path}.menard_alpha", "missing", "Add it: 2/3 for clay, 1/2 for silt, 1/3 for sand.")
        if soil.phi is None:
            continue
        rankine = tan(45 - soil.phi / 2) ** 2
        log.warn(
            fallback(soil.ka, 1.0) < 0.75 * rankine, f"{path}.ka is lower than its phi gives, even on a rough wall."
        )
        rough = (1 + sin(soil.phi)) * np.exp(np.radians(90 + soil.phi) * tan(soil.phi))
        log.warn(fallback(soil.kp, 0.0) > 1.1 * rough, f"{path}.kp is higher than its phi gives, even on a rough wall.")
        friction = np.maximum(fallback(getattr(soil, "wall_friction", None), 0.0), project.front.wall_friction)
        log.warn(
            (project.concrete is None) & (soil.phi > 0) & (friction > 2 / 3 * soil.phi + 0.05),
            "Friction on a steel or precast wall should be no more than two thirds of phi (EN 1997-1 9.5.1).",
        )


def _piles(project: Project, wall: EmbeddedWall, log: Log) -> None:
    if wall.spacing is None:
        for name in ("width", "arching"):
            forbid(
                log, getattr(wall, name) is not None, f"wall.{name}", "is for soldier piles", "Give wall.spacing too."
            )
        forbid(log, project.lagging is not None, "lagging", "is for soldier piles", "Give wall.spacing, or remove it.")
        return
    forbid(log, wall.width is None, "wall.width", "missing", "Soldier piles need it.")
    at_most(log, "wall.width", wall.width, wall.spacing, LENGTH, "more than the spacing")


def _section(project: Project, wall: EmbeddedWall, log: Log) -> None:
    steel = project.steel
    forbid(log, bool(steel and project.concrete), "steel", "given together with [concrete]", "Keep one of the two.")
    shapeless = project.concrete is not None and wall.thickness is None and wall.spacing is None
    forbid(log, shapeless, "wall.thickness", "missing", "A concrete wall needs it.")
    unknown = method_of(project) == "springs" and wall.stiffness is None and not (steel or project.concrete)
    forbid(log, unknown, "wall.stiffness", "missing", "Springs need it, or a [steel] or [concrete] section.")
    for name in getattr(project.sizing, "sections", ()):
        forbid(log, name not in PILES, "sizing.sections", "not in the catalogue", suggestion(name, PILES), shown(name))
    if steel is None:
        return
    log.warn(steel.corrosion is None, "No steel.corrosion is given, so none is allowed for. Give 0 for temporary work.")
    if steel.section is None:
        for name in (*_OWN_SECTION, *(["thickness"] if some(fallback(steel.corrosion, 0.0)) else [])):
            forbid(log, getattr(steel, name) is None, f"steel.{name}", "missing", "Add it, or name a section.")
        at_most(log, "steel.corrosion", steel.corrosion, steel.thickness, SMALL_LENGTH, "no steel would be left")
        log.note(True, "Your own section is taken to reach its yield stress before it buckles locally.")
        return
    for name in (*_OWN_SECTION, "thickness"):
        forbid(
            log,
            getattr(steel, name) is not None,
            f"steel.{name}",
            "given together with section",
            "Keep one of the two.",
        )
    pile = PILES[steel.section]
    remedy = "Give wall.spacing and wall.width." if pile.shape == "H" else "Remove wall.spacing, or use an H section."
    reason = "is a single pile" if pile.shape == "H" else "is a sheet pile"
    forbid(log, (pile.shape == "H") == (wall.spacing is None), "steel.section", reason, remedy, shown(steel.section))
    log.warn(
        (pile.shape != "H") & (fallback(steel.corrosion, 0.0) > 0.25 * pile.flange),
        "Corrosion takes over a quarter of the flange, which may then buckle before it yields. That is not checked.",
    )


def _supports(project: Project, wall: EmbeddedWall, log: Log) -> None:
    names = project.support_names
    for index, support in enumerate(project.supports, 1):
        path = f"supports.{index}"
        forbid(
            log,
            names[index - 1] in names[: index - 1],
            f"{path}.name",
            "given twice",
            "Rename one.",
            shown(names[index - 1]),
        )
        at_most(
            log, f"{path}.depth", support.depth, wall.height - 5 * _HAIR, LENGTH, "too near the formation, or below it"
        )
        for other in project.supports[: index - 1]:
            forbid(
                log,
                np.abs(other.depth - support.depth) < 5 * _HAIR,
                f"{path}.depth",
                "at the level of another",
                "Merge them.",
            )
        if support.anchored:
            for name in ("bond_length", "spacing"):
                forbid(log, getattr(support, name) is None, f"{path}.{name}", "missing", "An anchor needs it.")
            _cover(project, support, path, log)
        else:
            partial = some(support.angle) or any(
                getattr(support, name) is not None for name in ("bond_length", "bond", "tendon", "tendon_area")
            )
            forbid(log, bool(partial), f"{path}.free_length", "missing", "An anchor needs it.")
        rigid = method_of(project) == "springs" and support.stiffness is None and support.tendon_area is None
        log.warn(
            rigid,
            f"The support {shown(names[index - 1])} has no stiffness, so it is rigid. That lowers the deflection.",
        )


def _cover(project: Project, anchor: Prop, path: str, log: Log) -> None:
    """FHWA GEC 4 5.3.7."""
    (x, top), surface = project.wall.footprint.crest, retained_surface(project)
    lengths = (anchor.free_length + share * fallback(anchor.bond_length, 0.0) for share in (0, 0.5, 1))
    start, middle, end = (
        surface.level(x + each * cos(anchor.angle)) - (top - anchor.depth - each * sin(anchor.angle))
        for each in lengths
    )
    exposed = np.minimum(np.minimum(start, end), middle) < 0.5
    forbid(log, exposed, f"{path}.angle", "the bond is at the surface of the ground, or above it", "Make it steeper.")
    log.warn(
        middle < 4.5,
        f"The bond of {path} has under 4.5 m (15 ft) of ground over it, so it may hold less than a test gave.",
    )


def _stages(project: Project, wall: EmbeddedWall, log: Log) -> None:
    stages, names, placed = project.stages, project.support_names, list[str]()
    if not stages:
        return
    dug = 0.0
    for index, stage in enumerate(stages, 1):
        path = f"stages.{index}"
        at_least(log, f"{path}.dig", stage.dig, dug, LENGTH, "the excavation cannot be filled again")
        at_most(log, f"{path}.dig", stage.dig, wall.height, LENGTH, "below the formation")
        for side in ("behind", "front"):
            at_most(
                log, f"{path}.{side}", getattr(stage, side), wall.height, LENGTH, "the water is above the wall's top"
            )
        for name in stage.install:
            forbid(
                log,
                name not in names,
                f"{path}.install",
                "no support has this name",
                suggestion(name, names),
                shown(name),
            )
            forbid(log, name in placed, f"{path}.install", "it is in already", "Keep one.", shown(name))
            placed.append(name)
            if name in names:
                depth = project.supports[names.index(name)].depth
                at_least(
                    log, f"{path}.dig", stage.dig, depth + _HAIR, LENGTH, f"the support {shown(name)} would be buried"
                )
                log.warn(
                    depth > dug + _HAIR,
                    f"Stage {index} puts in {shown(name)} before the dig reaches it. Add a stage that digs there.",
                )
        dug = stage.dig
    at_least(
        log, f"stages.{len(stages)}.dig", dug, wall.height - 1e-6, LENGTH, "the last stage must reach the formation"
    )
    for name in (name for name in names if name not in placed):
        forbid(log, True, "stages", f"no stage puts in the support {shown(name)}", "Add its name to one's install.")
    if project.wet or not any(each.behind is not None or each.front is not None for each in stages):
        return
    forbid(log, True, "water.behind", "missing, yet a stage has water", "Give the level that the finished wall has.")

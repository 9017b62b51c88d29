"""What limit analysis cannot represent, refused by name."""

from collections.abc import Mapping

from earthwall.ground.cross_section import Ground
from earthwall.log import Log
from earthwall.model.loads import LASTING
from earthwall.model.project import Project
from earthwall.model.refusals import forbid
from earthwall.stability.body import Body


def refuse_unrepresented(project: Project, body: Body, ground: Ground, log: Log, shaken: bool, flexible: bool) -> None:
    """In the ground and its loads."""
    method = project.method
    absent = {
        "compaction": (project.compaction, "locked-in stress plays no part in collapse"),
        "method.crack_water": (method.crack_water, "the soil has no cracks"),
        "method.minimum_pressure": (method.minimum_pressure is not None, "it is a rule of design, not of mechanics"),
        "seismic.fill": (shaken and project.wet and project.pervious, "pore water moves with the soil"),
        "pressures": (project.pressures, "they are no part of the ground"),
        "wall.base_slope": (
            body.key is not None and body.key.slope is not None and body.tilt is None,
            "the underside is level",
        ),
    }
    for soil in (*ground.fill_strata, *ground.front_strata, *ground.foundation_strata):
        forbid(log, not soil.known, f"{soil.path}.phi", "missing", "Limit analysis needs every soil's strength.")
    ribbed = "limit analysis cannot represent it: ribs are not in plane strain"
    forbid(log, body.in_fill is not None, "wall.type", ribbed, "Use earthwall check for this kind of wall.")
    _refuse(absent, log)
    for index, load in enumerate(ground.loads, 1):
        special = load.level is not None or load.shear is not None or load.set_back
        reason = "limit analysis cannot represent a buried, sheared or set-back load"
        forbid(log, special, f"surcharges.{index}", reason, "Give it as a plain strip for this command.")
        reason = "limit analysis cannot represent it: a concentrated load punches into any soil"
        forbid(
            log,
            load.kind in ("line", "point"),
            f"surcharges.{index}.type",
            reason,
            "Give it as a strip, as wide as its footing.",
            f'"{load.kind}"',
        )
        loose = (
            flexible
            and load.kind == "strip"
            and load.size > 0
            and project.backfill.cohesion == 0
            and not any(each.kind == "uniform" and each.size > 0 for each in ground.loads)
        )
        reason = "limit analysis cannot represent it: bare cohesionless ground fails at the edge of a flexible strip"
        forbid(log, loose, f"surcharges.{index}.type", reason, "Leave out --flexible, to make it a footing.", '"strip"')


def refuse_wall_loads(project: Project, log: Log) -> None:
    """What acts on the wall alone. None of it changes the earth's thrust."""
    absent = {
        "wind": (project.wind, "it is no part of the ground"),
        "supports": (project.supports and project.wall.has_base, "the wall is free"),
        "front.slab": (project.front.slab, "the wall is free"),
    }
    _refuse(absent, log)
    for index, each in enumerate(project.loads, 1):
        special = each.action not in LASTING or each.force is not None or each.moment != 0
        reason = "limit analysis takes only permanent and variable forces along the wall"
        forbid(log, special, f"loads.{index}", reason, "Remove it for this command.")


def refuse_outline(body: Body, log: Log) -> None:
    """Where the soil is meshed around the wall itself, not up to a plane."""
    footprint = body.footprint
    absent = {
        "wall.front_batter": (
            footprint.crest[0] > body.width + 1e-9 and body.tilt is None,
            "the top overhangs the heel",
        ),
        "wall.freeboard": (footprint.top > footprint.height, "the wall ends at the ground"),
    }
    _refuse(absent, log)


def _refuse(absent: Mapping[str, tuple[object, str]], log: Log) -> None:
    for path, (present, why) in absent.items():
        forbid(log, bool(present), path, f"limit analysis cannot represent it: {why}", "Remove it for this command.")

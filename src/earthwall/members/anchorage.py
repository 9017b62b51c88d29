"""Anchorage and laps: what a bar needs at each end of its route, and the bends and legs that it therefore gets."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from earthwall.arrays import Mask, Real, some
from earthwall.geometry import Point, part_of, path_length
from earthwall.members.bar_layer import Section
from earthwall.members.route import End
from earthwall.model.keys import fallback
from earthwall.sheet import Sheet


@dataclass(frozen=True)
class Anchorage:
    end: End
    sheet: Sheet

    @property
    def bent(self) -> Mask:
        """It needs its bend, and has room for one."""
        sheet = self.sheet
        needed = (sheet["l_s"] > sheet["l_a"]) | self.end.lapped
        return self.end.counts & needed & (sheet["l_1"] >= sheet["D_0"] + 2 * sheet["d_b"])


def anchorages(section: Section) -> Iterator[Anchorage]:
    """An end that holds a straight bar at full stress is left out, unless it is the first."""
    ends, code = [end for end in section.layer.ends if some(end.counts)], section.materials.rules
    if not ends or (loaded := section.loaded) is None:
        return
    in_use = "M_Ed / M_Rd" if section.layer.bending else "T_Ed / T_Rd"
    longest = np.max(section.metres(loaded["l_b"])) + 2e-3 * np.max(section.packing[1])
    for end in [*ends[:1], *(end for end in ends[1:] if some(end.room < longest))]:
        sheet, share = loaded.branch(), f"k_F * {in_use}"
        sheet.given("k_F", end.share, meaning="Force in the bars here, over the greatest")
        if end.joint and (joint := section.at_joint):
            sheet.given("r_j", joint["V_Ed"] / joint["V_j"], meaning="Share of the joint's strength in use")
            share = f"max({share}, r_j)"
        sheet.let("r_s", f"min({share}, 1)", meaning="Share of the bars' strength in use")
        sheet.given("joint", float(end.joint and section.layer.joint is not None))
        sheet.given("corner", 1.0 * end.lapped)
        section.put(sheet, "l_a", 1000 * end.room - 2 * section.packing[1], "length", "Length available")
        section.put(sheet, "l_1", 1000 * end.leg, "length", "Room for a leg")
        section.put(sheet, "l_leg", 1000 * end.tail, "length", "Room past the bend")
        section.put(sheet, "c_t", end.cover, "length", "Cover beyond the bend")
        code.anchorage.write(sheet, code.units)
        yield Anchorage(end, sheet)


@dataclass(frozen=True)
class Bends:
    """In metres, for the bars as they are made."""

    mandrel: Real
    tails: tuple[Real, Real]


def bends_of(section: Section) -> Bends:
    plain, route = section.plain, section.layer.route
    least, diameter = section.metres(plain["D_0"]), section.bars.diameter / 1000
    mandrel = least
    needed: list[Real] = [0.0, 0.0]
    for each in anchorages(section):
        tail = np.where(each.bent, section.metres(each.sheet["l_t"]), 0.0)
        needed[each.end.side] = np.maximum(needed[each.end.side], tail)
        if "D" in each.sheet:
            larger = each.bent & (each.sheet["D"] > each.sheet["D_0"])
            mandrel = np.maximum(mandrel, np.where(larger, rounded_up_to(section.metres(each.sheet["D"]), 0.01), 0.0))

    def length(side: int) -> Real:
        if route is None or (tail := route.tails[side]) is None:
            return 0.0
        past = route.past(side)
        leg, shortest = path_length(past[:2]), mandrel / 2 + 6 * diameter
        kept = fallback(tail.kept, np.minimum(np.maximum(section.metres(plain["l_e"]), shortest), leg))
        lap = np.minimum(np.maximum(section.metres(plain["l_0"]), tail.onto), leg)
        wanted = np.maximum(needed[side], mandrel / 2 + 13 * diameter if tail.link else tail.lapped * lap)
        wanted = np.where(wanted > leg + 1e-9, np.maximum(wanted, leg + shortest), wanted)
        return np.where(leg >= least + 2 * diameter, np.minimum(np.maximum(wanted, kept), path_length(past)), 0.0)

    return Bends(mandrel, (length(0), length(1)))


def tail_points(section: Section, bends: Bends, side: int) -> list[Point]:
    """Past one end of the body, in the order of the route."""
    assert section.layer.route is not None
    points = part_of(section.layer.route.past(side), 0.0, bends.tails[side])[1:]
    return points if side else points[::-1]


def lap_needed(first: Section, second: Section) -> Real:
    """The greater of the larger bar's anchorage and the smaller one's lap (ACI 318-19 25.5.2.2), under every code."""
    one_way = np.maximum(first.plain["l_b"], second.plain["l_0"])
    other_way = np.maximum(second.plain["l_b"], first.plain["l_0"])
    larger, smaller = first.bars.diameter > second.bars.diameter, first.bars.diameter < second.bars.diameter
    return first.metres(np.where(larger, one_way, np.where(smaller, other_way, np.maximum(one_way, other_way))))


def rounded_up_to(value: Real, step: float) -> Real:
    return step * np.ceil(value / step - 1e-6)

"""The pressures behind a balance of moments, band by band."""

from itertools import pairwise

import numpy as np

from earthwall.arrays import Real, some
from earthwall.listing import Cell, Listing
from earthwall.units import ANGLE, FORCE, LENGTH, NUMBER, PRESSURE, Dimension, in_kips
from earthwall.walls.embedded.balance import Simplified
from earthwall.walls.embedded.excavation import nodes_through
from earthwall.walls.embedded.limits import Limits, resultants

_ABOUT = (
    "Pressures are at the top and the foot of each band, per length of wall, with each action's factor over that on "
    "the earth. A band's force is the area of its diagram, which cohesion, a footing or an envelope may curve."
)


def bands(limits: Limits) -> list[Real]:
    """The elements between each change and the next, down to the toe."""
    site, middles = limits.of.site, limits.depth.mean(axis=1)
    edges, real = nodes_through(site.marks, float(limits.toes), np.inf), limits.depth[:, 1] > limits.depth[:, 0]
    found = (np.flatnonzero((top < middles) & (middles < foot) & real) for top, foot in pairwise(edges))
    return [each for each in found if len(each)]


def moment_tables(limits: Limits, balance: Simplified, dimension: Dimension) -> list[Listing]:
    spread = {"Earth": limits.active, "Water": limits.water, "Given": limits.of.given, "Passive": limits.passive}
    spread = {name: each + 0 * limits.depth for name, each in spread.items() if some(each)}
    sums = [resultants(limits.depth, limits.driving)[0], balance.moments(limits, limits.driving)]
    sums += [resultants(limits.depth, limits.passive)[0], balance.moments(limits, limits.passive)]
    rows: list[list[Cell]] = []
    for band in bands(limits):
        ends = [end for each in (limits.depth, *spread.values()) for end in (each[band[0], 0], each[band[-1], 1])]
        rows.append([*ends, *(each[band].sum() for each in sums)])
    rows.append([*[None] * (2 + 2 * len(spread)), *(each.sum() for each in sums)])
    columns = [("From", LENGTH), ("To", LENGTH), *((words, PRESSURE) for name in spread for words in (name, "to"))]
    columns += [("P_a", FORCE), ("M_a", dimension), ("P_p", FORCE), ("M_p", dimension)]
    return [_stresses(limits), Listing(balance.title, columns, rows, _ABOUT, total=True)]


def _stresses(limits: Limits) -> Listing:
    of, site, rows = limits.of, limits.of.site, []
    for band in bands(limits):
        first, last = band[0], band[-1]
        layer, buried = site.layers[site.layer_of[last, 0]], site.buried[last, 0]
        behind = [limits.stress_behind[first, 0], limits.stress_behind[last, 1], of.active[last, 0], of.relief[last, 0]]
        front = [
            limits.stress_in_front[first, 0],
            limits.stress_in_front[last, 1],
            *(each[last, 0] for each in of.passive),
        ]
        strengths = [layer.phi, float(layer.design.cohesion)]
        rows.append(
            [limits.depth[first, 0], limits.depth[last, 1], *strengths, *behind, *(front if buried else [None] * 4)]
        )
    columns = [("From", LENGTH), ("To", LENGTH), ("φ", ANGLE), ("c", PRESSURE)]
    columns += [("σ′ behind", PRESSURE), ("to", PRESSURE), ("K_a", NUMBER), ("c_a", PRESSURE)]
    columns += [("σ′ in front", PRESSURE), ("to", PRESSURE), ("K_p", NUMBER), ("c_p", PRESSURE)]
    words = (
        f"Active = Ka (σ′ + q) − ca, with q = {in_kips(PRESSURE).show(of.whole, site.project.units)}, and passive = "
        "Kp σ′ + cp. Coefficients are horizontal, at the foot of the band; the cohesion terms are 2 c √K."
    )
    if site.wall.spacing is not None:
        shares = (float(np.ravel(each)[bands(limits)[-1][-1]]) for each in of.widths)
        words += " At the toe, the piles take {:.3g} of the active pressure and {:.3g} of the passive.".format(*shares)
    return Listing("Stresses and coefficients", columns, rows, words)

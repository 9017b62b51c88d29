"""Limit analysis at full accuracy. It also rewrites the last section of docs/validation.md, and takes some minutes.

Targets: a gap of 2 % in 10 s for thrust, and 5 % in 90 s for a whole wall, in under 2 GB.
"""

import csv
import resource
import sys
import time
import warnings

import numpy as np
from timing import EXAMPLES, best

import earthwall
from earthwall.limit_analysis.bracket import bracket
from earthwall.limit_analysis.classics import KNOWN

sys.path.insert(0, str(EXAMPLES.parent / "scripts"))
from validation import BOUNDS, PAGE, ROOT, case, table

warnings.simplefilter("ignore")
runs: dict[str, list[tuple[float, float]]] = {"thrust": [], "whole wall": []}


def timed(project: earthwall.Project, target: str, **options):
    start = time.perf_counter()
    found = earthwall.bounds(project, target, **options)
    if "gap" not in options:
        runs["thrust" if target == "thrust" else "whole wall"].append((time.perf_counter() - start, found.gap))
    return found


def row(name: str, known: float, low: float, high: float) -> list[str]:
    miss = max(low / known - 1, 1 - high / known)
    verdict = "Yes" if miss < 5e-4 else f"No, by {100 * miss:.1f} %"
    return [name, f"{known:.4g}", f"{low:.4g}", f"{high:.4g}", f"{200 * (high - low) / (high + low):.1f} %", verdict]


def wedge(entry: dict[str, str]) -> list[str]:
    phi, delta, beta, batter, kh, kv, total = (
        float(entry[name]) for name in ("phi", "delta", "beta", "batter", "kh", "kv", "total")
    )
    side, run = entry["side"], 7.65 * np.tan(np.radians(batter))
    shape = {"stem_bottom": 4.25 + max(run, 0), "front_batter": max(-run, 0), "heel": max(-run, 0)}
    # A file's kv is tried both ways, so the same seismic angle is given by kh alone.
    tables = {
        "wall": shape,
        "backfill": {"phi": phi, "wall_friction": delta, "slope": beta},
        "seismic": {"kh": kh / (1 - kv)},
    }
    found = timed(case("pressures/rock-0.1-exact", rock_face=None, **tables), "thrust", side=side)
    scale = 7.8 * 8.5**2 * np.cos(np.radians(batter + (delta if side == "active" else -delta)))
    angles = ", ".join(
        f"{name} {value:g}" for name, value in zip("φδβω", (phi, delta, beta, batter), strict=True) if value
    )
    return row(
        f"K {side}: {angles}" + f", kh {kh:g}" * bool(kh) + f", kv {kv:g}" * bool(kv),
        total,
        found.low / scale,
        found.high / scale,
    )


def far_footing() -> list[str]:
    """It is loaded to Martin's Nγ for φ = 30°, so it fails when the friction of 38° falls to that."""
    site = {
        "wall": {"stem_height": 3.5, "stem_top": 0.4, "stem_bottom": 0.4, "toe": 1, "heel": 4, "base_thickness": 0.5},
        "backfill": {"unit_weight": 20, "phi": 38},
        "foundation": {"unit_weight": 20, "phi": 40},
        "surcharges": [{"type": "strip", "pressure": 20 * 14.75 / 2, "distance": 20, "width": 1}],
    }
    found = timed(earthwall.load(site), "safety")
    return row("Safety of a far footing, by Nγ", np.tan(np.radians(38)) / np.tan(np.radians(30)), found.low, found.high)


def known_answers() -> str:
    rows = [
        row(name, answer, scale * (found := bracket(make, 0.01, 40)).low, scale * found.high)
        for name, (make, answer, scale) in KNOWN.items()
    ]
    with (ROOT / "tests" / "cases" / "coefficients.csv").open(encoding="utf-8") as file:
        entries = list(csv.DictReader(file))
    rows += [wedge(entry) for entry in (entries[0], *(entry for entry in entries if entry["method"] == "exact"))]
    for share, known in {1.1: 0.216, 0.3: 0.199, 0.19: 0.174, 0.1: 0.128}.items():
        found = timed(case("pressures/rock-0.1-exact", rock_face={"distance": 8.5 * share}), "thrust")
        rows.append(row(f"Rock face, b/H {share}", known, found.low / (7.8 * 8.5**2), found.high / (7.8 * 8.5**2)))
    rows.append(far_footing())
    return table("Problem | Known | Low | High | Gap | Enclosed", rows)


def heels() -> str:
    rows = []
    for kh, needed in ((0.0, 0.44), (0.2, 0.126)):
        for share in (0.75, 0.45, 0.3, 0.15, 0.05, 0.0):
            tables = {
                "wall": {"heel": 10 * share, "stem_height": 9.95, "base_thickness": 0.05},
                "backfill": {"wall_friction": 23.33},
                "method": {"pressure": "rankine"},
            }
            found = timed(
                case("walls/kloukinas-table-1", **tables, seismic={"kh": kh}), "thrust", gap=0.005, seconds=12
            )
            ratios = (f"{end / found.conventional:.3f}" for end in (found.low, found.high))
            rows.append(
                [kh, share, "Yes" if share >= needed else "No", f"{found.conventional:.1f}", " to ".join(ratios)]
            )
    return table("kh | Heel / H | Long enough by eq. 13 | Rankine, kN/m | True / Rankine", rows)


def whole_walls() -> str:
    rows = []
    for heel in (7.5, 5.0, 3.0):
        wall = case("walls/kloukinas-table-1", wall={"heel": heel, "toe": 7.5 - heel}, seismic={"kh": 0})
        found = [timed(wall, target) for target in ("kh", "safety")]
        rows.append(
            [
                heel / 10,
                *(
                    text
                    for each in found
                    for text in (f"{each.conventional:.3f}", f"{each.low:.3f} to {each.high:.3f}")
                ),
            ]
        )
    return table("Heel / H | Critical kh, conventional | Bounds | Static safety, conventional | Bounds", rows)


section = f"""
Generated by `benchmarks/bounds.py`.

{known_answers()}

The active rows that are not enclosed have a negative fan angle. Their `exact` field is admissible, but a wall of finite
height that translates has a better one, which leans on the ground under its foot. The bracket holds Coulomb's or the
log-spiral value there, and `exact` is on the safe side. The rock-face figures are given to three digits.

### Where Rankine's field stops being exact

The wall of Kloukinas and Mylonakis, φ 35° and β 10°, with δ = 2φ/3 on a thin slab. The force is the horizontal one on
its back; Rankine's includes the inertia of the soil on the heel.

{heels()}

Rankine's field is exact while eq. 13 holds. With a shorter heel it is on the safe side when static, but in this
earthquake it falls short of the truth, since its lean is then more than the stem's friction can give.

### The whole wall

The same wall with its slab of 0.05 H, a base of 0.8 H, and the stem moved back along it. With no toe, the
conventional checks are a few per cent on the unsafe side.

{whole_walls()}
"""
PAGE.write_text(PAGE.read_text(encoding="utf-8").partition(BOUNDS)[0] + BOUNDS + section, encoding="utf-8")
for name in ("cantilever", "gravity-us", "layered-site", "seismic", "stepped"):
    for target in ("kh", "safety"):
        timed(earthwall.load(EXAMPLES / f"{name}.toml"), target)
check = best(lambda: earthwall.check(earthwall.load(EXAMPLES / "cantilever.toml")))
for name, results in runs.items():
    (seconds, gaps), wanted = np.array(results).T, 0.02 if name == "thrust" else 0.05
    print(f"{name}: {(gaps <= wanted).sum()} of {len(gaps)} within {wanted:.0%}, worst {gaps.max():.1%}")
    print(f"  median {np.median(seconds):.1f} s, most {seconds.max():.1f} s, or {seconds.max() / check:.0f} checks")
print(f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e9 if sys.platform == 'darwin' else 1e6):.2f} GB")

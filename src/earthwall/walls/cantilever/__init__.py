"""A reinforced stem, of one thickness or tapered, on a slab."""

import numpy as np

from earthwall.arrays import Real, some
from earthwall.walls.cantilever.jobs import basement, block, soils_report
from earthwall.walls.stem_on_slab.block_kind import BlockStem
from earthwall.walls.stem_on_slab.kind import StemOnSlab
from earthwall.walls.stem_on_slab.proportions import SLAB, Proportion
from earthwall.walls.stem_on_slab.starter import starter_lines

_STARTERS = {"SI": (4.0, 0.3, 0.4, 0.0, 0.9, 2.4, 0.45), "US": (13.0, 1.0, 1.25, 0.0, 3.0, 8.0, 1.5)}


class Cantilever(StemOnSlab):
    further_starters = {"soils-report": soils_report, "basement": basement, "block": block}  # noqa: RUF012
    proportions = SLAB | {
        "stem_top": Proportion(1 / 30, 1 / 15, least=0.2),
        "stem_bottom": Proportion(1 / 16, 1 / 6, least=0.2),
    }

    @classmethod
    def starter(cls, name: str, units: str) -> list[str]:
        return starter_lines(name, units, _STARTERS[units])

    def usual_lifts(self) -> list[Real]:
        """Where the moment under a triangular pressure has fallen enough for lighter bars."""
        height, retained = self.wall.stem_height, self.wall.stem_height - self.wall.freeboard
        first = np.where(retained > 9, 0.25, np.where(retained > 3, 1 / 3, 1.0))
        second = np.where(retained > 9, 0.55, 1.0)
        return [np.where(share < 1, share * retained, height) for share in (first, second) if some(share < 1)]


class BlockCantilever(BlockStem, Cantilever):
    """With `[masonry]`."""

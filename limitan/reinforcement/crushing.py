"""Where a wall fails whatever its steel, and an estimate of the thickness that it needs."""

import math
from typing import NamedTuple

from limitan.analysis.cases import case_brackets
from limitan.analysis.search import Search
from limitan.errors import PermanentLoadError, SolverError
from limitan.model.drawing import place
from limitan.model.wall import Wall
from limitan.model.wall_parts import Mesh
from limitan.reinforcement.cases import in_full, softened_alike
from limitan.results.result import Result

AMPLE = 10.0  # ρ·fy over σc, in each direction, which stands for steel without limit
MARGIN = 1.1  # on a thickness, as real steel does less than ample steel
GAP = 0.03


class Obstacle(NamedTuple):
    """Why there is no design: in words, and where concrete crushes, with a thickness to cure it."""

    problem: str
    crushes_at: list[float] | None = None
    thickness: float | None = None


def crushing(wall: Wall) -> Obstacle | None:
    """What a mechanism shows, if the wall fails with ample steel.

    With ν by strain and no zones yet, no crack softens it.
    """
    wall = in_full(wall) if wall.nu_zones else softened_alike(in_full(wall), 1.0)
    strength = AMPLE * max(zone.intact for zone in wall.panel().zones) * wall.safety.gamma_s
    mesh = [Mesh(ratio=1, fy=min(strength, 3000), angle=angle) for angle in (0, 90)]
    ample = wall.model_copy(update={"mesh": mesh, "bars": [x for x in wall.bars if x.compression]})
    try:
        brackets = case_brackets(ample, Search(GAP, None, None, True, None, None))
    except (PermanentLoadError, SolverError):
        return None
    result = Result(ample, brackets.brackets)
    if result.upper >= 1:
        return None
    if not result.findings.dissipation or result.upper < 1e-6:
        return Obstacle("no steel is enough: the supports let it slide, tip or lift; hold it")
    return crushed(result, f"no steel is enough: under {result.upper:.3f} times the loads")


def may_take_strains(wall: Wall) -> bool:
    """Whether the model leaves ν open."""
    return wall.concrete is not None and "nu" not in wall.concrete.model_fields_set


def crushed(result: Result, opening: str) -> Obstacle:
    """The load that concrete carries grows with its thickness."""
    assert isinstance(result.model, Wall) and result.model.thickness
    spot = [round(x) + 0.0 for x in result.findings.crushes_at or []]
    factor = MARGIN / max(result.lower, result.upper / 2)
    thickness = 10.0 * math.ceil(result.model.thickness * factor / 10)
    cure = f"try a thickness of about {thickness:g} mm, or stronger concrete or a wider plate"
    return Obstacle(f"{opening} the concrete crushes at {place(spot)}; {cure}", spot, thickness)

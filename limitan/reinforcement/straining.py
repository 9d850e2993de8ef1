"""More steel where the strains ask for it: so that none breaks, and cracks stay fine."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from limitan.elastoplastic.body import Body
from limitan.elastoplastic.failure import Failure, to_failure
from limitan.elastoplastic.service import Service, in_service
from limitan.elastoplastic.steel_strains import SteelStrains
from limitan.reinforcement.cage import Cage, Part
from limitan.reinforcement.cases import loadings
from limitan.reinforcement.fitting import ROUNDING, Fitter
from limitan.reinforcement.mesh import ANGLES, meshes
from limitan.reinforcement.parts import Bars, Links, price
from strutnet.arrays import Floats, axis_of, cross

MOST_ROUNDS = 14
LEAST_GROWTH, MOST_GROWTH = 1.08, 1.6  # of an area, in one round
CRACK_POWER = 0.7  # of a crack's excess: it narrows faster than the steel grows
BREAKING = 0.7  # of the worst fibre's strain: steel this near to it is about to break too
WIDESPREAD = 0.2  # of a mesh: where more is at fault, the whole of it grows
MOST_PATCHES = 4  # bars that are added in one round
PATCH = 0.12  # of the wall's depth: how far to each side one group of bars relieves a mesh
PATIENCE = 5  # rounds, after which a mesh that is still at fault grows
EASING, MOST_EASINGS = (0.55, 0.8), 8  # the shares of a group that are tried, in turn
SLIGHT = 0.005  # of its excess: a round that gains less has not helped


class Fault(NamedTuple):
    """By fibre of steel: how many times its area would do."""

    body: Body
    growth: Floats


def failures(cage: Cage) -> dict[str | None, Failure]:
    """Under all the loads of each case, growing together."""
    return {case: to_failure(x) for (case, _), x in loadings(cage.wall, alone=False).items()}


def brittle(found: dict[str | None, Failure]) -> list[Fault]:
    """Where steel breaks below the design load."""
    faults = []
    for failure in found.values():
        if failure.breaks() and failure.load_factor < 1:
            strains = SteelStrains(failure.body).breaking(failure.state)
            growth = (1.02 / failure.load_factor) ** 3
            faults.append(Fault(failure.body, (strains / strains.max() > BREAKING) * growth))
    return faults


def cracked(services: list[Service], limit: float) -> list[Fault]:
    wide = [x for x in services if x.is_carried and x.widths.max(initial=0) > limit]
    return [Fault(x.body, (x.widths / limit) ** CRACK_POWER) for x in wide]


def ductile(
    cage: Cage, fitter: Fitter, tell: Callable[[str], object]
) -> tuple[Cage, dict[str | None, Failure]]:
    """Also how it then fails."""
    for number in range(MOST_ROUNDS // 2):
        tell(f"Straining the wall with {cage.mass:.1f} kg")
        found = failures(cage)
        more = relieved(cage, fitter, brittle(found), 2 * number)
        if not _has_grown(more, cage):
            return cage, found
        cage = more
    return cage, failures(cage)


def tight(cage: Cage, fitter: Fitter, limit: float, tell: Callable[[str], object]) -> Cage:
    """With cracks within a limit, or else with the finest that were reached."""
    first, best, least = cage, cage, np.inf
    for number in range(MOST_ROUNDS):
        tell(f"Cracking the wall with {cage.mass:.1f} kg")
        faults = cracked(in_service(cage.wall), limit)
        worst = max((x.growth.max() for x in faults), default=0.0)
        if worst < (1 - SLIGHT) * least or not faults:
            best, least = cage, worst
        more = relieved(cage, fitter, faults, number)
        if not _has_grown(more, cage):
            break
        cage = more
    return best if least else _eased(best, first, fitter, limit, tell)


def _has_grown(more: Cage, cage: Cage) -> bool:
    """A closer mesh may have the same count of bars, and so the same mass."""
    return more.mass > cage.mass or any(more.mesh_ratio(x) > cage.mesh_ratio(x) for x in ANGLES)


def _eased(
    cage: Cage, first: Cage, fitter: Fitter, limit: float, tell: Callable[[str], object]
) -> Cage:
    """Takes back what the cracks can spare of the steel that the `first` cage did not have."""
    floors = [x.area for x in first.bars] + [0.0] * (len(cage.bars) - len(first.bars))
    waiting = {n: EASING[0] for n, bars in enumerate(cage.bars) if bars.area > floors[n]}
    for _ in range(MOST_EASINGS):
        if not waiting:
            break
        number = max(waiting, key=lambda n: (1 - waiting[n]) * cage.bars[n].mass)
        bars, share = cage.bars[number], waiting.pop(number)
        options = fitter.options(bars, [x.path for x in cage.bars])
        area, most = max(share * bars.area, floors[number]), 0.97 * bars.area
        if less := _finest([x for x in options if area <= x.area < most]):
            trial = cage.with_parts([less if x is bars else x for x in cage.parts])
            tell(f"Cracking the wall with {trial.mass:.1f} kg")
            if not cracked(in_service(trial.wall), limit):
                cage, waiting[number] = trial, share
            elif share < EASING[1]:
                waiting[number] = EASING[1]
    return cage


def _finest(options: list[Bars]) -> Bars | None:
    """Cracks lie apart in proportion to the diameter."""
    return min(options, key=lambda x: price(x) * x.diameter**0.4, default=None)


def relieved(cage: Cage, fitter: Fitter, faults: list[Fault], rounds: int) -> Cage:
    """Larger parts where they are at fault. For any other steel, bars beside it or more mesh."""
    if not faults:
        return cage
    body = faults[0].body
    layers, bars = len(body.elements.panel.layers), len(body.elements.panel.bars)
    owners = [*range(layers + bars - len(cage.bars), layers + bars)]
    owners += range(layers - len(cage.links), layers)
    growth = np.concatenate([x.growth for x in faults])
    owner, spots, ways = (
        np.concatenate([getattr(x.body.fibres, key) for x in faults])
        for key in ("owner", "spots", "directions")
    )
    parts, is_left = list[Part](), growth > 1
    for part, own in zip(cage.parts, owners, strict=True):
        wanted = growth[owner == own].max(initial=0)
        parts.append(_larger(cage, fitter, part, wanted) if wanted > 1 else part)
        is_left &= (owner != own) | (parts[-1].area <= part.area)
    more, ratios = cage.with_parts(parts), {}
    for angle in ANGLES:
        is_mesh = (owner < layers) & (np.abs(ways[:, int(angle > 0)]) > 0.99)
        at_fault = is_mesh & is_left
        if at_fault.sum() > WIDESPREAD * is_mesh.sum() or (at_fault.any() and rounds >= PATIENCE):
            ratios[angle] = _clipped(np.median(growth[at_fault])) * cage.mesh_ratio(angle)
            is_left &= ~is_mesh
    if ratios:
        kept = tuple(x for x in cage.mesh if x.angle not in ratios)
        mesh = sorted([*kept, *meshes(cage.room, ratios, fine=True)], key=lambda x: x.angle)
        more = replace(more, mesh=tuple(mesh))
    for path, wanted in _hot_lines(cage, spots[is_left], ways[is_left], growth[is_left]):
        more = _patched(more, fitter, path, wanted)
    return more


def _clipped(growth: float) -> float:
    return float(np.clip(growth, LEAST_GROWTH, MOST_GROWTH))


def _larger(cage: Cage, fitter: Fitter, part: Part, growth: float) -> Part:
    """With no less bond for its area, where such bars fit; as it is, where no more fit."""
    area = _clipped(growth) * part.area
    if isinstance(part, Links):
        return fitter.links(part.region, part.angle, area) or part
    options = [x for x in fitter.options(part, [x.path for x in cage.bars]) if x.area > part.area]
    best = _finest([x for x in options if x.area >= area] or options[-1:])
    return fitter.placed(best) if best else part


def _hot_lines(
    cage: Cage, spots: Floats, ways: Floats, growth: Floats
) -> Iterator[tuple[Floats, float]]:
    """Lines in the core through the worst spots, each in the nearest of the directions."""
    room = cage.room
    reach = max(PATCH * room.drawn.panel.depth, 2 * room.cover)
    for _ in range(MOST_PATCHES):
        if not len(growth):
            return
        worst = growth.argmax()
        axis = room.directions[np.abs(room.directions @ ways[worst]).argmax()]
        tidy = shapely.Point(ROUNDING * np.round(spots[worst] / ROUNDING))
        start = np.array(shapely.shortest_line(room.core, tidy).coords[0])
        along = (spots - start) @ axis
        near = (np.abs(cross(axis, spots - start)) < reach) & (np.abs(along) < 5 * reach)
        near &= np.abs(ways @ ways[worst]) > 0.9
        near[worst] = True
        ends = np.array([min(along[near].min(), 0), max(along[near].max(), 0)])
        yield start + np.outer(ends + np.array([-reach, reach]), axis), float(growth[worst])
        spots, ways, growth = spots[~near], ways[~near], growth[~near]


def _patched(cage: Cage, fitter: Fitter, path: Floats, growth: float) -> Cage:
    """Bars that already run there are lengthened or enlarged. Otherwise new ones are laid."""
    room, axis = cage.room, axis_of(path)
    line = shapely.LineString(path)
    if (line & room.core.buffer(room.near)).length < 2 * room.cover:
        return cage
    beside = [
        x
        for x in cage.bars
        if abs(cross(axis, x.axis)) < 1e-3
        and line.distance(shapely.LineString(x.path)) < 2 * room.cover
    ]
    if beside:
        old = max(beside, key=lambda x: x.straight)
        new = _lengthened(fitter, old, path)
        grown = new if new.straight > 1.1 * old.straight else _larger(cage, fitter, new, growth)
        return cage.with_parts([grown if x is old else x for x in cage.parts])
    path = fitter.clear_of_own(path)
    mesh = max(cage.mesh_ratio(0.0), cage.mesh_ratio(90.0)) * room.rules.thickness
    area = _clipped(growth) * mesh * PATCH * room.drawn.panel.depth
    fits = fitter.fits(*fitter.band(path, [path, *(x.path for x in cage.bars)]))
    enough = [x for x in fits if x.area >= area] or fits[-1:]
    if not enough or (shapely.LineString(path) & room.core).length < 2 * room.cover:
        return cage
    fit = min(enough, key=lambda x: x.area * x.diameter**0.4)
    reach = np.outer([-1, 1], axis) * fitter.anchorage(fit, path) / 2
    return cage.with_parts([*cage.parts, fitter.bars(path + reach, fit)])


def _lengthened(fitter: Fitter, bars: Bars, path: Floats) -> Bars:
    along = (np.vstack([bars.path, path]) - bars.path[0]) @ bars.axis
    longer = bars.path[0] + np.outer([along.min(), along.max()], bars.axis)
    return fitter.bars(longer, bars.fit, (bars.ends[0].kind, bars.ends[1].kind))

"""The load's path against the loads' own displacement, up to failure."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from limitan.elastoplastic.balance import DROP, Aim, Falling, Loading, State
from limitan.elastoplastic.concrete import COHESION, Principal
from limitan.elastoplastic.discretisation import slenderness
from limitan.elastoplastic.steel_strains import SteelStrains
from limitan.errors import SolverError
from limitan.results.findings import roughly

FIRST_STRAIN = 3e-4  # of the panel's depth: the loads' first displacement
GROWTH, EARLY_GROWTH = 1.5, 5.0  # of the displacement in a step; the second while all is elastic
LEVEL_GROWTH = 2.5  # the same, once the load hardly rises
FINEST_STEP = 0.03
PEAK_ACCURACY, LONG_STEP = 0.01, 0.1  # of the load
SHORTFALL = 0.03  # of the load, below its earlier slope: as much as a step may hide
LEVEL = 3.0  # times the displacement at which it came within a drop of where it is: it has stopped
MOST_STATES = 60
FIRST_TRIES, NOISE = 5, 1e-5  # the second is of the force that crushes one triangle
LOOSE = 0.5  # of the work: where cohesion does this much, the load is not really carried


@dataclass(frozen=True)
class Path:
    """`end` is "peak", "level", "rupture", "loose" where nothing resists, or "lost" for a path that
    did not converge."""

    states: list[State]
    end: str

    @property
    def peak(self) -> State:
        """The last state, whose load is within a drop of the highest."""
        return self.states[-1]


def followed(
    loading: Loading,
    start: State,
    tell: Callable[[str], object] = str,
    *,
    unbreakable: bool = False,
) -> list[Path]:
    """From a state under the fixed loads. With `unbreakable`, a second path goes past a rupture."""
    start = replace(
        start, load_factor=0.0, travel=float(loading.growing @ start.displacements), solution=None
    )
    first = _first_state(loading, start)
    if first is None:
        return [Path([start], "loose")]
    step = _next_step(loading, [start, first])
    paths = [_highest(loading, [start, first], step, SteelStrains(loading.body), tell)]
    if _is_loose(loading, start, paths[0].peak):
        return [Path([start], "loose")]
    if unbreakable and paths[0].end == "rupture":
        step = (GROWTH - 1) * (paths[0].peak.travel - start.travel)
        paths.append(_highest(loading, [*paths[0].states], step, None, tell))
    return paths


def _first_state(loading: Loading, start: State) -> State | None:
    """One that is still elastic, or None if it carries no load."""
    panel = loading.body.elements.panel
    span = max(slenderness(panel) / 2, 1.0)
    step = FIRST_STRAIN * panel.depth * span**2 * np.abs(loading.growing).sum()
    state, elastic = None, max(1.2 * _yielding(loading, start), 1.0)
    for _ in range(FIRST_TRIES):
        try:
            state = loading.balanced(start, _expected(loading, [start], step))
        except SolverError:
            step /= 3
            continue
        if state.load_factor < NOISE / span**2 * loading.load_unit:
            return None
        if (yielding := _yielding(loading, state)) <= elastic:
            break
        step /= 2 * yielding
    if state is None:
        raise SolverError("the strain analysis did not converge; try another element size")
    return state


def _next_step(loading: Loading, states: list[State]) -> float:
    gone = states[-1].travel - states[0].travel
    least = LEVEL_GROWTH if _promise(states, gone) < LONG_STEP / 2 else GROWTH
    return gone * (float(np.clip(1 / _yielding(loading, states[-1]), least, EARLY_GROWTH)) - 1)


def _highest(
    loading: Loading,
    states: list[State],
    step: float,
    steel: SteelStrains | None,
    tell: Callable[[str], object],
) -> Path:
    """A long last step may have ended past the peak, and is then taken again in parts."""
    best = path = _continued(loading, states, step, steel, tell)
    while path.end == "peak" and len(path.states) > 2:
        *earlier, last = path.states
        step = last.travel - earlier[-1].travel
        hoped = (1 + _promise(earlier, step)) * earlier[-1].load_factor
        if hoped < (1 + SHORTFALL) * best.peak.load_factor:
            break
        path = _continued(loading, earlier, step / 2, steel, tell, beyond=last.travel)
        if path.end == "peak" and path.peak.load_factor > best.peak.load_factor:
            best = path
    return best


def _continued(
    loading: Loading,
    states: list[State],
    step: float,
    steel: SteelStrains | None,
    tell: Callable[[str], object],
    beyond: float = math.inf,
) -> Path:
    """A step past failure is halved, until it is fine. `beyond` is a travel past the peak."""
    start, end = states[0], "lost" if beyond == math.inf else "peak"
    for _ in range(MOST_STATES):
        last = states[-1]
        gone = last.travel + step - start.travel
        try:
            state = loading.balanced(last, _expected(loading, states, step))
            gain = state.load_factor - last.load_factor
            breaking = steel.breaking(state).max(initial=0.0) if steel else 0.0
            failure = (
                "rupture" if breaking > 1 else "peak" if gain < -DROP * last.load_factor else None
            )
        except Falling:
            failure = "peak"
        except SolverError:
            failure = "lost"
        if failure:
            beyond, end = last.travel + step, end if failure == "lost" else failure
        elif _may_skip_peak(states, step, gain):
            step /= 2
            continue
        else:
            states.append(state)
            tell(f"load factor {roughly(state.load_factor)}")
            reached = next(x for x in states if x.load_factor >= (1 - DROP) * state.load_factor)
            if gone > LEVEL * (reached.travel - start.travel):
                return Path(states, "level")
        if beyond == math.inf:
            step = _next_step(loading, states)
            continue
        left = beyond - states[-1].travel
        is_fine = left <= FINEST_STEP * (beyond - start.travel)
        if is_fine or _promise(states, left) < PEAK_ACCURACY:
            return Path(states, end)
        step = left / 2
    return Path(states, "lost")


def _yielding(loading: Loading, state: State) -> float:
    """How near the steel, or the concrete over its averaging length, is to yield."""
    body = loading.body
    squeezed = -Principal.of(body.averaged(body.strain(state.evened))).minor
    steel = state.lines[: len(body.fibres.fy)] / body.fibres.fy
    return max(steel.max(initial=1e-9), 2 * (squeezed * body.modulus / body.elements.intact).max())


def _may_skip_peak(states: list[State], step: float, gain: float) -> bool:
    """Whether a long step gained so little that the load may have been higher on the way."""
    promised = _promise(states, step)
    return promised > LONG_STEP and gain < promised * states[-1].load_factor / 2


def _promise(states: list[State], travel: float) -> float:
    """The share by which the load would rise over more travel, at its latest slope."""
    before, last = states[-2:]
    slope = (last.load_factor - before.load_factor) / (last.travel - before.travel)
    return slope * travel / last.load_factor


def _is_loose(loading: Loading, start: State, state: State) -> bool:
    body = loading.body
    strain = Principal.of(body.strain(state.displacements - start.displacements))
    opening = np.maximum(strain[:2], 0).sum(axis=0)
    cohesion = COHESION * body.elements.intact * body.volumes @ opening
    done = state.load_factor * (state.travel - start.travel)
    return cohesion > LOOSE * done


def _expected(loading: Loading, states: list[State], step: float) -> Aim:
    last = states[-1]
    if len(states) == 1:
        work = loading.cracked_stiffness * (step / np.abs(loading.growing).sum()) ** 2
        return Aim(last.displacements, last.work + work, last.travel + step)
    before = states[-2]
    share = step / (last.travel - before.travel)
    moved = last.displacements + share * (last.displacements - before.displacements)
    gain = share * (last.load_factor - before.load_factor) / 2
    work = (last.load_factor + gain) * step + gain * (last.travel - states[0].travel)
    return Aim(moved, last.work + work, last.travel + step)

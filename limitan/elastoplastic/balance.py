"""One state of equilibrium: the stresses of least complementary energy, as a conic program.

The displacements are its multipliers. They soften the concrete while it is being solved.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from limitan.elastoplastic.body import Body
from limitan.elastoplastic.concrete import COHESION, compression
from limitan.elastoplastic.evening import Evening
from limitan.errors import SolverError
from limitan.programs.locus import no_cracking, no_crushing
from limitan.solvers import interior_point
from limitan.solvers.building import Affine, Builder
from limitan.solvers.cones import Accuracy, ConeProgram, Solution
from limitan.solvers.newton import Newton
from strutnet.arrays import Floats, totals

ACCURACY = Accuracy(1e-3, 1e-5, drift=0.1)  # of the loads' work, and of a node's strength
TRUSTED_GAP = 0.02  # an iterate with a wider one has strains that are not yet the structure's
DROP = 0.003  # of the load, on the way to a state: it is past the peak
HOLD = 1e4  # times the loads' work: the price of missing a load that is held
RESCALED, RESCALINGS = 2.0, 3  # a state with this much less work than expected is solved again


@dataclass(frozen=True)
class State:
    """`travel` is the work of the growing loads at a factor of 1, and `work` the stresses', N·mm.

    `concrete` is (xx, yy, xy) by point; `lines` has the fibres' stresses, and the links' forces.
    `evened` are the displacements without the gaping that softens no strut.
    """

    displacements: Floats
    evened: Floats
    softening: Floats
    concrete: Floats
    lines: Floats
    load_factor: float = 0.0
    travel: float = 0.0
    work: float = 0.0
    solution: Solution | None = None


class Aim(NamedTuple):
    """A `travel`, or else a load factor that is `held`; and about the state's displacements and
    work."""

    guess: Floats
    work: float
    travel: float = 0.0
    held: float | None = None


def at_rest(body: Body) -> State:
    points, still = len(body.volumes), np.zeros(body.elements.count)
    return State(still, still, np.ones(points), np.zeros((3, points)), 0 * body.line_weights)


class Falling(Exception):
    """The concrete softens faster than it takes load."""


class Loading:
    """A body under `fixed` forces, and `growing` ones that a load factor multiplies."""

    def __init__(self, body: Body, fixed: Floats, growing: Floats) -> None:
        self.body, self.growing, self.plans = body, growing, list[Newton]()
        self.evening: Evening | None = None
        elements, ramps, builder = body.elements, body.ramps, Builder()
        intact = elements.intact
        self.force = float(np.mean(intact * elements.thickness * np.sqrt(3 * elements.areas)))
        self.load_unit = self.force / np.abs(growing).sum()
        stress = builder.unknowns(np.outer([-0.1, -0.1, 0], np.ones(len(intact))))
        xx, yy, xy = map(Affine.of, stress)
        builder.in_cones(*no_crushing(xx, yy, xy, 1.0))
        builder.in_cones(*no_cracking(xx, yy, xy, COHESION))
        ranges = ramps.most - ramps.least
        self.units = np.where(np.isfinite(ranges), ranges, self.force)
        least, most = ramps.least / self.units, ramps.most / self.units
        inside = np.where(
            np.isfinite(ranges), (least.clip(-1) + most.clip(max=1)) / 2, most.clip(max=0.1) - 0.1
        )
        lines = builder.unknowns(inside, least, most)
        load = builder.unknowns([0.0])
        weights, pulls = (
            np.tile(body.volumes * intact, 3),
            body.line_weights[ramps.line] * self.units,
        )
        balance = Affine.of(stress, body.plane.T * weights)
        balance += Affine.of(lines, body.lines[ramps.line].T * pulls)
        balance -= Affine.of(load, sparse.csr_array(growing[:, None] * self.load_unit))
        builder.zero((balance - fixed) / self.force)
        self.program = builder.program()
        compliance = weights * np.outer([1, 1, 2], intact / body.modulus).ravel()
        self.energy = np.concatenate([compliance, pulls * self.units / ramps.stiffness])
        self.slack_strain = np.concatenate([0 * weights, pulls * ramps.start])

    @property
    def cracked_stiffness(self) -> float:
        """Roughly, N/mm, to scale a first solve by."""
        return float(np.mean(self.body.modulus * self.body.elements.thickness)) / 30

    def at_load(self, load_factor: float, before: State) -> State:
        """Raises SolverError where the load is not carried."""
        work = (load_factor * np.abs(self.growing).sum()) ** 2 / self.cracked_stiffness
        # With its load counted as none, a drop on the way is no sign of failure.
        before = replace(before, load_factor=0.0)
        state = self.balanced(before, Aim(before.displacements, work, held=load_factor))
        if state.load_factor < (1 - DROP) * load_factor:
            raise SolverError("the load is not carried")
        return state

    def balanced(self, before: State, aim: Aim) -> State:
        """Concrete stays as soft as it was `before`.

        Raises SolverError if it does not converge, and Falling if the load drops on the way.
        """
        state = self._solved(before, before, aim)
        for _ in range(RESCALINGS):
            if state.work > aim.work / RESCALED:
                break
            aim = aim._replace(guess=state.displacements, work=max(state.work, aim.work / 100))
            state = self._solved(before, state, aim)
        return state

    def _solved(self, before: State, near: State, aim: Aim) -> State:
        body, program = self.body, self._program(near.softening, aim)
        crushing = slice(program.linear, program.linear + len(body.volumes))
        offsets, to_displacements = program.offsets.copy(), -aim.work / self.force
        if self.evening:
            offsets[crushing] = np.minimum(near.softening, body.softening(self.evening(aim.guess)))
        # An earlier state's struts serve for a guess only: once they turn, gaping leaks into them.
        evening: Evening | None = None
        gaps: list[float] = []

        def revised(iterate: Solution, gap: float) -> Floats:
            nonlocal evening
            gaps.append(gap)
            if min(gaps) < TRUSTED_GAP:
                evening = evening or Evening(body, self._stress(iterate.x))
                softening = body.softening(evening(to_displacements * iterate.multipliers))
                offsets[crushing] = np.minimum(before.softening, softening)
                has_dropped = iterate.x[-1] * self.load_unit < (1 - DROP - gap) * before.load_factor
                if has_dropped and before.load_factor and min(gaps[:-4], default=1) < TRUSTED_GAP:
                    raise Falling
            return offsets

        start = near.solution and Solution(
            self._within_strength(near),
            aim.guess / to_displacements,
            near.solution.prices / aim.work,
        )
        found = interior_point.solve(program, ACCURACY, start, self.plans, revised=revised)
        moved, stress = to_displacements * found.multipliers, self._stress(found.x)
        lines = totals(
            body.ramps.line, found.x[stress.size : -1] * self.units, len(body.line_weights)
        )
        work = (stress * body.strain(moved)).sum(axis=0) @ body.volumes
        work += lines * body.line_weights @ (body.lines @ moved)
        self.evening = evening or Evening(body, stress)
        return State(
            moved,
            self.evening(moved),
            offsets[crushing],
            stress,
            lines,
            float(found.x[-1] * self.load_unit),
            float(self.growing @ moved),
            float(work),
            found._replace(prices=found.prices * aim.work),
        )

    def _program(self, softening: Floats, aim: Aim) -> ConeProgram:
        pin, gain = 1e-12, aim.travel * self.load_unit / aim.work
        if aim.held:
            pin = HOLD * (self.load_unit / aim.held) ** 2
            gain = pin * aim.held / self.load_unit
        offsets, inside = self.program.offsets.copy(), self.program.inside.copy()
        offsets[self.program.linear :][: len(softening)] = softening
        inside[: 3 * len(softening)] *= np.tile(softening, 3)
        return replace(
            self.program,
            cost=np.append(self.slack_strain / aim.work, -gain),
            curvature=sparse.diags_array(np.append(self.energy / aim.work, pin), format="csr"),
            offsets=offsets,
            inside=inside,
        )

    def _stress(self, x: Floats) -> Floats:
        intact = self.body.elements.intact
        return x[: 3 * len(intact)].reshape(3, -1) * intact

    def _within_strength(self, state: State) -> Floats:
        """A state's unknowns, whose stresses may have lagged a little behind their softening."""
        assert state.solution is not None
        used = compression(state.concrete) / self.body.elements.intact / state.softening
        x = state.solution.x.copy()
        x[: state.concrete.size] /= np.tile(np.maximum(used, 1.0), 3)
        return x

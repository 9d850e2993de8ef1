"""The upper-bound program: the weakest mechanism on a mesh, whose nodes may move as well."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from limitan.errors import UnlimitedLoadError
from limitan.programs.fields.kinematics import Kinematics
from limitan.programs.fields.meshed import MeshedPanel
from limitan.programs.fields.moves import Move
from limitan.programs.fields.system import VARIABLE, row_scales
from limitan.proofs import VelocityField
from limitan.solvers.building import Affine, Builder
from limitan.solvers.choice import Solver
from limitan.solvers.cones import Accuracy, Solution
from strutnet.arrays import Floats


@dataclass(frozen=True)
class Collapse:
    """Velocities on which the variable loads do unit work."""

    kinematics: Kinematics
    meshed: MeshedPanel
    amplitudes: Floats  # of the kinematics' freedoms
    velocities: Floats
    shared: Solution | None

    @cached_property
    def mechanism(self) -> VelocityField:
        return self.kinematics.field(self.velocities, self.meshed.mesh.points)


def weakest_mechanism(
    virtual: Kinematics,
    meshed: MeshedPanel,
    solver: Solver,
    expected: float,
    accuracy: float,
    cohesion: float,
    move: Move | None = None,
    start: Collapse | None = None,
) -> Collapse:
    """A `move` is linearised about the mechanism `start`, which is of the same kinematics.

    `expected` is about the load factor, or 0 where that is not known.
    `cohesion` is a tensile strength for each unit of that load, which the check leaves out.
    The program is stated in stresses, so velocities and steps are both its multipliers.
    """
    points, builder, scale = meshed.mesh.points, Builder(), expected / meshed.load_factor or 1.0
    basis, one_way = virtual.freedoms
    work = virtual.work(points)
    driving = work[:, [VARIABLE]].toarray().ravel()
    if np.abs(driving).max() < 1e-9:
        raise UnlimitedLoadError
    scales, unknowns = row_scales(work), virtual.system.unknowns(builder)
    virtual.system.limit(builder, cohesion * expected / meshed.load_factor)
    builder.set_inside(VARIABLE, scale)
    builder.cost(VARIABLE, -1 / scale)
    balance = builder.zero(Affine.of(unknowns, scales @ work))
    builder.mark(work.shape[0])
    if move and start:
        pull = virtual.system.shifting_columns(points, start.velocities / scale) @ move.spread
        shifting = builder.zero(Affine.of(unknowns, pull.T) + _resistance(builder, move))
    program = builder.program()
    found = solver.minimise(
        program, Accuracy(accuracy, np.inf), builder.start(start.shared if start else None)
    )
    amplitudes = -scales @ found.multipliers[balance]
    amplitudes = np.where(one_way, np.maximum(amplitudes, 0.0), amplitudes)
    amplitudes /= -(amplitudes @ driving)
    if move and start:
        meshed = move.applied(meshed, -found.multipliers[shifting])
    return Collapse(virtual, meshed, amplitudes, basis @ amplitudes, builder.shared(found))


def _resistance(builder: Builder, move: Move) -> Affine:
    """The dual of the move's limits: the stresses' pull on the nodes is resisted, at a cost."""
    edges, triangles = len(move.mesh.edges), len(move.mesh.triangles)
    size, resistance = (
        builder.unknowns(np.full(edges, 1e-1 / edges)),
        builder.unknowns(np.zeros((edges, 2))),
    )
    builder.in_cones(Affine.of(size), *map(Affine.of, resistance.T))
    pressure, dragged = (
        builder.unknowns(np.full(triangles, 1e-1 / edges), 0.0),
        builder.unknowns(np.zeros(2 * edges)),
    )
    builder.cost(size, 1.0)
    builder.cost(pressure, move.shrinkage)
    builder.cost_squares(Affine.of(dragged) / 2)
    resisted = Affine.of(resistance, move.stretch.T) - Affine.of(pressure, move.growth.T)
    return resisted + Affine.of(dragged, move.stretch.T) * np.sqrt(move.drag)

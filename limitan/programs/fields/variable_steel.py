"""The upper-bound program on a mesh, with the amount of each group of layers as an unknown.

It asks for balance in virtual work only, so it does not lock, and it errs on the unsafe side. Its
answers guide a search; they are never a lower bound.
"""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from limitan.programs.fields.kinematics import kinematics
from limitan.programs.fields.meshed import MeshedPanel
from limitan.programs.fields.system import PERMANENT, VARIABLE, row_scales
from limitan.proofs import VelocityField
from limitan.solvers.building import Affine, Builder
from limitan.solvers.choice import Solver
from limitan.solvers.cones import Accuracy, Solution
from strutnet.arrays import Floats

ROUGH = 1e-5
SHORTFALL_PRICE = 100.0  # of a load that is not carried, against all the steel there is


class BeyondSteel(Exception):
    """No amount of these layers carries the loads."""


class _Program:
    """`groups` numbers each layer's group, and `shares` is how much of its strength a group has."""

    def __init__(
        self, meshed: MeshedPanel, groups: Sequence[int], floors: Floats, permanent: float = 1.0
    ) -> None:
        self.virtual, self.builder, points = kinematics(meshed), Builder(), meshed.mesh.points
        system, builder = self.virtual.system, self.builder
        self.basis, self.one_way = self.virtual.freedoms
        work = self.virtual.work(points)
        self.scales, unknowns = row_scales(work), system.unknowns(builder)
        self.work = self.scales @ work
        system.limit(builder)
        inside = floors + (1 - floors) / (len(floors) + 1)
        self.shares = builder.unknowns(inside, floors, 1.0)
        # The loads may shrink, at a price, so that the program always has a solution.
        self.shortfall = builder.unknowns([0.5], 0.0)
        fixed = self.work[:, [PERMANENT]]
        relief = (
            Affine.of(self.shortfall, fixed * -permanent)
            + (permanent - 1) * fixed.toarray().ravel()
        )
        builder.zero(Affine.of(unknowns, self.work) + relief)
        for columns, layer in system.steel:
            limits, group = system.bounds[1][columns], groups[layer]
            builder.set_inside(columns, limits * inside[group] / 2)
            owned = Affine.of(self.shares[[group]], sparse.csr_array(limits[:, None]))
            builder.not_negative(owned - Affine.of(columns))

    def solved(self, solver: Solver) -> tuple[Floats, Solution]:
        found = solver.minimise(self.builder.program(), Accuracy(ROUGH, ROUGH))
        values = self.builder.values(found.x)
        if values[self.shortfall] > 100 * ROUGH:
            raise BeyondSteel
        return np.clip(values[self.shares], 0, 1), found


def least_steel(
    meshed: MeshedPanel, solver: Solver, costs: Floats, floors: Floats, overload: float
) -> Floats:
    """The cheapest share of each layer, at least `floors`, under `overload` times all loads."""
    program = _Program(meshed, range(len(costs)), floors, permanent=overload)
    wanted, builder = overload / meshed.load_factor, program.builder
    builder.zero(Affine.of(np.array([VARIABLE])) / wanted + Affine.of(program.shortfall) - 1.0)
    builder.cost(program.shares, costs / costs.sum())
    builder.cost(program.shortfall, SHORTFALL_PRICE)
    return program.solved(solver)[0]


def strongest_blend(
    meshed: MeshedPanel, solver: Solver, groups: Sequence[int]
) -> tuple[Floats, VelocityField]:
    """The groups' shares, summing to 1, that carry the most, and the mechanism that limits them.

    With a group for each direction, the steel's stress is a positive semidefinite tensor of bounded
    trace. No single direction resists the mechanism more than the blend does.
    """
    program = _Program(meshed, groups, np.zeros(max(groups) + 1))
    builder, every = program.builder, sparse.csr_array(np.ones((1, max(groups) + 1)))
    builder.not_negative(1.0 - Affine.of(program.shares, every))
    builder.cost(VARIABLE, -1.0)
    builder.cost(program.shortfall, SHORTFALL_PRICE)
    shares, found = program.solved(solver)
    amplitudes = -program.scales @ found.multipliers
    velocities = program.basis @ np.where(program.one_way, np.maximum(amplitudes, 0), amplitudes)
    return shares, program.virtual.field(velocities, meshed.mesh.points)

"""The mechanisms that need the most added steel, one for each load case, found together.

They are the multipliers of the least smeared steel that balances every case in virtual work.
"""

from collections.abc import Sequence

import numpy as np

from limitan.programs.fields.kinematics import kinematics
from limitan.programs.fields.meshed import MeshedPanel
from limitan.programs.fields.system import VARIABLE, row_scales
from limitan.proofs import VelocityField
from limitan.solvers.building import Affine, Builder
from limitan.solvers.choice import Solver
from limitan.solvers.cones import Accuracy

ACCURACY = Accuracy(1e-3, np.inf)


def demanding_mechanisms(
    cases: Sequence[MeshedPanel], added: int, solver: Solver, expected: float
) -> list[tuple[float, VelocityField]]:
    """Each with its weight. The cases share one mesh, and all their loads are variable.

    Their last `added` layers stand for the most steel there could be, of which about `expected`
    mm³ are needed.
    """
    builder, first = Builder(), cases[0]
    layers = range(len(first.panel.layers) - added, len(first.panel.layers))
    # In the program a layer's stress is over the thickness, so its volume is that times an area.
    prices = [first.mesh.areas / 3 * first.resultant / first.panel.layers[n].fy for n in layers]
    amounts = [builder.unknowns(np.full((len(x), 3), 2.0)) for x in prices]
    for amount, price in zip(amounts, prices, strict=True):
        builder.cost(amount, price[:, None] / expected)
    stated = []
    for meshed in cases:
        virtual, points = kinematics(meshed), meshed.mesh.points
        basis, one_way = virtual.freedoms
        work, unknowns = virtual.work(points), virtual.system.unknowns(builder)
        virtual.system.limit(builder, first=int(unknowns[0]))
        scales = row_scales(work)
        rows = builder.zero(Affine.of(unknowns, scales @ work))
        builder.zero(Affine.of(unknowns[[VARIABLE]]) * meshed.load_factor - 1.0)
        for amount, layer in zip(amounts, layers, strict=True):
            # A layer's first columns are those within the triangles; those across jumps follow.
            inner = next(x for x, own in virtual.system.steel if own == layer)
            builder.not_negative(Affine.of(amount) - Affine.of(unknowns[inner]))
        stated.append((virtual, basis, one_way, scales, rows))
    found, mechanisms = solver.minimise(builder.program(), ACCURACY), []
    for virtual, basis, one_way, scales, rows in stated:
        amplitudes = -scales @ found.multipliers[rows]
        velocities = basis @ np.where(one_way, np.maximum(amplitudes, 0), amplitudes)
        weight = float(np.abs(velocities).max())
        mechanisms.append((weight, virtual.field(velocities, first.mesh.points)))
    return mechanisms

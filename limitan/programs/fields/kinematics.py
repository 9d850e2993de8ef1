"""The virtual work of velocities that are polynomials in each triangle, and may jump on every edge.

Velocities are Bernstein coefficients. An edge with a bar, a load or a support, or between two
materials, has a velocity of its own, with a jump on each side. Dissipation is convex, so its mean
over the coefficients is never too small.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from limitan.programs.fields.bernstein import COUNT, GRADIENT, ON_SIDES
from limitan.programs.fields.materials import Spans, Stresses, bar_limits, bond_limits
from limitan.programs.fields.meshed import MeshedPanel
from limitan.programs.fields.system import PERMANENT, System
from limitan.proofs import VelocityField
from strutnet.arrays import Floats, Ints, Mask
from strutnet.meshing.mesh import Chain


@dataclass(frozen=True)
class Kinematics:
    """Row r of `system` is the virtual work of velocity r, and the last rows are the bars' slips.

    Each freedom that only parts from a support has a column of `reactions`, to take up its work.
    """

    meshed: MeshedPanel
    system: System
    degree: int
    triangle_rows: Ints
    seams: Ints
    edge_rows: Ints
    slip_rows: Ints
    reactions: Ints

    @cached_property
    def freedoms(self) -> tuple[sparse.csr_array, Mask]:
        """What spans the velocities allowed, and which of those go one way only.

        A plate's turning is written for its nodes where they are, so those must not move.
        """
        basis, meshed, degree = System(), self.meshed, self.degree
        free = np.ones(self.system.row_count, dtype=bool)
        basis.add_rows(len(free))
        for support, edges in zip(meshed.panel.supports, meshed.supports, strict=True):
            rows = self.edge_rows[edges]
            free[rows] = False
            for direction, one_way in support.partings:
                least = np.full((len(edges), degree + 1, 1), 0.0 if one_way else -np.inf)
                basis.put(rows, basis.add_bounded(least, np.inf), direction)
            starts, ends = meshed.mesh.points[meshed.mesh.edges[edges].T]
            spots = np.linspace(starts, ends, degree + 1, axis=1)
            for motion in support.motions(spots):
                basis.put(rows, basis.add_free(1), motion)
        basis.put(np.flatnonzero(free), basis.add_free(int(free.sum())), 1.0)
        return basis.matrix(np.empty(0))[:, PERMANENT + 1 :], basis.bounds[0][PERMANENT + 1 :] == 0

    def work(self, points: Floats) -> sparse.csr_array:
        """Each freedom's virtual work."""
        basis, one_way = self.freedoms
        work = basis.T @ self.system.matrix(points)
        entries = np.ones(len(self.reactions)), (np.flatnonzero(one_way), self.reactions)
        return sparse.csr_array(work - sparse.csr_array(entries, work.shape))

    def field(self, velocities: Floats, points: Floats) -> VelocityField:
        """Saved mechanisms are quadratic, which a linear one is too."""
        velocities = velocities / (np.abs(velocities).max() or 1.0)
        inner, on_seams = velocities[self.triangle_rows], velocities[self.edge_rows[self.seams]]
        slips = velocities[self.slip_rows]
        if self.degree == 1:
            inner = np.concatenate([inner, (inner + np.roll(inner, -1, axis=1)) / 2], axis=1)
            on_seams, slips = (np.insert(x, 1, x.mean(axis=1), axis=1) for x in (on_seams, slips))
        mesh = self.meshed.mesh
        return VelocityField(
            points, mesh.triangles, inner, mesh.edges[self.seams], on_seams, slips.ravel()
        )


def kinematics(meshed: MeshedPanel, degree: int = 2) -> Kinematics:
    mesh = meshed.mesh
    system, count = System(len(mesh.points)), len(mesh.triangles)
    spans, is_seam = Spans(system, meshed), _seams(meshed)
    triangle_rows = system.add_rows(count, COUNT[degree], 2)
    edge_rows = np.zeros((len(mesh.edges), degree + 1, 2), dtype=int)
    edge_rows[is_seam] = system.add_rows(int(is_seam.sum()), degree + 1, 2)

    stresses = Stresses.added(system, meshed, np.arange(count), COUNT[degree - 1], 1.0)
    facing, factor = np.roll(spans.normals, -1, axis=1), -degree / 2 / COUNT[degree - 1]
    for point, coefficients in enumerate(GRADIENT[degree]):
        stresses.put_tractions(system, triangle_rows[:, coefficients], [point] * 3, facing, factor)
    spans.put_weight(triangle_rows[..., 1], 1 / COUNT[degree])

    side_rows = triangle_rows[:, ON_SIDES[degree]].reshape(-1, degree + 1, 2)
    near, far = mesh.edge_sides[~is_seam & ~mesh.boundary].T
    sides = np.flatnonzero(is_seam[mesh.side_edge])
    seam_side = Chain(mesh.side_edge[sides], mesh.side_backward[sides]).oriented(edge_rows)
    sides, beyond = np.concatenate([near, sides]), np.concatenate([side_rows[far, ::-1], seam_side])
    _put_jumps(spans, sides, side_rows[sides], beyond)

    spans.put_loads(edge_rows, (np.arange(degree + 1) + 1) / (degree + 2), 1 / (degree + 1))
    slip_rows = _put_bars(spans, edge_rows, degree)
    partings = sum(
        (degree + 1) * len(edges) * sum(one_way for _, one_way in support.partings)
        for support, edges in zip(meshed.panel.supports, meshed.supports, strict=True)
    )
    reactions = system.add_bounded(np.zeros(partings), np.inf)
    seams = np.flatnonzero(is_seam)
    return Kinematics(meshed, system, degree, triangle_rows, seams, edge_rows, slip_rows, reactions)


def _seams(meshed: MeshedPanel) -> Mask:
    mesh = meshed.mesh
    material = np.vstack([meshed.thickness, meshed.strength, meshed.in_layer])
    left, right = (mesh.edge_sides // 3).T
    is_seam = (material[:, left] != material[:, right]).any(axis=0) & ~mesh.boundary
    for edges in (*meshed.supports, *meshed.loads):
        is_seam[edges] = True
    for bar in meshed.bars:
        is_seam[np.concatenate([bar.chain.edges, *bar.bearings.values()])] = True
    return is_seam


def _put_jumps(spans: Spans, sides: Ints, own: Ints, other: Ints) -> None:
    """The work of tractions on the jump from each side's velocity to another, in its material."""
    system, meshed, triangles, points = spans.system, spans.meshed, sides // 3, own.shape[1]
    normals = spans.normals.reshape(-1, 1, 2)[sides]
    strength = (meshed.strength * meshed.per_stress)[triangles]
    tractions = system.add_tractions(np.outer(strength, np.ones(points)))
    for rows, sign in ((other, 1 / points), (own, -1 / points)):
        system.put(rows, tractions[..., [0]], sign, normals)
        system.put(rows, tractions[..., [1]], [-sign, sign], normals[..., ::-1])
    for number, (layer, inside) in enumerate(
        zip(meshed.panel.layers, meshed.in_layer, strict=True)
    ):
        crossed = inside[triangles]
        steel = system.add_steel(number, meshed.layer_limits(layer, triangles[crossed], points))
        for axis, across in np.argwhere(np.outer(layer.direction, layer.direction)):
            pull = layer.direction[axis] * layer.direction[across] / points
            for rows, sign in ((other, 1), (own, -1)):
                system.put(rows[crossed, :, axis], steel, sign * pull, normals[crossed, :, across])


def _put_bars(spans: Spans, edge_rows: Ints, degree: int) -> Ints:
    """A force for each step in a bar's axial velocity: at its nodes, and within each edge.

    With a bond strength, that velocity is its edge's plus a slip. Returns the slips' rows.
    """
    system, meshed, points = spans.system, spans.meshed, degree + 1
    slip_rows = [np.empty((0, points), dtype=int)]
    for bar, edges in zip(meshed.panel.bars, meshed.bars, strict=True):
        force = system.add_bounded(*bar_limits(bar, edges, degree) / meshed.force)
        rows = edges.chain.oriented(edge_rows).reshape(-1, 2)
        along = np.repeat(bar.directions[edges.leg], points, axis=0)
        system.put(rows, force[:-1, None], along)
        system.put(rows, force[1:, None], -along)
        spans.put_bearings(edge_rows, bar, edges, force[::points], 1 / points)
        bond = None
        if bar.bond is not None:
            limits = bond_limits(meshed, bar, edges, points)
            bond, slips = system.add_bounded(-limits, limits), system.add_rows(*limits.shape)
            system.put(slips, bond, 1 / points, spans.lengths(edges.chain.edges)[:, None])
            system.put(slips.ravel(), force[:-1], 1.0)
            system.put(slips.ravel(), force[1:], -1.0)
            slip_rows.append(slips)
        system.bars.append((force, bond))
    return np.concatenate(slip_rows)

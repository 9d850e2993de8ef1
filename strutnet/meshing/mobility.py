"""How a mesh's nodes can move without leaving the lines that it follows."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from strutnet.arrays import Floats, Ints, Mask, cross, norm, outward
from strutnet.meshing.mesh import Mesh


@dataclass(frozen=True)
class Mobility:
    """Shift k moves `nodes[k]` along `directions[k]`."""

    nodes: Ints
    directions: Floats

    def displaced(self, points: Floats, shifts: Floats) -> Floats:
        moved = points.copy()
        np.add.at(moved, self.nodes, shifts[:, None] * self.directions)
        return moved

    def area_rates(self, mesh: Mesh) -> sparse.csr_array:
        """Each triangle's relative change of area, per unit of each shift."""
        gradients = -np.roll(outward(mesh.side_vectors), -1, axis=1) / 2 / mesh.areas[:, None, None]
        shifts = self._by_node(mesh)[mesh.triangles]
        values = (gradients[:, :, None] * self.directions[shifts]).sum(axis=3)
        return self._rows(values, shifts, shifts >= 0)

    def edge_rates(self, mesh: Mesh) -> sparse.csr_array:
        """The change of each edge's vector (x, y) over its length, per unit of each shift."""
        shifts = np.repeat(self._by_node(mesh)[mesh.edges], 2, axis=0)
        along = self.directions[shifts, (np.arange(len(shifts)) % 2)[:, None, None]]
        values = along * np.outer(np.repeat(1 / norm(mesh.edge_vectors), 2), [-1, 1])[..., None]
        return self._rows(values, shifts, (shifts >= 0) & (along != 0))

    def _by_node(self, mesh: Mesh) -> Ints:
        """Each node's two shifts, or −1 for one that it lacks."""
        shifts, order = np.full((len(mesh.points), 2), -1), np.argsort(self.nodes, kind="stable")
        nodes = self.nodes[order]
        shifts[nodes, (np.diff(nodes, prepend=-1) == 0).astype(int)] = order
        return shifts

    def _rows(self, values: Floats, shifts: Ints, present: Mask) -> sparse.csr_array:
        starts = np.append(0, np.cumsum(present.sum(axis=(1, 2))))
        return sparse.csr_array(
            (values[present], shifts[present], starts), (len(values), len(self.nodes))
        )

    def unfolded(self, mesh: Mesh, shifts: Floats) -> Floats:
        """The points after the shifts, cut short wherever a triangle would all but vanish."""
        shifts = shifts.copy()
        for _ in range(60):
            points = self.displaced(mesh.points, shifts)
            squeezed = mesh.moved(points).areas < mesh.areas / 4
            if not squeezed.any():
                return points
            shifts[np.isin(self.nodes, mesh.triangles[squeezed])] *= 0.7
        return mesh.points

    def spread(self, mesh: Mesh) -> sparse.csr_array:
        """The nodes' displacements, x and y in turn, per unit of each shift."""
        rows = (2 * self.nodes[:, None] + np.arange(2)).ravel()
        columns = np.repeat(np.arange(len(self.nodes)), 2)
        shape = mesh.points.size, len(self.nodes)
        return sparse.csr_array((self.directions.ravel(), (rows, columns)), shape)


def mobility(mesh: Mesh, lines: Floats) -> Mobility:
    """Nodes on one line slide along it. Those at a line's end, or on two, stay."""
    slide = np.zeros_like(mesh.points)
    stays = np.zeros(len(mesh.points), dtype=bool)
    stays[KDTree(mesh.points).query(lines.reshape(-1, 2))[1]] = True
    line, edges = mesh.edges_along(lines)
    vectors = lines[line, 1] - lines[line, 0]
    on, directions = (
        mesh.edges[edges].ravel(),
        np.repeat(vectors / norm(vectors)[:, None], 2, axis=0),
    )
    nodes, from_last = np.unique(on[::-1], return_index=True)
    slide[nodes] = directions[::-1][from_last]
    stays[on[np.abs(cross(slide[on], directions)) > 1e-9]] = True
    moving, free = np.flatnonzero(~stays), np.flatnonzero(~stays & ~slide.any(axis=1))
    slide[free] = (1.0, 0.0)
    return Mobility(
        np.concatenate([moving, free]),
        np.vstack([slide[moving], np.tile([0.0, 1.0], (len(free), 1))]),
    )


def shortest_edges(mesh: Mesh) -> Floats:
    """At each node."""
    shortest = np.full(len(mesh.points), np.inf)
    np.minimum.at(shortest, mesh.edges, norm(mesh.edge_vectors)[:, None])
    return shortest

"""A triangle mesh and its edges."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from strutnet.arrays import Floats, Ints, Mask, cross, norm

ON_LINE = 1e-8  # of the mesh's size
SLIVER = 5e-4  # the plumpness below which a triangle upsets a solver
SEGMENTS_AT_ONCE = 64  # bounds the memory that comparing them with every node takes


def plumpness(corners: Floats) -> Floats:
    """Each triangle's area over its longest side squared."""
    sides = np.roll(corners, -1, axis=1) - corners
    return cross(sides[:, 0], sides[:, 1]) / 2 / norm(sides).max(axis=1) ** 2


class Chain(NamedTuple):
    """The edges along a segment, in order, and whether each runs against it."""

    edges: Ints
    backward: Mask

    def oriented(self, values: Ints) -> Ints:
        """From values by edge and place along it, those of this chain in its own direction."""
        own = values[self.edges]
        own[self.backward] = own[self.backward, ::-1]
        return own


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles run anticlockwise. Side 3·t + i goes from corner i of triangle t to the next."""

    points: Floats
    triangles: Ints

    @cached_property
    def side_nodes(self) -> Ints:
        return np.stack([self.triangles, np.roll(self.triangles, -1, axis=1)], -1).reshape(-1, 2)

    @cached_property
    def side_edge(self) -> Ints:
        """The edge that each side is."""
        keys = np.sort(self.side_nodes, axis=1) @ [len(self.points), 1]
        return np.unique(keys, return_inverse=True)[1]

    @cached_property
    def edge_sides(self) -> Ints:
        """The side that runs with each edge, and the one against it, or −1 on the boundary."""
        sides = np.arange(len(self.side_edge))
        pairs = np.full((self.side_edge.max() + 1, 2), -1)
        pairs[self.side_edge, 0] = sides
        others = sides[pairs[self.side_edge, 0] != sides]
        pairs[self.side_edge[others], 1] = others
        return pairs

    @cached_property
    def edges(self) -> Ints:
        return self.side_nodes[self.edge_sides[:, 0]]

    @cached_property
    def side_backward(self) -> Mask:
        return self.edge_sides[self.side_edge, 0] != np.arange(len(self.side_edge))

    @property
    def boundary(self) -> Mask:
        return self.edge_sides[:, 1] < 0

    @cached_property
    def size(self) -> float:
        return float(np.ptp(self.points, axis=0).max())

    @cached_property
    def side_vectors(self) -> Floats:
        """Shaped (triangles, 3, 2)."""
        corners = self.points[self.triangles]
        return np.roll(corners, -1, axis=1) - corners

    @property
    def edge_vectors(self) -> Floats:
        return self.side_vectors.reshape(-1, 2)[self.edge_sides[:, 0]]

    @property
    def areas(self) -> Floats:
        return cross(self.side_vectors[:, 0], self.side_vectors[:, 1]) / 2

    @property
    def centroids(self) -> Floats:
        return self.points[self.triangles].mean(axis=1)

    def moved(self, points: Floats) -> "Mesh":
        """The same triangles on other points, without working out the edges again."""
        mesh = Mesh(points, self.triangles)
        for name in ("side_nodes", "side_edge", "edge_sides", "edges", "side_backward"):
            mesh.__dict__[name] = getattr(self, name)
        return mesh

    def chain(self, start: Floats, end: Floats) -> Chain:
        edges = self.edges_along(np.array([[start, end]]))[1]
        along = (self.points[self.edges[edges]] - start) @ (end - start)
        order = np.argsort(along.sum(axis=1))
        return Chain(edges[order], along[order, 0] > along[order, 1])

    def edges_on(self, segments: Floats) -> Mask:
        on = np.zeros(len(self.edges), dtype=bool)
        on[self.edges_along(segments)[1]] = True
        return on

    def edges_along(self, segments: Floats) -> tuple[Ints, Ints]:
        """Every pair of a segment and an edge that lies on it, in the order of the segments."""
        starts, ends = np.reshape(segments, (-1, 2, 2)).transpose(1, 0, 2)
        lengths, tolerance = norm(ends - starts)[:, None], ON_LINE * self.size
        directions = (ends - starts) / lengths
        pairs = [np.empty((2, 0), dtype=np.intp)]
        for first in range(0, len(starts), SEGMENTS_AT_ONCE):
            some = slice(first, first + SEGMENTS_AT_ONCE)
            x, y = self.points.T[:, None] - starts[some].T[..., None]
            cosine, sine = directions[some].T[..., None]
            along = x * cosine + y * sine
            on = np.abs(y * cosine - x * sine) <= tolerance
            on &= (along >= -tolerance) & (along <= lengths[some] + tolerance)
            segment, edge = np.nonzero(on[:, self.edges[:, 0]] & on[:, self.edges[:, 1]])
            pairs.append(np.array([first + segment, edge]))
        segment, edge = np.hstack(pairs)
        return segment, edge

    def finds(self, pairs: Ints) -> Mask:
        """Which edges are among these pairs of nodes."""
        own, wanted = (
            np.sort(ends, axis=1) @ [len(self.points), 1] for ends in (self.edges, pairs)
        )
        return np.isin(own, wanted)

"""The steel of a panel, as strains that are linear in the unknowns, each with its law."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from limitan.elastoplastic.elements import SIMPSON, Elements, Rows
from limitan.elastoplastic.links import Links, rigid_stiffness
from limitan.elastoplastic.tension_chord import STEEL_MODULUS, TensionChord
from limitan.model.panel import Layer, PanelBar
from limitan.model.warnings import USUAL_DIAMETER
from limitan.programs.fields.meshed import BarEdges
from strutnet.arrays import Floats, Ints, outward

WIDEST_MESH = 200.0  # mm, or twice the thickness: the spacing of bars that are given as a ratio
USUAL_COVER, MOST_COVER = 30.0, 75.0  # mm; a bar further from an edge has the first, at its side
# The ratio of smeared steel that spreads cracks, less round-off: EN 1992-1-1, 9.7(1), on two faces.
SPREADING = 0.002 - 1e-9
MOST_STEEL = 0.25  # of the concrete around a bar
BOND_SLIP = 0.005  # of the diameter: the slip at which bond has its strength
ALONG = np.array([1 - 3**-0.5, 1 + 3**-0.5]) / 2  # Gauss's points on an edge


@dataclass(frozen=True)
class Fibres:
    """Arrays by point of steel. `near` is the point of concrete at it, and `owner` its table's
    number among the layers and then the bars. In compression it has `stiffness` up to `squash`,
    both as if on its own area. A bar controls the cracks within its `reach`."""

    owner: Ints
    near: Ints
    spots: Floats
    directions: Floats
    volumes: Floats
    fy: Floats
    diameter: Floats
    ratio: Floats
    stiffness: Floats
    squash: Floats
    reach: Floats
    cover: Floats

    @classmethod
    def of(cls, spots: Floats, directions: Floats, **values: Floats | Ints | float) -> "Fibres":
        arrays = {key: np.broadcast_to(value, len(spots)) for key, value in values.items()}
        return cls(spots=spots, directions=np.broadcast_to(directions, spots.shape), **arrays)


class Reinforcement(NamedTuple):
    rows: list[Rows]
    fibres: Fibres
    chord: TensionChord
    links: list[Links]


def reinforcement(
    elements: Elements, limits: tuple[float, float], chord_fy: float
) -> Reinforcement:
    """`limits` are the steel's hardening and its strain limit. A chord has no fy of its own."""
    panel, links = elements.panel, list[Links]()
    parts = [_smeared(elements, layer, number) for number, layer in enumerate(panel.layers)]
    nearest = KDTree(elements.spots)
    for number, (bar, edges) in enumerate(zip(panel.bars, elements.meshed.bars, strict=True)):
        placed = _PlacedBar(elements, bar, edges)
        parts.append(placed.fibres(len(panel.layers) + number, nearest, limits[0], chord_fy))
        links += placed.links()
    joined = Fibres(
        *(
            np.concatenate([getattr(x, key.name) for _, x in parts] or [getattr(_NONE, key.name)])
            for key in fields(Fibres)
        )
    )
    chord = TensionChord(
        joined.fy, joined.diameter, joined.ratio, elements.fct[joined.near], *limits
    )
    return Reinforcement([rows for rows, _ in parts], joined, chord, links)


_NONE = Fibres.of(
    np.empty((0, 2)), np.zeros(2), owner=0, near=0, **{x.name: 1.0 for x in fields(Fibres)[4:]}
)


def smeared_diameter(layer: Layer, thickness: Floats) -> Floats:
    ratio = layer.strength_in(thickness) / layer.fy
    usual = np.sqrt(2 * ratio * thickness * np.minimum(2 * thickness, WIDEST_MESH) / np.pi)
    return np.full_like(usual, layer.diameter) if layer.diameter else usual


def _smeared(elements: Elements, layer: Layer, number: int) -> tuple[Rows, Fibres]:
    points = np.flatnonzero(np.repeat(elements.meshed.in_layer[number], 3))
    thickness = elements.thickness[points]
    ratio = layer.strength_in(thickness) / layer.fy
    fibres = Fibres.of(
        elements.spots[points],
        layer.direction,
        owner=number,
        near=points,
        volumes=ratio * thickness * elements.areas[points],
        fy=layer.fy,
        diameter=smeared_diameter(layer, thickness),
        ratio=np.minimum(ratio, MOST_STEEL),
        stiffness=STEEL_MODULUS,
        squash=layer.fy * layer.compression,
        reach=0.0,
        cover=np.minimum(thickness / 4, USUAL_COVER),
    )
    return elements.strain_rows(layer.direction, layer.direction, points), fibres


class _PlacedBar:
    """Its displacement along itself has unknowns of its own, which part at every vertex."""

    def __init__(self, elements: Elements, bar: PanelBar, edges: BarEdges) -> None:
        self.elements, self.bar, self.edges = elements, bar, edges
        self.nodes, self.lengths = elements.along(edges.chain), elements.lengths[edges.chain.edges]
        places = (2 * np.arange(len(edges.leg)) + edges.leg)[:, None] + np.arange(3)
        self.axial = elements.added(places.max() + 1)[places]
        self.diameter = bar.diameter or min(
            USUAL_DIAMETER, np.sqrt((bar.area or np.inf) / np.pi * 4)
        )

    def fibres(
        self, owner: int, nearest: KDTree, hardening: float, chord_fy: float
    ) -> tuple[Rows, Fibres]:
        elements, bar, legs = self.elements, self.bar, np.repeat(self.edges.leg, 2)
        slopes = np.column_stack([4 * ALONG - 3, 4 - 8 * ALONG, 4 * ALONG - 1])
        values = (slopes / self.lengths[:, None, None]).reshape(-1, 3)
        start, _, end = elements.points[self.nodes.T]
        spots = (start[:, None] + ALONG[:, None] * (end - start)[:, None]).reshape(-1, 2)
        near, directions = nearest.query(spots)[1], bar.directions[legs]
        tension, compression = 1000 * bar.tension[legs], 1000 * bar.compression[legs]
        stiffness = np.full(len(legs), STEEL_MODULUS)
        if bar.area:
            area = np.full(len(legs), bar.area)
        else:  # a chord: steel in tension, and a flange of concrete in compression
            area = np.maximum(tension / chord_fy, 1e-6)
            squashed = elements.intact[near] / elements.modulus[near]
            stiffness = np.maximum(compression / area, 1.0) / squashed
        fy = np.maximum(tension / area, chord_fy * (not bar.area))
        # The concrete around it counts as far as the bars could crack it.
        crackable = hardening * fy / elements.fct[near]
        reach = self.diameter * np.sqrt(crackable) / 2
        around = self._band(spots, directions, reach) * elements.thickness[near]
        clear = (
            shapely.distance(elements.panel.shape.boundary, shapely.points(spots))
            - self.diameter / 2
        )
        fibres = Fibres.of(
            spots,
            directions,
            owner=owner,
            near=near,
            volumes=area * np.repeat(self.lengths, 2) / 2,
            fy=fy,
            diameter=self.diameter,
            ratio=np.clip(area / around, 1 / crackable, MOST_STEEL),
            stiffness=stiffness,
            squash=compression / area,
            reach=reach * (area > 1e-6),
            cover=np.where((clear > 0) & (clear <= MOST_COVER), clear, USUAL_COVER).clip(
                max=elements.thickness[near] / 2
            ),
        )
        return Rows(np.repeat(self.axial, 2, axis=0), values), fibres

    def _band(self, spots: Floats, directions: Floats, reach: Floats) -> Floats:
        """The width of the concrete within reach, on both sides. A chord's flange lies outside."""
        across = outward(directions) * reach[:, None]
        lines = shapely.linestrings(np.stack([spots - across, spots + across], axis=1))
        inside = shapely.length(shapely.intersection(lines, self.elements.panel.shape))
        return np.maximum(inside + reach / 2 * (not self.bar.area), self.diameter)

    def links(self) -> Iterator[Links]:
        """Bond at each node, and a joint at each bend and anchor."""
        elements, bar, legs = self.elements, self.bar, self.edges.leg
        directions = np.repeat(bar.directions[legs], 3, axis=0)
        slip = Rows(self.axial.ravel(), np.ones(1))
        slip += elements.motion_rows(self.nodes.ravel(), -directions)
        rigid, spots = rigid_stiffness(elements), elements.points[self.nodes.ravel()]
        if bar.bond is None:
            yield Links(slip, rigid, -np.inf, np.inf, spots)
        else:
            most = np.outer(1000 * bar.bond[legs] * self.lengths, SIMPSON).ravel()
            stiffness = most / (BOND_SLIP * self.diameter)
            yield Links(slip, stiffness, -most, most, spots, f"{bar.name} slips")
        for vertex, point in enumerate(bar.points):
            station = self.edges.station(vertex)
            sides = [(self.axial[station, 0], 1.0)] if station < len(legs) else []
            sides += [(self.axial[station - 1, 2], -1.0)] if station else []
            step = Rows(*(np.array([values]) for values in zip(*sides, strict=True)))
            if vertex in bar.bearings:
                step += elements.mean_row(self.edges.bearings[vertex], -bar.pull(vertex))
            if vertex in bar.hooks:
                held = 1000 * bar.hooks[vertex]
                yield Links(
                    step,
                    held / (BOND_SLIP * self.diameter),
                    0.0,
                    held,
                    point[None],
                    f"{bar.name} slips",
                )
            elif vertex in bar.bearings or len(sides) == 2:
                yield Links(step, rigid, -np.inf, np.inf, point[None])

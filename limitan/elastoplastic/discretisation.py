"""From a model in one load case to its body: the length that averages strain, and the mesh."""

import numpy as np
import shapely

from limitan.analysis.plain import inner_corners
from limitan.elastoplastic.body import Body
from limitan.elastoplastic.elements import Elements
from limitan.elastoplastic.reinforcement import MOST_STEEL, SPREADING, smeared_diameter
from limitan.elastoplastic.tension_chord import TensionChord
from limitan.errors import InputError
from limitan.model.materials import Steel
from limitan.model.panel import Panel
from limitan.model.structure import Continuum
from strutnet.arrays import Floats, cross, norm
from strutnet.meshing.delaunay import MeshingError
from strutnet.meshing.generation import generate
from strutnet.meshing.mesh import Mesh
from strutnet.meshing.refinement import longest_edges, split_edges

AVERAGING = (0.1, 0.25)  # the least and the greatest length, as shares of the panel's depth
ELEMENTS_DEEP = 6
SPARE_TRIANGLES = 1500  # for refinement, which ends sooner in a wall of many corners
USUAL_TRIANGLES, MAX_TRIANGLES = 2500, 20_000
AT_PLATES, AT_CORNERS = 0.2, 0.15  # of the size
NARROW = (0.08, 0.2)  # of the depth: between these, the size at a plate follows its width
GRADING, MOST_SPLITS = 0.6, 8  # the growth of the size with the distance from those
CHORD_FY = 500.0  # MPa, where a beam's details give none
DESIGN_STRAIN = 0.9  # of the strain limit, with partial factors: EN 1992-1-1, 3.2.7(2)


def steel_limits(model: Continuum) -> tuple[float, float]:
    hardening, strain = (model.steel or Steel()).limits
    return hardening, strain * (DESIGN_STRAIN if model.safety.gamma_s > 1 else 1.0)


def chord_fy(model: Continuum) -> float:
    return getattr(getattr(model, "details", None), "main_fy", None) or CHORD_FY


def slenderness(panel: Panel) -> float:
    """The longest lever arm of a load about its nearest support or opposing load, in depths."""
    loads = [(x.ends.mean(axis=0), x.force) for x in panel.loads if x.force.any()]
    if panel.variable_weight or panel.permanent_weight:
        loads.append((np.array(panel.shape.centroid.coords[0]), np.array([0, -1.0])))
    arms = []
    for spot, force in loads:
        seats = [x.ends.mean(axis=0) for x in panel.supports if x.across and not x.lifts]
        seats += [other for other, against in loads if against @ force < 0]
        arms.append(min((abs(cross(x - spot, force)) / norm(force) for x in seats), default=0.0))
    return float(max(arms, default=0.0)) / panel.depth


def usual_size(panel: Panel) -> float:
    return max(panel.depth / ELEMENTS_DEEP, float(np.sqrt(2 * panel.shape.area / USUAL_TRIANGLES)))


def body_of(model: Continuum, size: float | None = None, *, service: bool = False) -> Body:
    panel, limits = model.panel(), steel_limits(model)
    elements = Elements(panel, _mesh(panel, size or usual_size(panel)), service=service)
    length = _averaging_length(elements, limits)
    return Body(elements, length, limits, chord_fy(model) / model.safety.gamma_s)


def _averaging_length(elements: Elements, limits: tuple[float, float]) -> float:
    """The mean spacing of the cracks, as far as there is enough smeared steel to spread them."""
    least, most = np.multiply(AVERAGING, elements.panel.depth)
    spacing, thickness = np.full(len(elements.areas), most), elements.thickness
    for layer, inside in zip(elements.panel.layers, elements.meshed.in_layer, strict=True):
        ratio = np.minimum(layer.strength_in(thickness) / layer.fy, MOST_STEEL)
        chord = TensionChord(
            np.full_like(ratio, layer.fy),
            smeared_diameter(layer, thickness),
            ratio,
            elements.fct,
            *limits,
        )
        spreading = np.minimum(ratio / SPREADING, 1.0) * np.repeat(inside, 3)
        spacing = np.minimum(spacing, most + spreading * (chord.spacing() - most))
    return float(max(np.average(spacing, weights=elements.areas), least))


def _mesh(panel: Panel, size: float) -> Mesh:
    """Even triangles, and finer ones towards plates' ends, inner corners and small regions."""
    if (count := 2 * panel.shape.area / size**2) > MAX_TRIANGLES:
        least = np.ceil(size * np.sqrt(count / MAX_TRIANGLES))
        raise InputError(
            f"element size: {size:g} mm makes about {count:.0f} triangles, past the limit of "
            f"{MAX_TRIANGLES}; give at least {least:.0f}"
        )
    try:
        mesh = generate(panel.shape, panel.lines, size, np.empty((0, 2)))
    except MeshingError as error:
        raise InputError(f"{error}; move them apart, or make them coincide") from None
    spots, finest = _fine_spots(panel)
    tree = shapely.STRtree(shapely.points(spots))
    for _ in range(MOST_SPLITS if len(spots) else 0):
        triangles = shapely.polygons(mesh.points[mesh.triangles])
        (_, nearest), away = tree.query_nearest(triangles, return_distance=True, all_matches=False)
        wanted = finest[nearest] * size + GRADING * away
        coarse = np.sqrt(2 * mesh.areas) > wanted
        if not coarse.any() or len(mesh.triangles) > 1.4 * count + SPARE_TRIANGLES:
            break
        mesh = split_edges(mesh, longest_edges(mesh, coarse))
    return mesh


def _fine_spots(panel: Panel) -> tuple[Floats, Floats]:
    """Where stress concentrates, and the share of the size that the triangles there have."""
    ends = [x.ends for xs in (panel.supports, panel.loads) for x in xs]
    plates = [(x, norm(x[1] - x[0])) for x in ends]
    blocks = [
        (shapely.get_coordinates(part), 2 * shapely.minimum_bounding_radius(part))
        for zone in panel.zones
        for part in shapely.get_parts(zone.region)
    ]
    small = [x for x in plates if x[1] < 0.99 * panel.depth]
    small += [x for x in blocks if x[1] < panel.depth / ELEMENTS_DEEP]
    corners = inner_corners(panel)[0]
    shares = [
        np.full(len(spots), AT_PLATES * np.clip(width / panel.depth, *NARROW) / NARROW[1])
        for spots, width in small
    ]
    spots = np.vstack([*(spots for spots, _ in small), corners])
    return spots, np.concatenate([*shares, np.full(len(corners), AT_CORNERS)])

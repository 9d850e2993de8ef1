"""The result of `strains`: the curve, the maps at failure, and the cracks in service."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from scipy.spatial import KDTree

from limitan.elastoplastic.body import Body
from limitan.elastoplastic.concrete import Principal, compression
from limitan.elastoplastic.elements import GAUSS
from limitan.elastoplastic.estimate import StrainAnalysis
from limitan.elastoplastic.failure import Failure
from limitan.elastoplastic.service import Service
from limitan.output.plots import style
from limitan.output.plots.fields import grid, shade
from limitan.output.plots.panel import draw_outline, draw_plates
from limitan.output.plots.scales import measure, to_scale
from limitan.output.units import MM, MPA
from limitan.output.wording import plain
from limitan.results.findings import roughly
from strutnet.arrays import Floats, Ints
from strutnet.meshing.sampling import locate

STROKES = 700
MOST_SERVICES = 3


def figure(analysis: StrainAnalysis) -> Figure:
    painters = _painters(analysis, MOST_SERVICES)
    width, height = _extent(analysis)
    columns = 1 if height < 0.3 * width else 2 if height < width else 3
    rows, across = -(-(len(painters) + 1) // columns), 12 / columns
    tall = max((across - 1.8) * min(height / width, 1.8) + 1.0, 2.0)
    page = Figure(figsize=(12, rows * tall + 0.6), layout="constrained")
    panels = page.subplots(rows, columns, squeeze=False).ravel()
    for axes, paint in zip(panels, painters.values(), strict=False):
        to_scale(axes)
        paint(axes)
    _draw_curve(panels[len(painters)], analysis)
    for axes in panels[len(painters) + 1 :]:
        axes.remove()
    state = "an estimate" if analysis.converged else "NOT CONVERGED"
    page.suptitle(
        f"{style.short_title(analysis.model)}\n"
        f"load factor about {roughly(analysis.load_factor)} ({state})"
    )
    return page


def page_figures(analysis: StrainAnalysis) -> dict[str, Figure]:
    figures = {"curve": Figure(figsize=(style.PAGE_WIDTH, 3), layout="constrained")}
    _draw_curve(figures["curve"].subplots(), analysis)
    for name, paint in _painters(analysis, len(analysis.services)).items():
        figures[name], axes = style.page_drawing(_extent(analysis))
        paint(axes)
    return figures


def _extent(analysis: StrainAnalysis) -> Floats:
    return np.ptp(analysis.failure.body.elements.points, axis=0)


def _painters(analysis: StrainAnalysis, services: int) -> dict[str, Callable[[Axes], None]]:
    painters = failure_painters(analysis.failure, analysis.model.safety.gamma_c)
    for number, service in enumerate(analysis.services[:services]):
        if service.is_carried and service.widths.any():
            painters[f"service {number}"] = partial(draw_cracks, service=service)
    return painters


def failure_painters(failure: Failure, gamma_c: float) -> dict[str, Callable[[Axes], None]]:
    body, paint = failure.body, partial(_draw_map, body=failure.body)
    strain = 1000 * body.averaged(Principal.of(body.strain(failure.state.evened)).major.clip(0))
    nu = failure.nu(gamma_c)
    painters: dict[str, Callable[[Axes], None]] = {
        "compression": partial(_draw_compression, failure=failure),
        "strain": partial(
            paint, values=strain, colours=style.UTILISATION, name="ε1, ‰", title="Strain at failure"
        ),
        "nu": partial(
            paint, values=nu, colours=style.SOFTENING, name="ν", title="ν at failure", most=1.0
        ),
    }
    return painters | (
        {"steel": partial(_draw_steel, failure=failure)} if len(body.fibres.owner) else {}
    )


def _draw_curve(axes: Axes, analysis: StrainAnalysis) -> None:
    loads, deflections = np.array([(x.load_factor, x.deflection) for x in analysis.curve]).T
    axes.plot(deflections, loads, "o-", color=style.SERIES[0], ms=3)
    axes.axhline(1, color=style.FAINT, ls="--", lw=0.8)
    measure(axes.xaxis, "largest displacement", MM)
    axes.set(title="Load and deflection", ylabel="load factor", xlim=(0, None))
    axes.set_ylim(0, 1.1 * loads.max() or 1.0)


def _draw_map(
    axes: Axes,
    body: Body,
    values: Floats,
    colours: Any,
    name: str,
    title: str,
    most: float = 0.0,
    unit: Any = None,
) -> None:
    mesh = body.elements.mesh
    corners = (values.reshape(-1, 3) @ np.linalg.inv(GAUSS)).clip(values.min(), values.max())
    limits = Normalize(0, most or values.max() or 1.0)
    shading = shade(axes, mesh.points[mesh.triangles], corners, colours, limits)
    _draw_frame(axes, body, title)
    style.colour_bar(axes, shading, name, unit)


def _draw_frame(axes: Axes, body: Body, title: str) -> None:
    panel = body.elements.panel
    for bar in panel.bars:
        axes.plot(*bar.points.T, color=style.INK, lw=0.6)
    draw_outline(axes, panel)
    draw_plates(axes, panel)
    axes.set_title(title)


def _draw_compression(axes: Axes, failure: Failure) -> None:
    body, stress = failure.body, failure.state.concrete
    pressure = compression(stress)
    _draw_map(
        axes, body, pressure, style.COMPRESSION, "compression", "Concrete at failure", unit=MPA
    )
    spots, points, spacing = _sampled(body)
    sizes = pressure[points] / (pressure.max() or 1.0)
    strokes = _strokes(spots, Principal.of_stress(stress).angle[points], spacing * sizes**0.3)
    axes.add_collection(
        LineCollection(list(strokes[sizes > 0.02]), colors=style.STRUT_DARK, lw=0.6)
    )


def _draw_steel(axes: Axes, failure: Failure) -> None:
    body, used = failure.body, np.abs(failure.steel_utilisation())
    spots, fibres, spacing = _shown_fibres(body)
    angles = np.arctan2(*body.fibres.directions[fibres].T[::-1])
    widths = np.where(body.is_smeared[fibres], 0.3 + used[fibres], 3.5)
    lines = LineCollection(
        list(_strokes(spots, angles, 1.1 * spacing)),
        array=used[fibres],
        lw=widths,
        cmap=style.UTILISATION,
        norm=Normalize(0, max(used.max(), 1.0)),
    )
    axes.add_collection(lines)
    _draw_frame(axes, body, "Steel at failure")
    style.colour_bar(axes, lines, "steel stress over fy")


def draw_cracks(axes: Axes, service: Service) -> None:
    body, record = service.body, service.record()
    spots, fibres, spacing = _shown_fibres(body)
    shares = service.widths[fibres] / service.widths.max()
    order = np.argsort(shares)[np.sort(shares) > 0.1]
    lines = LineCollection(
        list(_strokes(spots, service.angles[fibres], 1.2 * spacing)[order]),
        array=service.widths[fibres][order],
        lw=0.4 + 2 * shares[order],
        cmap=style.UTILISATION,
        norm=Normalize(0, service.widths.max()),
    )
    axes.add_collection(lines)
    widest = MM.text(service.widths.max(), ".2f")
    _draw_frame(axes, body, f"Cracks under {plain(service.name):.30}: at most {widest}, at ○")
    axes.plot(*record.at or (), "o", mfc="none", color=style.INK, ms=9)
    style.colour_bar(axes, lines, "crack width", MM)


def _sampled(body: Body) -> tuple[Floats, Ints, float]:
    """An even grid in the concrete, the point of its triangle that is nearest to each, its step."""
    mesh, (spots, spacing) = body.elements.mesh, grid(body.elements.panel, STROKES)
    spot, triangle = locate(mesh.points[mesh.triangles], spots)
    offsets = body.elements.spots.reshape(-1, 3, 2)[triangle] - spots[spot, None]
    return spots[spot], 3 * triangle + (offsets**2).sum(axis=2).argmin(axis=1), spacing


def _shown_fibres(body: Body) -> tuple[Floats, Ints, float]:
    """Places on that grid for smeared steel, and along the bars, each with its fibre."""
    spots, points, spacing = _sampled(body)
    fibres, places, chosen = body.fibres, [], []
    for owner in np.unique(fibres.owner):
        own, layers = np.flatnonzero(fibres.owner == owner), len(body.elements.panel.layers)
        if owner < layers:
            inside = np.isin(points, fibres.near[own])
            places.append(spots[inside])
            chosen.append(own[np.searchsorted(fibres.near[own], points[inside])])
        else:
            path = shapely.LineString(body.elements.panel.bars[owner - layers].points)
            count = max(round(path.length / spacing), 1)
            stations = path.interpolate((np.arange(count) + 0.5) / count, normalized=True)
            places.append(shapely.get_coordinates(stations))
            chosen.append(own[KDTree(fibres.spots[own]).query(places[-1])[1]])
    return np.vstack(places), np.concatenate(chosen), spacing


def _strokes(spots: Floats, angles: Floats, lengths: Floats | float) -> Floats:
    half = np.column_stack([np.cos(angles), np.sin(angles)]) * 0.45 * np.reshape(lengths, (-1, 1))
    return np.stack([spots - half, spots + half], axis=1)

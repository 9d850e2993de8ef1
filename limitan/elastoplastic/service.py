"""Cracks, steel stresses and deflection under service loads, with no partial factors."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from limitan.elastoplastic.balance import State, at_rest
from limitan.elastoplastic.body import Body
from limitan.elastoplastic.concrete import Principal
from limitan.elastoplastic.deflection import deflection
from limitan.elastoplastic.discretisation import body_of
from limitan.elastoplastic.failure import under
from limitan.elastoplastic.steel_strains import SteelStrains
from limitan.elastoplastic.tension_chord import STEEL_MODULUS
from limitan.model.materials import Safety
from limitan.model.structure import Continuum
from limitan.results.records import Pair, Record
from strutnet.arrays import Floats

SQUAREST = 0.5  # the cosine between a bar and a crack's opening, below which it counts no less


class ServiceState(Record):
    """The widest crack, mm, is `at` a point, `crack_angle` degrees from x, across the steel named
    `crack_in`. `web_crack_width` is that across smeared steel alone. `steel_stress` (MPa) is the
    largest, at a crack. All are None where the loads are not carried."""

    name: str
    crack_width: float | None
    deflection: float | None
    steel_stress: float | None
    at: Pair | None = None
    crack_angle: float | None = None
    crack_in: str | None = None
    web_crack_width: float | None = None
    rehm_crack_width: float | None = None


@dataclass(frozen=True)
class Service:
    """`model` has this combination's loads only. Arrays are by fibre of steel."""

    name: str
    model: Continuum
    body: Body
    state: State
    is_carried: bool

    @cached_property
    def stresses(self) -> Floats:
        """Smeared steel is judged by its averaged strain, as a sharp corner has no finite one."""
        body, chord = self.body, self.body.chord
        knots, strain = chord.mean_strain(chord.stresses), SteelStrains(body).mean(self.state)
        shares = (strain - knots[:-1]) / np.diff(knots, axis=0)
        averaged = (shares.clip(0, 1) * np.diff(chord.stresses, axis=0)).sum(axis=0)
        return np.where(body.is_smeared, averaged, self.state.lines[: len(strain)].clip(0))

    @cached_property
    def angles(self) -> Floats:
        """Of the cracks, radians from x."""
        mean = self.body.averaged(self.body.strain(self.state.evened))
        return Principal.of(mean).angle[self.body.fibres.near]

    @cached_property
    def widths(self) -> Floats:
        """At the surface: there a crack also draws on the bar over a cover's length each way."""
        body, fibres = self.body, self.body.fibres
        opening = np.column_stack([-np.sin(self.angles), np.cos(self.angles)])
        squareness = np.maximum(np.abs((opening * fibres.directions).sum(axis=1)), SQUAREST)
        along = body.chord.crack_width(self.stresses, body.modulus[fibres.near])
        along += 2 * fibres.cover * np.minimum(self.stresses, fibres.fy) / STEEL_MODULUS
        is_beside_a_bar = body.is_smeared & np.isfinite(body.chord.shared)
        return along / squareness * ~is_beside_a_bar

    @property
    def yielding(self) -> list[str]:
        owners = self.body.fibres.owner[self.stresses > self.body.fibres.fy]
        return list(dict.fromkeys(self.body.names[x] for x in np.unique(owners)))

    def record(self, rehm: float | None = None) -> ServiceState:
        if not self.is_carried:
            return ServiceState(
                name=self.name, crack_width=None, deflection=None, steel_stress=None
            )
        body, widths = self.body, self.widths
        keys: dict[str, Any] = {}
        if widths.any():
            widest = widths.argmax()
            keys = {
                "at": body.fibres.spots[widest].tolist(),
                "crack_angle": float(np.degrees(self.angles[widest])),
                "crack_in": body.names[body.fibres.owner[widest]],
            }
        return ServiceState(
            name=self.name,
            crack_width=float(widths.max(initial=0)),
            deflection=deflection(body, self.state),
            steel_stress=float(self.stresses.max(initial=0)),
            web_crack_width=float(widths[body.is_smeared].max()) if body.is_smeared.any() else None,
            rehm_crack_width=rehm,
            **keys,
        )


def service_models(model: Continuum) -> Iterator[tuple[str, Continuum]]:
    """Each service combination; or with none, each case times the details' `service_factor`."""
    names = [x.name for x in model.combinations if x.service]
    plain = model.model_copy(update={"safety": Safety(), "nu_zones": None})
    yield from ((name, plain.in_case(name)) for name in names)
    factor = getattr(getattr(model, "details", None), "service_factor", None)
    for case in model.cases if factor and not names else ():
        loaded = plain.in_case(case)
        loads = {model.loads_key: [load.times(factor or 1.0) for load in loaded.all_loads]}
        yield f"{case} in service" if case else "service", loaded.model_copy(update=loads)


def in_service(model: Continuum, size: float | None = None) -> list[Service]:
    found = []
    for name, loaded in service_models(model):
        body = body_of(loaded, size, service=True)
        forces = body.elements.forces(permanent=True) + body.elements.forces(permanent=False)
        state, failed = under(body, forces) if forces.any() else (at_rest(body), None)
        found.append(Service(name, loaded, body, state, failed is None))
    return found

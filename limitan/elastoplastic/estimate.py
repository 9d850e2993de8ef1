"""`strains`: the failure load, and the cracks in service, by the elastic-plastic stress field."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from limitan.analysis.causes import falling_off
from limitan.checks.harmless import is_harmless
from limitan.display import Displayed
from limitan.elastoplastic.deflection import deflection
from limitan.elastoplastic.discretisation import steel_limits, usual_size
from limitan.elastoplastic.failure import Failure, to_failure
from limitan.elastoplastic.scope import failure_warnings, service_warnings
from limitan.elastoplastic.service import Service, ServiceState, in_service
from limitan.errors import InputError, PermanentLoadError, SolverError, UnlimitedLoadError
from limitan.model.reader import as_model
from limitan.model.structure import Continuum, Model
from limitan.model.warnings import model_warnings
from limitan.progress import Callback, staging
from limitan.results.findings import roughly
from limitan.results.records import Record, as_keys
from limitan.shear.sectional.shear_cracks import crack_width_as_loaded
from strutnet.arrays import Floats

FORMAT = 1


class CurvePoint(Record):
    """`deflection` is the largest displacement, mm."""

    load_factor: float
    deflection: float


@dataclass(frozen=True, repr=False, eq=False)
class StrainAnalysis(Displayed):
    """An estimate, and no bound. Its figures are those of the `case` that fails first."""

    model: Continuum
    failures: dict[str | None, Failure]
    services: list[Service]
    element_size: float

    def __repr__(self) -> str:
        return f"<StrainAnalysis: {self.model.kind}, fails at about {roughly(self.load_factor)}>"

    @property
    def case(self) -> str | None:
        return min(self.failures, key=lambda case: self.failures[case].load_factor)

    @property
    def failure(self) -> Failure:
        return self.failures[self.case]

    @property
    def load_factor(self) -> float:
        return self.failure.load_factor

    @property
    def governs(self) -> str:
        return self.failure.governs()

    @property
    def converged(self) -> bool:
        return all(failure.converged for failure in self.failures.values())

    @cached_property
    def curve(self) -> list[CurvePoint]:
        body = self.failure.body
        return [
            CurvePoint(load_factor=state.load_factor, deflection=deflection(body, state))
            for state in self.failure.path.states
        ]

    @property
    def nu(self) -> Floats:
        """At failure, at each of `points`."""
        return self.failure.nu(self.model.safety.gamma_c)

    @property
    def points(self) -> Floats:
        return self.failure.body.elements.spots

    @cached_property
    def service(self) -> list[ServiceState]:
        return [x.record(crack_width_as_loaded(x.model)) for x in self.services]

    @cached_property
    def warnings(self) -> list[str]:
        found = model_warnings(self.model)
        if self.model.kind == "shear-span":
            found.append(
                "a shear span's chords are rigid, so its strains are too small and its strength "
                'too high; give it as kind = "beam", with its chords'
            )
        for case, failure in self.failures.items():
            found += [self.model.subject(case) + x for x in failure_warnings(failure)]
        return found + [x for service in self.services for x in service_warnings(service)]

    def assumptions(self) -> dict[str, Any]:
        hardening, strain_limit = steel_limits(self.model)
        stated = self.model.assumptions()
        return {
            key: stated[key] for key in ("fc", "gamma_c", "gamma_s", "code") if key in stated
        } | {
            "hardening": hardening,
            "strain_limit": strain_limit,
            "element_size": self.element_size,
            "averaging_length": self.failure.body.length,
        }

    def to_dict(self) -> dict[str, Any]:
        """What `limitan strains --json` prints."""
        return {
            "format": FORMAT,
            "kind": self.model.kind,
            "title": self.model.title,
            "estimate": True,
            "load_factor": self.load_factor,
            "governs": self.governs,
            "converged": self.converged,
            "case": self.case,
            "cases": [
                {"name": case, "load_factor": x.load_factor, "governs": x.governs()}
                for case, x in self.failures.items()
            ],
            "nu": {"least": float(self.nu.min()), "greatest": float(self.nu.max())},
            "curve": as_keys(self.curve),
            "service": as_keys(self.service),
            "triangles": len(self.failure.body.elements.mesh.triangles),
            "assumptions": self.assumptions(),
            "warnings": list(self.warnings),
        }


def strains(
    model: Model | str | Path | Mapping[str, Any],
    *,
    element_size: float | None = None,
    progress: Callback | None = None,
) -> StrainAnalysis:
    """Estimate the failure load of a wall or a beam from its strains, and its cracks in service.

    The model's own ν is not used. The answer is an estimate: `solve` gives bounds.

    Args:
        model: A wall or a beam, its file, or a dictionary like the file.
        element_size: mm; by default a sixth of the depth.
        progress: Is called with a `Progress` as the work goes on.

    Returns:
        The analysis: `load_factor`, `governs`, `converged`, the load–deflection `curve`, `nu` at
        `points`, and in `service` each one's `crack_width`, `deflection` and `steel_stress`.

    Raises:
        InputError: The model or an argument cannot be used.
        UnlimitedLoadError, PermanentLoadError: As in `solve`.
        SolverError: Not even the first load was balanced.

    Example:
        >>> found = limitan.strains(limitan.example("deep-beam"))
        >>> found.converged, round(found.load_factor, 1)
        (True, 1.5)
    """
    structure, tell = as_model(model), staging(progress)
    if not isinstance(structure, Continuum):
        raise InputError(
            f'kind: is "{structure.kind}", which has no strains; give a wall or a beam'
        )
    is_size = isinstance(element_size, Real) and 0 < float(element_size) < math.inf
    if element_size is not None and not is_size:
        raise InputError(f"element size: is {element_size!r:.20}; give millimetres, above 0")
    size = element_size or usual_size(structure.in_case(structure.cases[0]).panel())
    failures = {}
    with threadpool_limits(1):
        for case in structure.cases:
            loaded, subject = structure.in_case(case), structure.subject(case)
            failure = to_failure(loaded, size, lambda text: tell(subject + text))  # noqa: B023
            _require_a_path(loaded, failure, subject)
            if not is_harmless(loaded):
                failures[case] = failure
        if not failures:
            raise UnlimitedLoadError
        tell("In service")
        return StrainAnalysis(structure, failures, in_service(structure, size), size)


def _require_a_path(loaded: Continuum, failure: Failure, subject: str) -> None:
    if not failure.converged and not failure.stands:
        raise SolverError(
            f"{subject}the strain analysis did not converge; try another element size"
        )
    if not failure.stands:
        cause = falling_off(loaded.permanent_alone().panel()) or (
            f"{failure.governs()}, at about {roughly(failure.state.load_factor)} times them; "
            "strengthen it or reduce them"
        )
        raise PermanentLoadError(
            f"{subject}by their strains, the permanent loads fail alone: {cause}"
        )

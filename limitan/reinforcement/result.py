"""The result of `design`."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from limitan.display import Displayed
from limitan.elastoplastic.failure import Failure
from limitan.elastoplastic.scope import service_warnings
from limitan.elastoplastic.service import Service, ServiceState
from limitan.model.drawing import place
from limitan.model.wall import Wall
from limitan.reinforcement.cage import Cage
from limitan.reinforcement.crushing import Obstacle
from limitan.reinforcement.handover import design_warnings, save_wall
from limitan.reinforcement.schedule import ScheduleLine, marks, schedule, write_schedule
from limitan.reinforcement.verdict import Verdict
from limitan.results.records import Pair, Record, as_keys
from limitan.results.result import Result

FORMAT = 1


class DesignProof(Record):
    """Unless it is `proved`: the `problem`, where concrete crushes, and a `thickness` to try."""

    proved: bool
    lower: float | None
    upper: float | None
    problem: str | None
    crushes_at: Pair | None
    thickness: float | None


class DesignedBars(Record):
    """A group of straight bars. `anchorage` names each end's kind; mm, mm² and kg."""

    mark: int
    start: Pair = field(metadata={"key": "from"})
    end: Pair = field(metadata={"key": "to"})
    count: int
    diameter: float
    size: str | None
    layers: int
    area: float
    anchorage: list[str]
    anchor_plates: Pair
    mass: float


@dataclass(frozen=True, repr=False, eq=False)
class SteelDesign(Displayed):
    """The steel of a wall, between `least_mass` and `steel_mass`, kg.

    `costs` are what each need adds to the one before, kg. `result` is the designed wall's bracket.
    """

    cage: Cage
    result: Result | None
    obstacle: Obstacle | None
    least_mass: float | None
    costs: dict[str, float]
    code: Verdict
    failures: dict[str | None, Failure]
    services: list[Service]

    def __repr__(self) -> str:
        state = "proved" if self.proof.proved else "NOT PROVED"
        return f"<SteelDesign: {self.steel_mass:.1f} kg, {state}>"

    @property
    def model(self) -> Wall:
        return self.cage.room.wall

    @property
    def wall(self) -> Wall:
        """With the designed steel."""
        return self.cage.wall

    @property
    def steel_mass(self) -> float:
        return self.cage.mass

    @cached_property
    def proof(self) -> DesignProof:
        result, obstacle = self.result, self.obstacle
        return DesignProof(
            proved=result is not None and result.lower >= 1,
            lower=result.lower if result else None,
            upper=result.upper if result else None,
            problem=obstacle.problem if obstacle else None,
            crushes_at=obstacle.crushes_at if obstacle else None,
            thickness=obstacle.thickness if obstacle else None,
        )

    @cached_property
    def bars(self) -> list[DesignedBars]:
        found = []
        for bars, mark in zip(self.cage.bars, marks(self.cage), strict=False):
            keys = bars.to_dict()
            found.append(
                DesignedBars(mark=mark, start=keys.pop("from"), end=keys.pop("to"), **keys)
            )
        return found

    @cached_property
    def schedule(self) -> list[ScheduleLine]:
        return schedule(self.cage)

    @cached_property
    def service(self) -> list[ServiceState]:
        return [x.record() for x in self.services]

    @property
    def failure(self) -> Failure | None:
        """The first, by the strains."""
        return min(self.failures.values(), key=lambda x: x.load_factor, default=None)

    @cached_property
    def warnings(self) -> list[str]:
        problem = self.obstacle.problem if self.obstacle else None
        found = design_warnings(self.cage, self.code, self.result, problem)
        if self.proof.proved and not self.failures:
            found.append(
                "ductility is unchecked: the strain analysis did not converge; "
                "run strains on the saved wall, with another --element-size"
            )
        for case, failure in self.failures.items():
            subject = self.model.subject(case)
            about = f"a load factor of about {math.floor(1000 * failure.load_factor) / 1000:g}"
            if failure.load_factor < 1 and not failure.converged:
                found.append(f"{subject}ductility is unchecked: the strains end at {about}")
            elif failure.load_factor < 1:
                found.append(
                    f"{subject}by its strains it fails at {about}, as {failure.governs()}; "
                    "give it more thickness, more mesh or steel of a higher ductility"
                )
        limit = self.cage.room.settings.max_crack_width or math.inf
        for service, state in zip(self.services, self.service, strict=True):
            found += service_warnings(service)
            if state.at and (state.crack_width or 0) > limit:
                found.append(
                    f"service {state.name!r}: a crack of {state.crack_width:.3f} mm at "
                    f"{place([round(x) for x in state.at])} is past the limit, with all the steel "
                    "that helped; offer thinner bars, or give it more thickness"
                )
        return found

    def save_model(self, path: str | Path) -> None:
        """Write the wall with the designed steel, as a model for `solve`."""
        save_wall(self.cage, self.code, self.result, self.proof.problem, path)

    def save_schedule(self, path: str | Path) -> None:
        """Write the bar schedule, as csv or xlsx."""
        write_schedule(self.schedule, path)

    def to_dict(self) -> dict[str, Any]:
        """What `limitan design --json` prints."""
        cage, failure = self.cage, self.failure
        links = zip(cage.links, marks(cage)[len(cage.bars) :], strict=True)
        return {
            "format": FORMAT,
            "kind": self.model.kind,
            "title": self.model.title,
            "steel_mass": self.steel_mass,
            "least_mass": self.least_mass,
            "costs": self.costs,
            "bars": as_keys(self.bars),
            "links": [{"mark": mark} | x.to_dict() for x, mark in links],
            "mesh": [x.to_dict() for x in cage.mesh],
            "marks": max(marks(cage), default=0),
            "schedule": as_keys(self.schedule),
            "cover": cage.room.cover,
            "directions": cage.room.angles,
            "proof": as_keys(self.proof),
            "code": self.code.to_dict(),
            "strains": failure
            and {"load_factor": failure.load_factor, "governs": failure.governs()},
            "service": as_keys(self.service),
            "assumptions": (self.result.model if self.result else self.wall).assumptions(),
            "warnings": list(self.warnings),
        }

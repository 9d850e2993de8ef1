"""`design`: the least steel that can be built in a wall, and the floor under it."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from limitan.elastoplastic.failure import Failure
from limitan.elastoplastic.service import Service, in_service
from limitan.errors import InputError, SolverError, UnlimitedLoadError
from limitan.model.reader import as_model
from limitan.model.structure import Model
from limitan.model.wall import Wall
from limitan.progress import Callback, staging
from limitan.reinforcement import straining
from limitan.reinforcement.cage import Cage
from limitan.reinforcement.cases import loadings
from limitan.reinforcement.detailing import rule
from limitan.reinforcement.field_checks import verdict
from limitan.reinforcement.floor import least_mass
from limitan.reinforcement.mesh import ANGLES, meshes
from limitan.reinforcement.result import SteelDesign
from limitan.reinforcement.room import Room
from limitan.reinforcement.rules import Rules
from limitan.reinforcement.strength import Attempt, Strengthener
from limitan.reinforcement.verdict import Verdict

MAX_CASES = 8


def design(
    model: Model | str | Path | Mapping[str, Any], *, progress: Callback | None = None
) -> SteelDesign:
    """The least steel that can be built in a wall, whose `[layout]` has `objective = "steel"`.

    Args:
        model: A wall, its file, or a dictionary like the file.
        progress: Is called with a `Progress` as the work goes on.

    Returns:
        The design: its `steel_mass` and the floor `least_mass` in kg, `bars`, `schedule`,
        `proof.lower`, `code.passed`, `warnings`, and the reinforced `wall`.

    Raises:
        InputError: The model cannot be used.
        UnlimitedLoadError: Every load goes straight into a support.
        SolverError: No program could be solved.

    Example:
        >>> wall = limitan.load(limitan.example("deep-beam-layout")).replace(code="ec2")
        >>> beam = limitan.design(wall)
        >>> beam.proof.proved, beam.code.passed, beam.least_mass < beam.steel_mass
        (True, True, True)
    """
    room, tell = _room(as_model(model)), staging(progress)
    bare = Cage(room, tuple(meshes(room, dict.fromkeys(ANGLES, room.rules.mesh_ratio))))
    with threadpool_limits(1):
        strengthener = Strengthener(bare, tell)
        attempt = strengthener.lightest()
        costs = {"own": bare.own_mass, "mesh": bare.mass - bare.own_mass}
        costs |= {"strength": attempt.cage.mass - bare.mass, "ductility": 0.0, "cracks": 0.0}
        failures, services, floor = dict[str | None, Failure](), list[Service](), None
        if attempt.proved:
            attempt, failures = _strained(attempt, strengthener, costs, tell)
            services = in_service(attempt.cage.wall)
            tell("Finding the floor")
            floor = least_mass(attempt.cage)
        cage, result = attempt.cage, attempt.result
        code = _with_cracks(verdict(cage, result), room, services)
    return SteelDesign(cage, result, attempt.obstacle, floor, costs, code, failures, services)


def _room(wall: Model) -> Room:
    if not isinstance(wall, Wall):
        raise InputError(f'kind: is "{wall.kind}"; a design needs a "wall" with a [layout] table')
    settings = wall.layout
    if settings is None:
        raise InputError(
            'layout: is missing; add [layout] with objective = "steel", spacing and fy'
        )
    if settings.objective != "steel":
        raise InputError('layout.objective: only "steel" designs bars; set it, and give fy')
    if settings.max_crack_width and not any(x.service for x in wall.combinations):
        raise InputError(
            "layout.max_crack_width: holds under the service loads, and there are none; "
            "add [[combinations]], one of them with service = true"
        )
    if len(wall.cases) > MAX_CASES:
        raise InputError(
            f"{wall.case_word}s: {len(wall.cases)} are past a design's limit of {MAX_CASES}; "
            "design for those that govern, and check the others with solve"
        )
    if settings.min_mesh is None:
        rules = Rules(wall, settings)
        least = max(code.rules.least_mesh(rules.thickness) for code in rules.binding)
        settings = settings.model_copy(update={"min_mesh": least})
    room = Room(wall, settings)
    wall.in_case(wall.cases[0]).panel()  # which refuses a load or a support with no plate
    if not loadings(wall, alone=False):
        raise UnlimitedLoadError
    return room


def _strained(
    attempt: Attempt,
    strengthener: Strengthener,
    costs: dict[str, float],
    tell: Callable[[str], object],
) -> tuple[Attempt, dict[str | None, Failure]]:
    """Steel for ductility and then for cracks, which is added to `costs`, and a proof of it.

    Also how that steel fails, or nothing where the strains do not converge.
    """
    cage, failures = attempt.cage, dict[str | None, Failure]()
    fitter, limit = strengthener.fitter(cage), cage.room.settings.max_crack_width

    def taken(more: Cage, need: str) -> Cage:
        costs[need] += more.mass - cage.mass
        return more

    with suppress(SolverError):
        more, failures = straining.ductile(cage, fitter, tell)
        cage = taken(more, "ductility")
    if limit and (more := straining.tight(cage, fitter, limit, tell)) is not cage:
        cage, failures = taken(more, "cracks"), {}
        with suppress(SolverError):
            more, failures = straining.ductile(cage, fitter, tell)
            cage = taken(more, "ductility")
    if cage is not attempt.cage:
        attempt = strengthener.proof(cage)
        if not attempt.proved:
            attempt = strengthener.improved(attempt, keep=True)
            cage, failures = taken(attempt.cage, "strength"), {}
            with suppress(SolverError):
                failures = straining.failures(cage)
    return attempt, failures


def _with_cracks(found: Verdict, room: Room, services: list[Service]) -> Verdict:
    limit, codes = room.settings.max_crack_width, room.rules.codes
    if limit is None:
        return found
    most, note = dict.fromkeys(codes, limit), "an estimate, from the strains"
    checks = [
        rule("crack width", x.name, x.widths.max(initial=0), "mm", codes, note, most=most)
        for x in services
        if x.is_carried
    ]
    return replace(found, checks=[*found.checks, *checks])

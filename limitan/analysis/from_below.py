"""The search for a stress field: rounds of moving nodes, proving the result, and remeshing."""

import logging
from contextlib import suppress

import numpy as np

from limitan.analysis import tuning
from limitan.analysis.attempts import first_checked
from limitan.analysis.first_meshes import first_stress_mesh
from limitan.analysis.gap import gap_on_stress_mesh
from limitan.analysis.plain import is_plain, with_shadows
from limitan.analysis.remeshing import following_stresses
from limitan.analysis.schedule import Schedule
from limitan.analysis.stress_solves import Relaxation, StressSolves
from limitan.analysis.tension_removal import without_tension
from limitan.checks.bounds import LowerBound, lower_bound
from limitan.checks.harmless import unstressed_field
from limitan.checks.velocity_field import Motion
from limitan.errors import SolverError
from limitan.model.structure import Continuum
from limitan.programs.fields.lower import Trial
from limitan.programs.fields.meshed import lay_on
from limitan.proofs import Mechanism, State, StressField, VelocityField
from limitan.solvers.choice import Solver
from strutnet.meshing.mesh import Mesh

_log = logging.getLogger(__name__)


class StressSearch:
    """Quadratic stress locks least on smeared steel. Plain concrete locks at any degree, and its
    mesh must follow the struts, for which linear stress is the quicker."""

    def __init__(self, model: Continuum, solvers: list[Solver], most: int, enough: float) -> None:
        """A field for a load factor of `enough` will do, which is easier to find than the best."""
        self.model, self.solvers, self.most, self.enough = model, solvers, most, enough
        self.latest: Trial | None = None
        self.expected, self.capped, self.starts = 1.0, False, 0
        self._start()

    def _start(self) -> None:
        """Later starts are on finer meshes. Guides may hold a strut back, so some have none."""
        panel = self.model.panel()
        self.panel = with_shadows(panel) if self.starts % 3 < 2 else panel
        self.mesh = first_stress_mesh(
            self.panel, self.most, tuning.RESTART_GROWTH ** max(self.starts - 1, 0)
        )
        centroids, areas = self.mesh.centroids, self.mesh.areas
        self.can_lock = bool(is_plain(panel, centroids).any())
        bare_share = np.average(~panel.in_layers(centroids).any(axis=0), weights=areas)
        self.schedule = Schedule(
            can_lock=self.can_lock, bare_share=float(bare_share), quick=not self.starts
        )
        self.degree, self.rounds, self.starts = 1, 0, self.starts + 1

    def advance(
        self, lower: float, upper: float, sufficient: float, mechanism: Mechanism | None = None
    ) -> LowerBound | None:
        """One round, given the bracket so far and the bound wanted. Returns any that it proves."""
        self.expected, self.capped = min(upper, self.enough), self.enough < upper
        try:
            solves, relaxation = self._started()
        except SolverError:
            self._start()
            raise
        with suppress(SolverError):
            self._move(solves, relaxation, sufficient)
        trial, bound = solves.trial, None
        load = trial.load_factor
        _log.debug("%d triangles, %s: %.5g", len(trial.stress), relaxation, load)
        worthwhile = load > min(lower + tuning.WORTHWHILE_PROOF * (upper - lower), sufficient)
        if worthwhile and trial.cracking < tuning.NEARLY_UNCRACKED and not relaxation.allowance:
            bound = self._proved(solves, lower)
        self.schedule.follow(trial, self.expected, sufficient, done=bool(bound) or not worthwhile)
        self.latest, self.mesh, self.rounds = trial, trial.meshed.mesh, self.rounds + 1
        if bound is None or bound.load_factor < sufficient:
            self._remesh(trial, lower, mechanism)
        return bound

    def _move(self, solves: StressSolves, relaxation: Relaxation, sufficient: float) -> None:
        """Until the field will do, or gains no more. Bare struts need every move."""
        is_bare, before = self.schedule.is_bare, 0.0
        reaches = tuning.BARE_REACHES if is_bare else tuning.STRESS_REACHES[self.degree]
        for number, reach in enumerate(reaches):
            load = solves.trial.load_factor
            is_ample = load > sufficient * (1 + tuning.SURPLUS * number)
            has_settled = abs(load - before) < tuning.SETTLED_MOVE * load
            is_sound = not is_bare and solves.trial.cracking < tuning.NEARLY_UNCRACKED
            if (is_ample and not self.can_lock) or (is_sound and (is_ample or has_settled)):
                return
            before = load
            solves.move(reach, tuning.STRESS_DAMPING, relaxation, tuning.ROUGH)

    def _proved(self, solves: StressSolves, lower: float) -> LowerBound | None:
        if solves.aim.cracking is not None:
            return without_tension(
                self.model, solves, self._solving, least=lower, is_bare=self.schedule.is_bare
            )
        with suppress(SolverError):
            return solves.proved(self.model)
        return None

    def _remesh(self, trial: Trial, lower: float, mechanism: Mechanism | None) -> None:
        is_lost = self.rounds > 1 and trial.load_factor < tuning.COLLAPSED * lower
        if self.schedule.is_stuck or (is_lost and not self.can_lock):
            self._start()
            return
        locks = trial.load_factor < tuning.LOCKED * self.expected
        if not self.can_lock and (locks or self.rounds >= tuning.LINEAR_ROUNDS):
            self.degree = 2
        gaps = np.zeros(len(trial.stress))
        if self.schedule.is_bare and isinstance(mechanism, VelocityField) and lower:
            gaps = gap_on_stress_mesh(Motion(self.panel, mechanism), trial)
        self.mesh = following_stresses(trial, self.schedule.tolerance, self.most, gaps)

    def _started(self) -> tuple[StressSolves, Relaxation]:
        """The permanent loads may be too much for this mesh, unless all its concrete may crack."""
        usual = self.schedule.relaxation
        with suppress(SolverError):
            return self._solving(self.mesh, usual), usual
        lenient = Relaxation(tuning.FIRST_PRICE, usual.allowance, everywhere=True)
        solves = first_checked(self.solvers, lambda one: self._solving(self.mesh, lenient, [one]))
        return solves, lenient

    def _solving(
        self, mesh: Mesh, relaxation: Relaxation, solvers: list[Solver] | None = None
    ) -> StressSolves:
        meshed, solvers = lay_on(self.panel, mesh), solvers or self.solvers
        return StressSolves(meshed, self.degree, solvers, self.expected, self.capped, relaxation)


def at_rest(model: Continuum, mesh: Mesh, alone: State | None) -> LowerBound:
    """The bound of 0: the field of the permanent loads `alone`, or with none, no stress at all."""
    if isinstance(alone, StressField):
        stresses = (
            part / alone.load_factor for part in (alone.concrete, alone.steel, alone.bar_forces)
        )
        return lower_bound(model, StressField(0.0, alone.points, alone.triangles, *stresses))
    return lower_bound(model, unstressed_field(model.panel(), mesh, 0.0))

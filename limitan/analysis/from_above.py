"""The search for a mechanism: rounds of solving, moving nodes, and refining where the gap is."""

import logging
import math
from contextlib import suppress
from functools import partial

import numpy as np

from limitan.analysis import tuning
from limitan.analysis.attempts import first_checked
from limitan.analysis.first_meshes import first_mesh
from limitan.analysis.gap import gap_shares
from limitan.analysis.plain import with_splits
from limitan.analysis.remeshing import edges_to_split, largest
from limitan.checks.bounds import UpperBound, upper_bound
from limitan.checks.residuals import FailedCheck
from limitan.checks.velocity_field import Motion
from limitan.errors import SolverError
from limitan.model.structure import Continuum
from limitan.programs.fields.kinematics import kinematics
from limitan.programs.fields.lower import Trial
from limitan.programs.fields.meshed import MeshedPanel, lay_on
from limitan.programs.fields.moves import Move
from limitan.programs.fields.unresisted import without_noise
from limitan.programs.fields.upper import Collapse, weakest_mechanism
from limitan.solvers.choice import Solver
from strutnet.meshing.mesh import Mesh
from strutnet.meshing.mobility import mobility
from strutnet.meshing.refinement import split_edges

_log = logging.getLogger(__name__)


class MechanismSearch:
    """A mesh that suits one mechanism hides the others, so a search that stalls starts anew."""

    def __init__(self, model: Continuum, solvers: list[Solver], most: int) -> None:
        self.model, self.panel, self.most = model, with_splits(model.panel()), most
        self.solvers = [solver.fresh() for solver in solvers]
        self.mesh = first_mesh(self.panel, tuning.MECHANISM_TRIANGLES, fans=False, most=most)
        self.latest: Collapse | None = None
        self.expected = 0.0  # the load factor, once there is one
        self.best, self.idle_rounds, self.starts = math.inf, 0, 1
        self.cohesion, self.is_near = tuning.COHESION, False
        self.unit = lay_on(self.panel, self.mesh).load_factor  # about where the concrete crushes

    def begin(self) -> UpperBound:
        """The first bound, on linear velocities. A small load is solved for again, to its scale."""
        meshed = lay_on(self.panel, self.mesh)
        bounds: list[UpperBound] = []
        for _ in range(tuning.RESCALINGS):
            try:
                bound, self.latest = self._solved(meshed, 1)
            except SolverError:
                if not bounds:
                    raise
                break
            bounds.append(bound)
            assumed, self.expected = self.expected or meshed.load_factor, max(bound.load_factor, 0)
            if not 0 < self.expected < tuning.SMALL_LOAD * assumed:
                break
        return min(bounds, key=lambda bound: bound.load_factor)

    def advance(self, stresses: Trial | None, sufficient: float) -> UpperBound:
        """One round, with the latest stress field as a guide, towards the bound that would do."""
        if self.idle_rounds >= tuning.PATIENCE:
            self.best, self.idle_rounds, self.starts = math.inf, 0, self.starts + 1
            self.is_near = False
            triangles = tuning.MECHANISM_TRIANGLES * 2**self.starts
            mesh = first_mesh(self.panel, triangles, fans=False, most=self.most)
        else:
            mesh = self._refined(stresses) if self.best < math.inf else self.mesh
        # Near the end a move may lose more than it gains, which refinement alone never does.
        meshed = lay_on(self.panel, mesh)
        bound, found = self._solved(meshed if self.is_near else self._moved(meshed), 2)
        gap = min(
            abs(bound.load_factor - sufficient), tuning.WIDEST_COUNTED_GAP * bound.load_factor
        )
        is_fine = len(mesh.triangles) > tuning.SETTLED_TRIANGLES
        self.is_near = is_fine and self.best < (1 + tuning.SETTLED) * bound.load_factor
        gained = self.best - bound.load_factor > tuning.WORTHWHILE_GAIN * gap
        self.idle_rounds = 0 if gained else self.idle_rounds + 1
        if self.idle_rounds >= tuning.IDLE_BEFORE_SPLITTING:
            self.cohesion = tuning.LEAST_COHESION
        self.best = min(self.best, bound.load_factor)
        self.latest, self.mesh = found, found.meshed.mesh
        self.expected = max(self.best, 0)
        return bound

    def give_up_mesh(self) -> None:
        self.idle_rounds = tuning.PATIENCE

    def _solved(self, meshed: MeshedPanel, degree: int) -> tuple[UpperBound, Collapse]:
        virtual = kinematics(meshed, degree)

        def attempt(solver: Solver) -> tuple[UpperBound, Collapse]:
            found = weakest_mechanism(
                virtual, meshed, solver, self.expected, tuning.MECHANISM_ACCURACY, self.cohesion
            )
            bound = upper_bound(self.model, found.mechanism)
            if 0 < abs(bound.load_factor) < tuning.NEXT_TO_NOTHING * self.unit:
                with suppress(FailedCheck):
                    cleared = upper_bound(self.model, without_noise(found).mechanism)
                    bound = min(bound, cleared, key=lambda x: abs(x.load_factor))
            return bound, found

        bound, found = first_checked(self.solvers, attempt)
        _log.debug("%d triangles: %.5g", len(meshed.mesh.triangles), bound.load_factor)
        return bound, found

    def _moved(self, meshed: MeshedPanel) -> MeshedPanel:
        """Linear velocities show where the yield lines want to be, at a third of the cost."""
        # A plate's turning is written for its nodes where they are.
        mesh, plates = meshed.mesh, zip(self.panel.supports, meshed.supports, strict=True)
        pinned = [mesh.points[mesh.edges[edges]] for plate, edges in plates if plate.turns]
        freedom = mobility(mesh, np.concatenate([self.panel.lines, *pinned]))
        solve = partial(
            weakest_mechanism,
            kinematics(meshed, 1),
            solver=self.solvers[0],
            expected=self.expected,
            accuracy=tuning.MECHANISM_ROUGH,
            cohesion=self.cohesion,
        )
        with suppress(SolverError):
            found = solve(meshed, accuracy=tuning.MECHANISM_START)
            for reach in tuning.MECHANISM_REACHES:
                move = Move(meshed.mesh, freedom, reach, tuning.MECHANISM_DAMPING)
                found = solve(meshed, move=move, start=found)
                meshed = found.meshed
        return meshed

    def _refined(self, stresses: Trial | None) -> Mesh:
        assert self.latest is not None
        shares = gap_shares(Motion(self.panel, self.latest.mechanism), stresses)
        room = (self.most / len(self.mesh.triangles) - 1) / 4  # a split adds up to four triangles
        chosen = largest(shares, min(tuning.MECHANISM_SHARE, room))
        finer = split_edges(self.mesh, edges_to_split(self.panel, self.mesh, chosen))
        return finer if len(finer.triangles) <= self.most else self.mesh

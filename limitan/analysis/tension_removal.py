"""From a trial field with a trace of tension to a checked one with none."""

import logging
from collections.abc import Callable

from limitan.analysis import tuning
from limitan.analysis.remeshing import without_tension_spots
from limitan.analysis.stress_solves import Relaxation, StressSolves
from limitan.checks.bounds import LowerBound
from limitan.errors import SolverError
from limitan.model.structure import Continuum
from limitan.solvers.cones import Accuracy
from strutnet.meshing.mesh import Mesh

_log = logging.getLogger(__name__)


def without_tension(
    model: Continuum,
    solves: StressSolves,
    solving: Callable[[Mesh, Relaxation], StressSolves],
    *,
    least: float,
    is_bare: bool,
) -> LowerBound | None:
    """Squeeze the tension out by dear moves; where it stays, clear the mesh there and try again.

    A field for a load factor of `least` or less is of no use. Smeared steel, even in one
    direction, takes over the last tension with less moving than where concrete `is_bare`.
    """
    first_moves = tuning.SHORT_MOVES if is_bare else ()
    for attempt in range(tuning.LATER_ATTEMPTS if least else tuning.FIRST_ATTEMPTS):
        try:
            if attempt:
                cleared = without_tension_spots(solves.trial, tuning.CLEARING_TOLERANCE)
                solves = solving(cleared, Relaxation(tuning.FIRST_SOLVE_PRICE))
            for price, reach in tuning.LONG_MOVES if attempt else first_moves:
                _move(solves, price, reach, tuning.FOR_REMOVAL)
            _move(solves, *tuning.LAST_MOVE, tuning.FOR_THE_LAST_MOVE)
            trial = solves.trial
            _log.debug("tension removed: %.4f, cracking %.0e", trial.load_factor, trial.cracking)
            if trial.load_factor <= least:
                return None
            if trial.cracking < tuning.UNCRACKED:
                return solves.proved(model)
        except SolverError as error:
            _log.debug("not proved: %s", error)
    return None


def _move(solves: StressSolves, price: float, reach: float, accuracy: Accuracy) -> None:
    solves.move(reach, tuning.REMOVAL_DAMPING / reach, Relaxation(price), accuracy)

"""A mechanism that meets next to no resistance, cleared of the solver's noise."""

from dataclasses import replace

import numpy as np
import qdldl
from scipy import sparse

from limitan.programs.fields.system import PERMANENT, VARIABLE
from limitan.programs.fields.upper import Collapse

NOISE = 1e-4  # of the fastest velocity
STIFFNESS, PASSES = 1e9, 4


def without_noise(found: Collapse) -> Collapse:
    """The nearest velocities in which each strain that is small, or that dissipates, is 0."""
    virtual, points = found.kinematics, found.meshed.mesh.points
    basis, one_way = virtual.freedoms
    system, work = virtual.system, virtual.work(points).tocsc()
    work = work @ sparse.diags_array(1 / np.maximum(sparse.linalg.norm(work, axis=0), 1e-30))
    amplitudes = found.amplitudes
    strains, (lower, upper) = amplitudes @ work, system.bounds
    is_free = (lower == 0) & (strains < 0) | (upper == lower)
    held = (np.abs(strains) < NOISE * np.abs(amplitudes).max()) | ~is_free
    for columns, _ in system.tractions:
        held[columns[:, 0]] = strains[columns[:, 0]] < NOISE * np.abs(amplitudes).max()
    for columns, _ in system.tensors:
        held[columns] = np.abs(strains[columns]) < NOISE * np.abs(amplitudes).max()
    held[VARIABLE], held[PERMANENT] = (
        False,
        abs(strains[PERMANENT]) < NOISE * np.abs(amplitudes).max(),
    )
    still = work[:, np.flatnonzero(held)]
    stiff = qdldl.Solver(
        sparse.csc_matrix(sparse.eye_array(len(amplitudes)) + STIFFNESS * still @ still.T)
    )
    for _ in range(PASSES):
        amplitudes = amplitudes - stiff.solve(STIFFNESS * (still @ (amplitudes @ still)))
    amplitudes = np.where(one_way, np.maximum(amplitudes, 0), amplitudes)
    return replace(found, amplitudes=amplitudes, velocities=basis @ amplitudes)

"""Displacements whose strain across the struts does not depend on the mesh.

Where no steel holds it, concrete with no tensile strength may gape by any amount beside a strut, so
a finer mesh gives ever more strain there. That strain is replaced by the least that is compatible
with what is known: the steel's elongation, and the struts' shortening.
"""

import numpy as np
import qdldl
from scipy import sparse

from limitan.elastoplastic import concrete
from limitan.elastoplastic.body import Body
from limitan.elastoplastic.concrete import Principal
from limitan.elastoplastic.links import RIGID, rigid_stiffness
from limitan.elastoplastic.reinforcement import SPREADING
from strutnet.arrays import Floats, totals

EVENING = 0.01  # of the struts' stiffness, about a minimum mesh's: the pull towards less strain
STRESSED = 0.1  # of the mean stress in the struts: with less, concrete is hardly part of one
GROUNDING = 1e-12


class Evening:
    """For states whose struts lie about as those of `stress` do.

    Too little smeared steel stretches at a crack beside the strut, and not within it. So its strain
    is kept only in part, or a trace of it would soften the strut. A deflection needs it `whole`.
    """

    def __init__(self, body: Body, stress: Floats, *, whole: bool = False) -> None:
        self.body, self.solve = body, None
        pressure, stiffness = concrete.compression(stress), body.modulus * body.volumes
        smeared = _smeared_ratios(body)
        gapes = Principal.of_stress(smeared).minor < SPREADING
        if not gapes.any() or not pressure.any():
            return
        slight = STRESSED * np.average(pressure, weights=pressure * body.volumes)
        share = np.where(gapes, pressure**2 / (pressure**2 + slight**2), 1.0)
        *_, cosine, sine = Principal.of_stress(stress)
        ahead, behind = (1 + cosine) / 2, (1 - cosine) / 2
        # The strain along the strut, across it, and the shear between the two.
        turned = np.array(
            [(behind, ahead, -sine / 2), (ahead, behind, sine / 2), (-sine, sine, cosine)]
        )
        kept = stiffness * np.array([share, ~gapes, share / 2])
        pulls = EVENING * stiffness * gapes
        self.pulls = np.outer([1, 1, 0.5], pulls).ravel()
        plane = _by_point(np.einsum("kip,kp,kjp->ijp", turned, kept, turned))
        plane += sparse.diags_array(self.pulls)

        rigid, fibres = rigid_stiffness(body.elements), body.fibres
        holds = stiffness[fibres.near] + RIGID * body.modulus.max() * fibres.volumes
        if not whole:
            across = share * (smeared * [ahead, behind, sine]).sum(axis=0)
            is_light = body.is_smeared & (gapes & (across < SPREADING))[fibres.near]
            near = fibres.near[is_light]
            partly = pulls[near] * across[near] / (SPREADING - across[near])
            holds[is_light] = np.minimum(holds[is_light], partly)
        lines = np.append(holds, np.full(len(body.line_weights) - len(holds), rigid))
        matrix = body.plane.T @ (plane @ body.plane) + body.lines.T * lines @ body.lines
        matrix += GROUNDING * rigid * sparse.eye_array(body.elements.count)
        self.solve = qdldl.Solver(sparse.csc_matrix(matrix)).solve

    def __call__(self, displacements: Floats) -> Floats:
        if not self.solve:
            return displacements
        plane = self.body.plane
        return displacements - self.solve(plane.T @ (self.pulls * (plane @ displacements)))


def _smeared_ratios(body: Body) -> Floats:
    """(xx, yy, xy) by point, as a stress is: a layer counts by the square of its cosine."""
    fibres = body.fibres
    (x, y), ratios = fibres.directions.T, fibres.ratio * body.is_smeared
    return np.array(
        [totals(fibres.near, ratios * part, len(body.volumes)) for part in (x * x, y * y, x * y)]
    )


def _by_point(blocks: Floats) -> sparse.csr_array:
    """Each point's 3 × 3 matrix, for strains that are listed as all xx, all yy and all γxy."""
    strains = np.arange(3 * blocks.shape[2]).reshape(3, -1)
    rows, columns = np.broadcast_arrays(strains[:, None], strains)
    return sparse.csr_array((blocks.ravel(), (rows.ravel(), columns.ravel())))

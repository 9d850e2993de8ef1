"""A state's displacements, without the motion that its supports leave open."""

import numpy as np
from scipy.linalg import null_space

from limitan.elastoplastic.balance import State
from limitan.elastoplastic.body import Body
from limitan.elastoplastic.evening import Evening
from strutnet.arrays import Floats, norm


def displaced(body: Body, state: State) -> Floats:
    """By node and axis, mm."""
    panel, points = body.elements.panel, body.elements.points
    centre = points.mean(axis=0)

    def rigid(spots: Floats) -> Floats:
        """(spot, axis, motion): two shifts and a turn."""
        turning = (spots - centre)[:, ::-1] * [-1, 1] / panel.size
        return np.dstack([np.broadcast_to(np.eye(2), (len(spots), 2, 2)), turning])

    held = [np.zeros((1, 3))]
    for plate in (x for x in panel.supports if not x.lifts):
        spots = plate.ends.mean(axis=0)[None] if plate.turns else plate.ends
        held += [way @ rigid(spots) for way in plate.held if not plate.slides or way @ plate.normal]
    free = rigid(points).reshape(-1, 3) @ null_space(np.vstack(held), 1e-9)
    moved = Evening(body, state.concrete, whole=True)(state.displacements)[: points.size]
    return (moved - free @ np.linalg.lstsq(free, moved)[0]).reshape(-1, 2)


def deflection(body: Body, state: State) -> float:
    """The largest displacement, mm."""
    return float(norm(displaced(body, state)).max())

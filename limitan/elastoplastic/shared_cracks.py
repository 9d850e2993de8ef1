"""Smeared steel beside a bar, which cracks the concrete for both."""

import numpy as np
from scipy.spatial import KDTree

from limitan.elastoplastic.reinforcement import Fibres
from strutnet.arrays import Floats, Mask, norm

PARALLEL = 0.7  # the cosine between the two, from which they cross the same cracks


def shared_spacing(fibres: Fibres, is_smeared: Mask, spacing: Floats, length: float) -> Floats:
    """For smeared steel, the least `spacing` of the bars that run about its way and reach it, up
    to `length` past their ends. It is infinite for all other fibres."""
    shared = np.full(len(spacing), np.inf)
    for owner in np.unique(fibres.owner[~is_smeared]):
        own = np.flatnonzero(fibres.owner == owner)
        nearest = own[KDTree(fibres.spots[own]).query(fibres.spots)[1]]
        offsets, way = fibres.spots - fibres.spots[nearest], fibres.directions[nearest]
        along = np.abs((offsets * way).sum(axis=1))
        across = np.sqrt(np.maximum(norm(offsets) ** 2 - along**2, 0))
        is_parallel = np.abs((fibres.directions * way).sum(axis=1)) > PARALLEL
        is_beside = is_smeared & is_parallel & (across < fibres.reach[nearest]) & (along < length)
        np.minimum(shared, spacing[nearest], out=shared, where=is_beside)
    return shared

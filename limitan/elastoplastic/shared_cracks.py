"""A bar and the smeared steel along it, which crack the concrete together."""

import numpy as np
from scipy.spatial import KDTree

from limitan.elastoplastic.reinforcement import Fibres
from strutnet.arrays import Floats, Mask, norm, totals

PARALLEL = 0.7  # the cosine between the two, from which they cross the same cracks


def shared_spacing(fibres: Fibres, is_smeared: Mask, alone: Floats, length: float) -> Floats:
    """The spacing of cracks, from the one that each fibre has `alone`: bond adds up, as 1/spacing.

    Smeared steel has that of a bar that reaches it, up to `length` past its ends, or else infinity.
    """
    shared, points = np.full(len(alone), np.inf), fibres.near.max(initial=0) + 1
    for owner in np.unique(fibres.owner[~is_smeared]):
        own = np.flatnonzero(fibres.owner == owner)
        nearest = own[KDTree(fibres.spots[own]).query(fibres.spots)[1]]
        offsets, way = fibres.spots - fibres.spots[nearest], fibres.directions[nearest]
        along = np.abs((offsets * way).sum(axis=1))
        across = np.sqrt(np.maximum(norm(offsets) ** 2 - along**2, 0))
        is_along = is_smeared & (np.abs((fibres.directions * way).sum(axis=1)) > PARALLEL)
        helping = totals(fibres.near, is_along / alone, points)[fibres.near[own]]
        shared[own] = 1 / (1 / alone[own] + helping)
        is_beside = is_along & (across < fibres.reach[nearest]) & (along < length)
        shared[is_beside] = np.minimum(shared, shared[nearest])[is_beside]
    return shared

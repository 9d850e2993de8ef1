"""Where the strain analysis does not hold, or has not finished."""

from collections.abc import Iterator

import numpy as np

from limitan.elastoplastic.body import Body
from limitan.elastoplastic.discretisation import slenderness
from limitan.elastoplastic.failure import Failure
from limitan.elastoplastic.reinforcement import SPREADING
from limitan.elastoplastic.service import Service
from limitan.results.findings import listed
from strutnet.arrays import Mask, norm

SLENDER = 2.5  # a shear span over the depth, past which no direct strut forms
BENDING = 0.1  # of fy: with less in every bar, the member is a column
SLENDER_WARNING = (
    "the method does not hold for a slender member without stirrups, which fails at its first "
    "diagonal crack, and the estimate may be far too high; add stirrups, or use the code's rule"
)


def failure_warnings(failure: Failure) -> Iterator[str]:
    if not failure.converged:
        yield (
            f"the analysis did not converge beyond a load factor of {failure.load_factor:.4g}, "
            "which is therefore no failure load; try another --element-size"
        )
    if failure.steel_utilisation().max(initial=0) < BENDING:
        return
    body, panel = failure.body, failure.body.elements.panel
    fibre = failure.broken_fibre
    if fibre is not None and body.is_smeared[fibre] and body.fibres.ratio[fibre] < SPREADING:
        yield (
            f"{body.names[body.fibres.owner[fibre]]} is too light to spread the cracks, and its "
            "breaking ends the estimate, though the rest may carry more; give it a ratio of "
            f"{SPREADING:.1%}, or a more ductile class"
        )
    way = max((x.force for x in panel.loads if x.force.any()), key=norm, default=np.array([0, 1.0]))
    are_stirrups = body.is_smeared & (np.abs(body.fibres.directions @ way) > 0.5 * norm(way))
    if not _fill_most(body, are_stirrups) and slenderness(panel) > SLENDER:
        yield SLENDER_WARNING
    elif not _fill_most(body, body.is_smeared):
        yield (
            "with no smeared steel across the struts, failure is brittle, tests scatter more, and "
            "large members fail sooner than the estimate; add the code's minimum mesh"
        )


def service_warnings(service: Service) -> Iterator[str]:
    subject = f"service {service.name!r}: "
    if not service.is_carried:
        yield f"{subject}the loads are not carried, even with no partial factors; strengthen it"
    elif service.yielding:
        yield f"{subject}steel yields in {listed(service.yielding)}, so cracks stay open; add steel"
    body = service.body
    if service.widths.any() and not body.is_smeared.any():
        yield f"{subject}crack widths are those at the bars; with no mesh, others may be wider"


def _fill_most(body: Body, fibres: Mask) -> bool:
    return bool(body.volumes[np.unique(body.fibres.near[fibres])].sum() > body.volumes.sum() / 2)

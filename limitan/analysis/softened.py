"""`nu = "strain"`: a model with the zones of ν that each of its cases has at failure."""

from collections.abc import Iterator

from threadpoolctl import threadpool_limits

from limitan.checks.bounds import Bracket
from limitan.elastoplastic.failure import Failure, to_failure
from limitan.elastoplastic.zones import nu_zones
from limitan.model.structure import Continuum
from limitan.results.findings import roughly

AGREEMENT = 0.97  # of the lower bound: an estimate below this is worth a warning

Failures = dict[str | None, Failure]


def softened(model: Continuum) -> tuple[Continuum, Failures]:
    """Any zones that the model had are found again, as it may have changed since."""
    bare = model.model_copy(update={"nu_zones": None})
    with threadpool_limits(1):
        failures = {case: to_failure(bare.in_case(case), unbreakable=True) for case in model.cases}
    zones = [zone for case, failure in failures.items() for zone in nu_zones(failure, case)]
    return model.model_copy(update={"nu_zones": zones}), failures


def doubts(
    model: Continuum, failures: Failures, brackets: dict[str | None, Bracket]
) -> Iterator[str]:
    """Where the strains do not bear out the plastic load."""
    for case, bracket in brackets.items():
        failure, subject = failures[case], model.subject(case)
        estimate = f"at a load factor of about {roughly(failure.load_factor)}"
        path = failure.ductile or failure.path
        if path.end == "lost" and path.peak.load_factor < AGREEMENT * bracket.lower:
            yield (
                f"{subject}the strain analysis did not converge beyond a load factor of "
                f"{roughly(path.peak.load_factor)}, so above that ν may be too high; "
                "give it a number"
            )
        elif failure.load_factor >= AGREEMENT * bracket.lower:
            continue
        elif broken := failure.breaks():
            yield (
                f"{subject}the plastic load needs more ductility than the steel has: {broken[0]} "
                f"breaks {estimate}; add steel there, or give [steel] a higher ductility"
            )
        else:
            yield (
                f"{subject}the plastic load needs more redistribution than the strains allow, by "
                f"which it fails {estimate}; design for that"
            )

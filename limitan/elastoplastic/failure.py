"""A model in one load case, loaded until it fails, and what then gives way."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from limitan.checks.harmless import is_harmless
from limitan.elastoplastic.balance import Loading, State, at_rest
from limitan.elastoplastic.body import Body
from limitan.elastoplastic.concrete import Principal, compression
from limitan.elastoplastic.discretisation import body_of
from limitan.elastoplastic.path import Path, followed
from limitan.elastoplastic.steel_strains import SteelStrains
from limitan.errors import SolverError
from limitan.model.drawing import place
from limitan.model.structure import Continuum
from limitan.results.findings import listed
from strutnet.arrays import Floats, totals

AT_STRENGTH = 0.98


@dataclass(frozen=True)
class Failure:
    """Unless it `stands`, the path is that of the permanent loads, which fail alone.

    `ductile` goes on where the path ends with steel that breaks, if that was asked for.
    """

    body: Body
    path: Path
    stands: bool = True
    ductile: Path | None = None

    @property
    def state(self) -> State:
        return self.path.peak

    @property
    def load_factor(self) -> float:
        return self.state.load_factor if self.stands else 0.0

    @property
    def converged(self) -> bool:
        return self.path.end != "lost"

    def nu(self, gamma_c: float) -> Floats:
        elements = self.body.elements
        return self.state.softening * elements.intact / elements.fc * gamma_c

    def steel_utilisation(self) -> Floats:
        """Each fibre's stress over its yield stress, or in compression over that limit."""
        fibres = self.body.fibres
        stress = self.state.lines[: len(fibres.fy)]
        return np.where(stress >= 0, stress / fibres.fy, stress / np.maximum(fibres.squash, 1e-9))

    @cached_property
    def broken_fibre(self) -> int | None:
        """The one that is nearest to breaking, if that ends the path."""
        if self.path.end != "rupture":
            return None
        return int(SteelStrains(self.body).breaking(self.state).argmax())

    def breaks(self) -> tuple[str, Floats] | None:
        """The steel that breaks, and where."""
        if (fibre := self.broken_fibre) is None:
            return None
        return self.body.names[self.body.fibres.owner[fibre]], self.body.fibres.spots[fibre]

    def governs(self) -> str:
        if self.path.end == "loose":
            return "nothing resists the loads: a part slides, turns or cracks off"
        ways = self._giving_way()
        first = max(ways, key=lambda way: ways[way])
        if broken := self.breaks():
            first = f"{broken[0]} breaks at {place(broken[1].round())}"
        elif self.path.end == "peak" and "slips" not in first and "lifts" not in first:
            first = next(iter(ways))
        body, used = self.body, self.steel_utilisation()
        yielded = [body.names[x] for x in np.unique(body.fibres.owner[used >= AT_STRENGTH])]
        others = [name for name in dict.fromkeys(yielded) if not first.startswith(name)]
        if not self.converged:
            first = "the analysis stopped short of failure"
        if others:
            return (
                f"{first}, after {listed(others)} {'has' if len(others) == 1 else 'have'} yielded"
            )
        return first

    def _giving_way(self) -> dict[str, float]:
        """The work that the last step did on what is at its strength, the concrete's first."""
        body, (before, last) = self.body, self.path.states[-2:]
        moved = last.displacements - before.displacements
        pressure, strength = compression(last.concrete), last.softening * body.elements.intact
        shortening = pressure * np.maximum(-Principal.of(body.strain(moved)).minor, 0)
        crushing = shortening * (pressure >= AT_STRENGTH * strength)
        point = body.averaged(crushing if crushing.any() else shortening).argmax()
        where = place(body.elements.spots[point].round())
        ways = {f"the concrete crushes at {where}": float(crushing @ body.volumes)}
        stretch, used, count = body.lines @ moved, self.steel_utilisation(), len(body.fibres.fy)
        work = np.abs(last.lines * body.line_weights * stretch)
        for verb, sign in (("yields", 1), ("fails in compression", -1)):
            own = work[:count] * (sign * used >= AT_STRENGTH)
            for name, done in zip(
                body.names, totals(body.fibres.owner, own, len(body.names)), strict=True
            ):
                ways[f"{name} {verb}"] = ways.get(f"{name} {verb}", 0.0) + done
        for links in body.links:
            own = slice(count, count := count + len(links.rows))
            if links.failure:
                done = work[own] @ (np.abs(last.lines[own]) >= AT_STRENGTH * np.asarray(links.most))
                if not np.any(links.most):  # a support that parts does no work
                    elastic = (last.load_factor - before.load_factor) * (
                        last.travel - before.travel
                    )
                    done = elastic * (stretch[own].max() > np.abs(moved).max() / 10)
                ways[links.failure] = ways.get(links.failure, 0.0) + float(done)
        return ways


def to_failure(
    model: Continuum,
    size: float | None = None,
    tell: Callable[[str], object] = str,
    *,
    unbreakable: bool = False,
) -> Failure:
    """The permanent loads act first, and stay."""
    body = body_of(model, size)
    fixed, growing = (body.elements.forces(permanent=x) for x in (True, False))
    start = at_rest(body)
    if not is_harmless(model.permanent_alone()):
        start, alone = under(body, fixed)
        if alone:
            return Failure(body, alone, stands=False)
    if is_harmless(model):
        return Failure(body, Path([start], "level"))
    path, *further = followed(Loading(body, fixed, growing), start, tell, unbreakable=unbreakable)
    return Failure(body, path, ductile=further[0] if further else None)


def under(body: Body, forces: Floats) -> tuple[State, Path | None]:
    """The state under these forces; or the last before it, with the path on which they fail."""
    loading = Loading(body, 0 * forces, forces)
    try:
        return loading.at_load(1.0, at_rest(body)), None
    except SolverError:
        (path,) = followed(loading, at_rest(body))
    if path.peak.load_factor < 1:
        return path.peak, path
    return loading.at_load(1.0, [x for x in path.states if x.load_factor < 1][-1]), None

"""A panel's concrete, steel and links together, as strains that are linear in its unknowns."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from limitan.elastoplastic import concrete
from limitan.elastoplastic.averaging import Averaging
from limitan.elastoplastic.concrete import Principal
from limitan.elastoplastic.elements import Elements
from limitan.elastoplastic.links import supports
from limitan.elastoplastic.reinforcement import reinforcement
from limitan.elastoplastic.shared_cracks import shared_spacing
from strutnet.arrays import Floats, Ints, Mask

NO_FORCE = 0.1  # N, or N·mm along a fibre: a chord with no capacity has less


class Ramps(NamedTuple):
    """Each adds `stiffness`·(strain − `start`), within its limits, to the stress of its `line`.

    The lines are the fibres of steel, and then the links.
    """

    line: Ints
    start: Floats
    stiffness: Floats
    least: Floats
    most: Floats


class Body:
    """Forces are in N. `averaged` over `length`, the strain decides where the concrete softens."""

    def __init__(
        self, elements: Elements, length: float, limits: tuple[float, float], chord_fy: float
    ) -> None:
        self.elements, self.length, self.averaged = elements, length, Averaging(elements, length)
        rows, self.fibres, alone, links = reinforcement(elements, limits, chord_fy)
        shared = shared_spacing(self.fibres, self.is_smeared, alone.stabilised, length)
        self.chord = replace(alone, shared=shared)
        self.links = [*links, *supports(elements)]
        empty = sparse.csr_array((0, elements.count))
        self.plane, self.lines = (
            sparse.vstack([empty, *(x.matrix(elements.count) for x in part)], format="csr")
            for part in (elements.concrete_rows(), [*rows, *(x.rows for x in self.links)])
        )
        self.volumes = elements.areas * elements.thickness
        self.line_weights = np.ones(self.lines.shape[0])
        self.line_weights[: len(self.fibres.volumes)] = self.fibres.volumes
        self.modulus = elements.modulus
        self.breaking_strain = self.chord.mean_strain(self.chord.stresses[-1])
        self.ramps = self._ramps()

    def strain(self, displacements: Floats) -> Floats:
        return (self.plane @ displacements).reshape(3, -1)

    def softening(self, displacements: Floats) -> Floats:
        major = np.maximum(Principal.of(self.strain(displacements)).major, 0.0)
        return concrete.softening(self.averaged(major))

    @property
    def names(self) -> list[str]:
        """Of the fibres' owners."""
        panel = self.elements.panel
        return [x.name for x in panel.layers] + [x.name for x in panel.bars]

    @property
    def is_smeared(self) -> Mask:
        return self.fibres.owner < len(self.elements.panel.layers)

    def _ramps(self) -> Ramps:
        fibres, stresses = self.fibres, self.chord.stresses
        strains, rises = self.chord.mean_strain(stresses), np.diff(stresses, axis=0)
        lines = np.arange(len(fibres.owner))
        parts: list[tuple[Any, ...]] = [
            (lines, strains[:-1], rises / np.diff(strains, axis=0), 0.0, rises),
            (lines, 0.0, fibres.stiffness, -fibres.squash, 0.0),
        ]
        first = len(lines)
        for links in self.links:
            own = np.arange(first, first := first + len(links.rows))
            parts.append((own, 0.0, links.stiffness, links.least, links.most))
        columns = zip(*(map(np.ravel, np.broadcast_arrays(*part)) for part in parts), strict=True)
        every = Ramps(*map(np.concatenate, columns))
        acts = (every.most - every.least) * self.line_weights[every.line] > NO_FORCE
        return Ramps._make(np.asarray(values)[acts] for values in every)

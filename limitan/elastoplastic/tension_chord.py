"""Steel in cracked concrete, by the tension chord model of Marti, Alvarez, Kaufmann and Sigrist.

From a crack, the bar's stress falls by a bond of 2·fctm, or of fctm where it has yielded. Too
little steel to crack the concrete again leaves single cracks, out of which the bar pulls.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from strutnet.arrays import Floats

STEEL_MODULUS = 200_000.0
MEAN_SPACING = 0.67  # of the greatest, which crack widths take
ELASTIC_KNOTS, HARDENED_KNOTS = (0.0, 0.25, 0.55, 1.0), (0.4, 1.0)


@dataclass(frozen=True)
class TensionChord:
    """Arrays by point. `ratio` is the steel's share of the concrete that it can crack.

    `shared` is the greatest spacing of the cracks that it makes together with other steel.
    """

    fy: Floats
    diameter: Floats
    ratio: Floats
    fct: Floats
    hardening: float
    strain_limit: float
    shared: Floats | float = np.inf

    @property
    def stabilised(self) -> Floats:
        """The greatest spacing at which its bond alone cracks the concrete again, mm."""
        return self.diameter * (1 - self.ratio) / (4 * self.ratio)

    def spacing(self, share: float = MEAN_SPACING) -> Floats:
        """Of the cracks, or the length that a single one draws on, mm."""
        single = self.diameter * self._bond_length(self.hardening * self.fy) / 2
        return np.minimum(share * np.minimum(self.stabilised, self.shared), single)

    @cached_property
    def stresses(self) -> Floats:
        """At the crack, from 0 to the tensile strength: the knots of the law, by row."""
        hardened = 1 + (self.hardening - 1) * np.array(HARDENED_KNOTS)
        return np.outer([*ELASTIC_KNOTS, *hardened], self.fy)

    def mean_strain(self, stress: Floats, share: float = MEAN_SPACING) -> Floats:
        return self._elongation(stress, self.spacing(share)) / self.spacing(share)

    def crack_width(self, stress: Floats, concrete_modulus: Floats) -> Floats:
        """The bar's elongation between cracks at their greatest spacing, less the concrete's."""
        spacing = self.spacing(1.0)
        elongation = self._elongation(stress, spacing)
        relief = np.minimum(stress, self.fy) * spacing - STEEL_MODULUS * elongation
        bonded = np.minimum(spacing, self.diameter * self._bond_length(stress) / 2)
        relief -= np.minimum(stress, self.fy) * (spacing - bonded)
        stretched = np.maximum(relief, 0) * self.ratio / (1 - self.ratio) / concrete_modulus
        return np.maximum(elongation - stretched, 0.0)

    def _bond_length(self, stress: Floats) -> Floats:
        """∫dσ/τ from 0: four times the diameters in which bond takes this stress out of the bar."""
        return (stress + np.maximum(stress - self.fy, 0)) / (2 * self.fct)

    def _elongation(self, stress: Floats, spacing: Floats) -> Floats:
        left = np.maximum(self._bond_length(stress) - 2 * spacing / self.diameter, 0) * 2 * self.fct
        between = left - np.maximum(left - self.fy, 0) / 2  # the stress midway between cracks
        return self.diameter / 2 * (self._drawn(stress) - self._drawn(between))

    def _drawn(self, stress: Floats) -> Floats:
        """∫ε/τ·dσ from 0."""
        elastic, excess = np.minimum(stress, self.fy), np.maximum(stress - self.fy, 0)
        yielding = self.fy / STEEL_MODULUS
        slope = (self.hardening - 1) * self.fy / (self.strain_limit - yielding)
        hardened = yielding * excess + excess**2 / (2 * slope)
        return (elastic**2 / (4 * STEEL_MODULUS) + hardened) / self.fct

"""A primal-dual interior point for the field programs, with Nesterov–Todd scaling.

Every iterate is strictly within its limits, so a rough solution needs only its equations met to be
admissible. It can start from the solution of a similar program, which a general solver cannot.
"""

import logging
from collections.abc import Callable, Iterator
from threading import Event

import numpy as np

from limitan.errors import SolverError
from limitan.solvers.cones import Accuracy, ConeProgram, Solution, Stopped, determinant, split
from limitan.solvers.newton import CONE_PAIRS, Newton
from strutnet.arrays import Floats

MAX_ITERATIONS = 60
FIRST_GAP = 10.0  # the programs' costs are near 1
COLD = 0.08  # the share of a cold start that keeps a warm one off the limits
TO_BOUNDARY = 0.98
DAMPING, LEAST_DAMPING = 1e-3, 1e-6  # times the mean gap: curvature for unknowns without limits
REFINEMENTS = 4
DIVERGED = 1e4  # times the least error so far
NEAR_GAP, NEAR_IMBALANCE = 30, 1e-5  # a solve that ends this near is still of use
LAGGING = 3  # times the gap: what revised limits may still be worth
MIRROR = np.array([[1.0], [-1.0], [-1.0]])


_log = logging.getLogger(__name__)


class _Scaling:
    """The scaling W that takes the slack s and the prices z to one point: W⁻¹·s = W·z."""

    def __init__(self, slack: Floats, prices: Floats, linear: int) -> None:
        self.linear = linear
        (self.s, self.cs), (self.z, self.cz) = split(slack, linear), split(prices, linear)
        self.s_det, self.z_det = determinant(self.cs), determinant(self.cz)
        s_size, z_size = np.sqrt(self.s_det), np.sqrt(self.z_det)
        s, z = self.cs / s_size, self.cz / z_size
        self.w = (s + MIRROR * z) / np.sqrt(2 + 2 * _dot(s, z))
        self.ratio, self.cone_ratio = self.z / self.s, z_size / s_size
        self.eta, self.point_det = 1 / np.sqrt(self.cone_ratio), s_size * z_size
        self.mirrored, self.lift = MIRROR * self.w, 1 / (1 + self.w[0])

    def weights(self) -> Floats:
        """W⁻², as `Newton.factorise` takes it."""
        cones = 2 * self.mirrored[CONE_PAIRS[:, 0]] * self.mirrored[CONE_PAIRS[:, 1]]
        cones[:3] -= MIRROR
        return np.concatenate([self.ratio, (cones * self.cone_ratio).ravel()])

    def weighed(self, values: Floats) -> Floats:
        """W⁻²·values."""
        linear, cones = split(values, self.linear)
        cones = (2 * _dot(self.mirrored, cones) * self.mirrored - MIRROR * cones) * self.cone_ratio
        return np.concatenate([self.ratio * linear, cones.ravel()])

    def centred(self, ds: Floats, least: float) -> Floats:
        """Mehrotra's prices to aim at, given the step `ds` to no gap, with `least` of it kept.

        Scaled, that step takes the prices from λ to -W⁻¹·ds, so the slack's part tells all.
        """
        along, turning = split(ds, self.linear)
        point = self.eta * self._boosted(self.w, self.cz)
        step, rates = self._boosted(self.mirrored, turning) / self.eta, along / self.s
        mean, spread = _rates(point, self.point_det, step)
        fall = max(-rates.min(initial=0), (spread - mean).max(initial=0), 1.0)
        rise = max(rates.max(initial=0), (spread + mean).max(initial=0))
        primal, dual = 1 / fall, 1 / (1 + rise)
        pushed, product = self.z * along, 2 * step[0] * step
        product[0] = _dot(step, step)
        apart = self.s @ self.z + np.vdot(point, point)
        left = (1 - dual) * apart - primal * dual * (pushed @ rates + product[0].sum())
        left += (primal - primal * dual - dual) * (pushed.sum() + np.vdot(step, point))
        target = max(left**2 / apart, least) / (len(along) + len(mean))
        product[0] += target
        share = _dot(MIRROR * point, product) / self.point_det
        product -= share * point
        product /= point[0]
        product[0] = share
        cones = self._boosted(self.mirrored, product + step) / self.eta
        return np.concatenate([(target + pushed * (1 + rates)) / self.s, cones.ravel()])

    def reaches(self, ds: Floats, dz: Floats) -> tuple[float, float]:
        """How far the slack and the prices can go along these steps."""
        return _reach(self.s, self.cs, self.s_det, ds), _reach(self.z, self.cz, self.z_det, dz)

    def _boosted(self, w: Floats, v: Floats) -> Floats:
        across = w[1] * v[1] + w[2] * v[2]
        result = v + (v[0] + across * self.lift) * w
        result[0] = w[0] * v[0] + across
        return result


def _dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("ij,ij->j", first, second)


def _rates(cones: Floats, size: Floats, step: Floats) -> tuple[Floats, Floats]:
    """A step changes each cone's two eigenvalues at the relative rates mean ± spread."""
    mirrored = MIRROR * step
    mean = _dot(mirrored, cones) / size
    return mean, np.sqrt(np.maximum(mean * mean - _dot(mirrored, step) / size, 0))


def _reach(linear: Floats, cones: Floats, size: Floats, step: Floats) -> float:
    along, turning = split(step, len(linear))
    mean, spread = _rates(cones, size, turning)
    return 1 / max(-(along / linear).min(initial=0), (spread - mean).max(initial=0), 1e-9)


def _inverse(slack: Floats, linear: int) -> Floats:
    values, cones = split(slack, linear)
    return np.concatenate([1 / values, (MIRROR * cones / determinant(cones)).ravel()])


def _start(program: ConeProgram, earlier: Solution | None, drift: float) -> Solution:
    """`earlier` has NaN for what it does not share with this program."""
    x, y = program.inside, np.zeros(len(program.right))
    z = _inverse(program.slack(x), program.linear) * (FIRST_GAP / program.degree)
    if earlier is None:
        return Solution(x, y, z)
    warm = Solution(
        *(
            np.where(np.isnan(known), share * cold, known)
            for known, cold, share in zip(earlier, (x, y, z), (1, 1, COLD), strict=True)
        )
    )
    # Dear limits have high prices, which a little slack would turn into a wide gap.
    share = min(COLD, drift / float(program.slack(x) @ warm.prices))
    return Solution(*((1 - share) * a + share * b for a, b in zip(warm, (x, y, z), strict=True)))


def _refining(newton: Newton, dx: Floats, dy: Floats, wanted: Floats) -> Iterator[Floats]:
    """Improves a step in place by conjugate residuals, and yields what its equations still miss.

    The factors are poor in a few modes only, such as a slender beam's bending.
    """
    missed = wanted - newton.equations @ dx
    found: list[tuple[Floats, Floats, Floats]] = []
    for _ in range(REFINEMENTS):
        yield missed
        x, y = newton.solve(np.zeros_like(dx), missed)
        met = newton.equations @ x
        for other_met, other_x, other_y in found:
            share = met @ other_met
            met, x, y = met - share * other_met, x - share * other_x, y - share * other_y
        size = np.sqrt(met @ met)
        if not size > 0:
            return
        found.append((met / size, x / size, y / size))
        share = missed @ met / size**2
        missed = missed - share * met
        dx += share * x
        dy += share * y


def solve(
    program: ConeProgram,
    accuracy: Accuracy,
    start: Solution | None,
    plans: list[Newton],
    stop: Event | None = None,
    revised: Callable[[Solution, float], Floats] | None = None,
) -> Solution:
    """To that accuracy, or as near as it gets. `plans` keeps the latest two for the next call.

    Where the limits depend on the solution, `revised` gives their offsets for each iterate and its
    duality gap. The slack then follows them as the equations are followed.
    """
    gap, imbalance, drift = accuracy
    newton = next((plan for plan in plans if plan.fits(program)), None)
    if newton is None:
        plans[:] = [newton := Newton(program), *plans[:1]]
    newton.load(program)
    limits, by_limit, degree = program.limits, program.limits.T, program.degree
    x, y, z = _start(program, start, drift)
    s, best, least, stalled, steps = program.slack(x), None, np.inf, 0, 0
    with np.errstate(all="ignore"):
        while steps < MAX_ITERATIONS:
            if stop and stop.is_set():
                raise Stopped
            gradient = program.cost + program.curvature @ x + newton.by_column @ y
            unmet, apart = program.right - program.equations @ x, float(s @ z)
            optimality = max(apart, abs((gradient - by_limit @ z) @ x), abs(unmet @ y)) / gap
            lag: Floats | float = 0.0
            if revised:
                lag = revised(Solution(x, y, z), apart) + limits @ x - s
                optimality = max(optimality, np.abs(lag * z).sum() / gap / LAGGING)
            largest = np.abs(unmet).max()
            error = max(optimality, largest / imbalance)
            stalled = stalled + 1 if optimality <= 1 and error > least / 2 else 0
            is_near = optimality < NEAR_GAP and largest < max(NEAR_IMBALANCE, 10 * imbalance)
            if is_near and (best is None or error < least):
                best, least = Solution(x, y, z), error
            least = min(least, error)
            if error <= 1 or stalled > 1 or not error < DIVERGED * least:
                break
            scaling, steps = _Scaling(s, z, program.linear), steps + 1
            try:
                newton.factorise(scaling.weights(), max(DAMPING * apart / degree, LEAST_DAMPING))
            except (ValueError, RuntimeError):
                break
            if isinstance(lag, np.ndarray):
                gradient = gradient + by_limit @ scaling.weighed(lag)
            ds = limits @ newton.solve(-gradient, unmet)[0] + lag
            # Aiming no lower than is asked for keeps the point central while the equations close.
            target = scaling.centred(ds, 0.3 * gap)
            dx, dy = newton.solve(by_limit @ target - gradient, unmet)
            for missed in _refining(newton, dx, dy, unmet):
                is_balanced = np.abs(missed).max() < 0.1 * max(imbalance, largest)
                if is_balanced and abs(missed @ (y + dy)) < 0.1 * max(apart, gap):
                    break
            ds = limits @ dx + lag
            dz = target - z - scaling.weighed(ds)
            primal, dual = (min(TO_BOUNDARY * reach, 1.0) for reach in scaling.reaches(ds, dz))
            x, s, y, z = x + primal * dx, s + primal * ds, y + dual * dy, z + dual * dz
    _log.debug("%d steps, to %.1g times the error allowed", steps, least)
    if best is None:
        raise SolverError("the interior point did not converge")
    return best

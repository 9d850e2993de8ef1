"""The lower-bound program for several load cases at once, with the steel as unknowns.

Each sized bar or layer has a share of the strength, the bond and the hooks that its panel gives it.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np
from scipy import sparse

from limitan.programs.fields.kinematics import kinematics
from limitan.programs.fields.meshed import MeshedPanel
from limitan.programs.fields.statics import statics
from limitan.programs.fields.system import VARIABLE, System, row_scales
from limitan.solvers.building import Affine, Builder
from limitan.solvers.choice import Solver
from limitan.solvers.cones import Accuracy, Solution
from strutnet.arrays import Floats, Ints, norm

T = TypeVar("T")
ACCURACY = Accuracy(2e-3, 1e-5)
INSIDE = 0.75  # a share that is strictly within its limits, with the forces that start at half
IDLE_PRICE = 0.3  # of a bar's cost, were it to yield throughout: its force keeps to where needed
FAINT = 0.1  # of a bar's strength
HOOK_PRICE = 0.03  # the same, for an end that holds all that it can


class Case(NamedTuple):
    """One load case's unknowns, and the `equations` that balance them."""

    meshed: MeshedPanel
    system: System
    equations: sparse.csr_array

    @classmethod
    def exact(cls, meshed: MeshedPanel, degree: int) -> "Case":
        """In balance at every point, as a lower bound is."""
        system = statics(meshed, degree).system
        return cls(meshed, system, system.matrix(meshed.mesh.points))

    @classmethod
    def virtual(cls, meshed: MeshedPanel) -> "Case":
        """In virtual work only. That errs on the unsafe side, but no mesh locks it."""
        virtual, points = kinematics(meshed), meshed.mesh.points
        return cls(meshed, virtual.system, virtual.work(points))


class Sized(NamedTuple):
    """`shares` are by bar and then by layer; a tapering bar has one for each edge.

    `load` is the share of the wanted load that is carried. By bar, `stations` are the distances
    along it at which it has `forces`, the largest of any case, as shares of its strength.
    """

    shares: list[Floats]
    load: float
    stations: list[Floats]
    forces: list[Floats]


class Sizing:
    """Every load must be variable. The last `bars` and `layers` of each panel are sized.

    With `tapering`, each edge of a bar has its own share, and all cases must have the same mesh.
    """

    def __init__(
        self,
        cases: Sequence[Case],
        bars: int,
        layers: int,
        *,
        tapering: bool = False,
    ) -> None:
        self.cases = cases
        self.bars, self.layers, self.tapering = bars, layers, tapering
        edges = [len(x.leg) for x in _last(cases[0].meshed.bars, bars)]
        self.sizes = [count if tapering else 1 for count in edges] + [1] * layers
        self._start: Solution | None = None

    def lengths(self) -> list[Floats]:
        """Of each sized bar's edges, in the first case."""
        meshed = self.cases[0].meshed
        return [
            norm(meshed.mesh.edge_vectors[x.chain.edges]) for x in _last(meshed.bars, self.bars)
        ]

    def lightest(
        self,
        solver: Solver,
        costs: list[Floats],
        load: float,
        shortfall_price: float,
        least: Floats | float = 0.0,
        before: Sized | None = None,
    ) -> Sized:
        """The cheapest shares that carry `load` times the loads, or less at that price.

        The costs should add up to about 1 at the answer. `least` are floors of the shares.
        Where a bar had little force `before`, force is dearer, so that its tails die out.
        """
        builder = Builder()
        floors = np.minimum(np.broadcast_to(least, sum(self.sizes)), 1.0)
        shares = builder.unknowns(np.maximum(INSIDE, (1 + floors) / 2), floors, 1.0)
        short = builder.unknowns([0.5], 0.0)
        columns = self._stated(
            builder, np.column_stack([shares, shares]), 1.0 - Affine.of(short), load
        )
        builder.cost(shares, np.concatenate(costs))
        builder.cost(short, shortfall_price)
        for own, first in zip(self.cases, columns, strict=True):
            upper = own.system.bounds[1]
            for number, (forces, _) in enumerate(_last(own.system.bars, self.bars)):
                price = costs[number].sum() / len(columns) / upper[forces].max()
                outwards = 0.1 + 3 * np.linspace(-1, 1, len(forces)) ** 2  # ends are cut first
                if before:
                    at = _stations(own.meshed, number - self.bars, len(forces))
                    had = np.interp(at, before.stations[number], before.forces[number])
                    outwards *= 1 / (had.clip(0) + FAINT)
                builder.cost(first + forces, IDLE_PRICE * price * outwards / len(forces))
                builder.cost(first + forces[[0, -1]], HOOK_PRICE * price)
        program = builder.program()
        found = solver.minimise(program, ACCURACY, self._start if self.tapering else None)
        self._start = found if len(found.prices) else None
        return self._read(builder.values(found.x), shares, short, columns)

    def strongest(self, solver: Solver) -> tuple[float, Floats]:
        """The load factor with every share at `INSIDE`, and its slopes by the logarithms of each
        one's force and bond. At 1, the panels' own limits would take a part of those."""
        builder, count = Builder(), 2 * sum(self.sizes)
        shares, spare = (
            builder.unknowns(np.full(count, INSIDE)),
            builder.unknowns(np.full(count, 0.2), 0.0),
        )
        carried = builder.unknowns([0.5])
        whole = builder.zero(Affine.of(shares) + Affine.of(spare) - INSIDE)
        self._stated(builder, shares.reshape(-1, 2), Affine.of(carried), 1.0)
        builder.cost(carried, -1.0)
        found = solver.minimise(builder.program(), ACCURACY._replace(gap=5e-4))
        slopes = INSIDE * np.abs(found.multipliers[whole]).reshape(-1, 2)
        return float(builder.values(found.x)[carried[0]]), slopes

    def _stated(self, builder: Builder, shares: Ints, carried: Affine, load: float) -> list[int]:
        """`shares` are of force and of bond. Returns where each case's columns begin."""
        firsts = []
        for meshed, system, matrix in self.cases:
            unknowns = system.unknowns(builder)
            firsts.append(first := int(unknowns[0]))
            system.limit(builder, first=first)
            builder.zero(Affine.of(unknowns, row_scales(matrix) @ matrix))
            wanted = load / meshed.load_factor
            builder.zero(Affine.of(unknowns[[VARIABLE]]) / wanted - carried)
            limited = self._limited(system)
            columns, owners, is_bond, signs = limited[:, system.bounds[1][limited[0]] > 0]
            scales = sparse.diags_array(signs / system.bounds[1][columns])
            taken = Affine.of(first + columns, scales)
            builder.not_negative(Affine.of(shares[owners, is_bond]) - taken)
        return firsts

    def _limited(self, system: System) -> Ints:
        """Rows of: a column that a share limits, that share, whether it is bond, and its sign."""
        starts = np.cumsum([0, *self.sizes])
        parts: list[tuple[Any, ...]] = [(np.empty(0, dtype=np.intp), 0, 0, 1)]
        for start, (forces, bond) in zip(starts, _last(system.bars, self.bars), strict=False):
            assert bond is not None
            owner = start + np.arange(len(bond))[:, None] * self.tapering
            if self.tapering:
                windows = np.lib.stride_tricks.sliding_window_view(forces, bond.shape[1] + 1)
                forces = windows[:: bond.shape[1]]
            parts.append((forces, owner if self.tapering else start, 0, 1))
            parts += [(bond, owner, 1, sign) for sign in (1, -1)]
        own = max((layer for _, layer in system.steel), default=-1) + 1 - self.layers
        parts += [(x, starts[self.bars + n - own], 0, 1) for x, n in system.steel if n >= own]
        return np.hstack([np.reshape(np.broadcast_arrays(*part), (4, -1)) for part in parts])

    def _read(self, values: Floats, shares: Ints, short: Ints, firsts: list[int]) -> Sized:
        along: list[list[tuple[Floats, Floats]]] = [[] for _ in range(self.bars)]
        for (meshed, system, _), first in zip(self.cases, firsts, strict=True):
            for number, (forces, _) in enumerate(_last(system.bars, self.bars)):
                used = values[first + forces] / system.bounds[1][forces].max()
                along[number].append((_stations(meshed, number - self.bars, len(forces)), used))
        stations = [np.unique(np.concatenate([places for places, _ in own])) for own in along]
        largest = [
            np.max([np.interp(x, *case) for case in own], axis=0)
            for x, own in zip(stations, along, strict=True)
        ]
        parts = np.split(values[shares].clip(0, 1), np.cumsum(self.sizes))[:-1]
        return Sized(parts, 1 - float(values[short[0]]), stations, largest)


def _last(items: Sequence[T], count: int) -> Sequence[T]:
    return items[len(items) - count :]


def _stations(meshed: MeshedPanel, bar: int, count: int) -> Floats:
    """How far along a bar each of its forces is."""
    nodes = np.cumsum([0, *norm(meshed.mesh.edge_vectors[meshed.bars[bar].chain.edges])])
    return np.interp(np.linspace(0, len(nodes) - 1, count), np.arange(len(nodes)), nodes)

"""The Newton equations of a conic program, with its small blocks of unknowns eliminated.

A stress at one point is limited apart from all others, so its block of the Hessian is inverted in
closed form. What is left to factorise is a sixth of the size of a general solver's system.
"""

import numpy as np
import qdldl
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from limitan.solvers.cones import ConeProgram
from strutnet.arrays import Floats, Ints

LARGEST_BLOCK = 4
DENSE = 60  # entries in a column, past which eliminating it would fill the matrix
ROUND_OFF = 1e-12  # of each diagonal entry: what keeps a redundant equation from a zero pivot
PIVOT = 1e-13  # the same for the matrix that is factorised
LEAST_PIVOT = 1e-24
UPPER = [np.triu_indices(size) for size in range(LARGEST_BLOCK + 1)]
CONE_PAIRS = np.array([(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)])

Places = NDArray[np.int32]  # as SciPy keeps its indices, which spares a copy


class _Products:
    """The upper triangle of matrixᵀ·W·matrix, where W is symmetric with entries (first, second).

    Each of its terms is in one of `rows` and `columns`, and is a multiple of one of `entries` of W.
    """

    def __init__(self, matrix: sparse.csr_array, first: Ints, second: Ints) -> None:
        starts, lengths = matrix.indptr[:-1].astype(np.intp), np.diff(matrix.indptr).astype(np.intp)
        # For each stored value of a first row, a run of the second row's; on the diagonal, half.
        entry, left = _runs(starts[first], lengths[first])
        is_diagonal = (first == second)[entry]
        low = np.where(is_diagonal, left, starts[second][entry])
        run, self.right = _runs(low, (starts + lengths)[second][entry] - low)
        self.left, self.entries = left[run], entry[run]
        one, other = matrix.indices[self.left], matrix.indices[self.right]
        self.twice = np.flatnonzero((one == other) & ~is_diagonal[run])
        self.rows, self.columns = np.minimum(one, other), np.maximum(one, other)

    def multiples(self, matrix: sparse.csr_array) -> Floats:
        values = matrix.data[self.left] * matrix.data[self.right]
        values[self.twice] *= 2
        return values


def _runs(starts: Ints, lengths: Ints) -> tuple[Ints, Ints]:
    """Runs of whole numbers, end to end: which run each is in, and the number."""
    which = np.repeat(np.arange(len(starts)), lengths)
    return which, np.arange(len(which)) + (starts - np.cumsum(lengths) + lengths)[which]


def _pattern(rows: Places, columns: Places, size: int) -> tuple[sparse.csc_matrix, Places]:
    """A square matrix with these entries, most of them repeated, and where it stores each.

    Transposing is a counting sort, so doing it twice is several times as fast as sorting.
    """
    terms = np.arange(len(rows) + 1, dtype=np.int32)
    by_row = sparse.csr_array((columns, rows, terms), (len(rows), size)).tocsc()
    every = sparse.csr_array((by_row.indices, by_row.data, by_row.indptr), (size, size)).tocsc()
    is_first = np.append(True, every.indices[1:] != every.indices[:-1])
    is_first[every.indptr[:-1]] = True  # no column is empty, as each has its diagonal
    firsts, places = np.flatnonzero(is_first), np.empty(len(rows), dtype=np.int32)
    places[every.data] = np.cumsum(is_first, dtype=np.int32) - 1
    stored = np.zeros(len(firsts)), every.indices[firsts], np.searchsorted(firsts, every.indptr)
    return sparse.csc_matrix(stored, (size, size)), places


class Newton:
    """Solves H·dx + Aᵀ·dy = r and A·dx = e, where H = curvature + limitsᵀ·weights·limits.

    Working out where each term goes takes as long as several solves, so it serves every program
    that it `fits`.
    """

    def __init__(self, program: ConeProgram) -> None:
        self._pattern, count = program, len(program.cost)
        numbered = program.equations.copy()
        numbered.data = np.arange(numbered.nnz)
        self.by_column = by_column = sparse.csr_array(numbered.T)
        self._transposing = by_column.data
        keys = self._plan_hessian(program)
        links = sparse.coo_array((np.ones(len(keys)), np.divmod(keys, count)), (count, count))
        group = connected_components(links, directed=False)[1]
        sizes = np.bincount(group)
        sizes[group[np.diff(by_column.indptr) > DENSE]] = LARGEST_BLOCK + 1
        sizes, order = sizes[group], np.argsort(group, kind="stable")
        self.kept = np.flatnonzero(sizes > LARGEST_BLOCK)
        # Each block's unknowns, as (size, blocks), for the sizes that there are.
        self.blocks = [
            members.reshape(-1, size).T
            for size in range(1, LARGEST_BLOCK + 1)
            if len(members := order[sizes[order] == size])
        ]
        first, second = (
            np.concatenate([block[UPPER[len(block)][side]].ravel() for block in self.blocks])
            for side in (0, 1)
        )
        shared = np.union1d(keys[sizes[keys // count] > LARGEST_BLOCK], self.kept * (count + 1))
        # H is stored as the blocks' upper triangles, and then the entries of the kept unknowns.
        stored = np.concatenate([first * count + second, shared])
        sorter = np.argsort(stored)
        self._in_hessian, self._diagonal = (
            sorter[np.searchsorted(stored[sorter], wanted)]
            for wanted in (keys, np.arange(count) * (count + 1))
        )
        self._stored = len(stored)
        apart = np.flatnonzero(first != second)
        places = np.r_[first, second[apart]], np.r_[second, first[apart]]
        self._inverse = sparse.csr_array(
            (np.r_[np.arange(len(first)), apart] + 1.0, places), (count, count)
        )
        self._inverse_entries = self._inverse.data.astype(np.intp) - 1
        self._plan_matrix(by_column, first, second, shared)
        self._load_equations(program.equations)
        self._factors: qdldl.Solver | None = None

    def fits(self, program: ConeProgram) -> bool:
        return program.linear == self._pattern.linear and all(
            old.shape == new.shape
            and np.array_equal(old.indptr, new.indptr)
            and np.array_equal(old.indices, new.indices)
            for old, new in zip(_matrices(self._pattern), _matrices(program), strict=True)
        )

    def load(self, program: ConeProgram) -> None:
        """Take the values of a program that it fits."""
        values = np.concatenate(
            [self._limits.multiples(program.limits), program.curvature.data[self._upper]]
        )
        self._hessian = sparse.coo_array(
            (values, (self._in_hessian, self._weights)), (self._stored, self._weight_count + 1)
        )
        if program.equations is not self.equations:
            self._load_equations(program.equations)

    def _load_equations(self, equations: sparse.csr_array) -> None:
        self.equations = equations
        self.by_column.data = equations.data[self._transposing]
        border = -self.by_column.data[self._border]
        values = np.concatenate([self._normal.multiples(self.by_column), border, self._constants])
        self._entries.data = values

    def factorise(self, weights: Floats, damping: float) -> None:
        """`weights` has the linear limits', then the cones' for each of `CONE_PAIRS`."""
        hessian = self._hessian @ np.append(weights, 1.0)
        hessian[self._diagonal] = hessian[self._diagonal] * (1 + ROUND_OFF) + damping
        start = 0
        for block in self.blocks:
            size, count = block.shape
            stop = start + count * size * (size + 1) // 2
            _invert(hessian[start:stop].reshape(-1, count), size)
            start = stop
        self._inverse.data = hessian[self._inverse_entries]
        data = self._entries @ np.append(hessian, 1.0)
        data[self._pivots] = data[self._pivots] * (1 + PIVOT) + LEAST_PIVOT
        self._matrix.data = data
        if self._factors is None:
            self._factors = qdldl.Solver(self._matrix, upper=True)
        else:
            self._factors.update(self._matrix, upper=True)

    def solve(self, r: Floats, e: Floats) -> tuple[Floats, Floats]:
        assert self._factors is not None
        found = self._factors.solve(
            np.concatenate([self.equations @ (self._inverse @ r) - e, -r[self.kept]])
        )
        dy = found[: len(e)]
        dx = self._inverse @ (r - self.by_column @ dy)
        dx[self.kept] = found[len(e) :]
        return dx, dy

    def _plan_hessian(self, program: ConeProgram) -> Ints:
        """Returns each term's place in H's upper triangle, as row·unknowns + column."""
        linear, cones = np.arange(program.linear), (len(program.offsets) - program.linear) // 3
        first, second = (
            np.concatenate(
                [linear, (len(linear) + cones * side[:, None] + np.arange(cones)).ravel()]
            )
            for side in CONE_PAIRS.T
        )
        self._limits, self._weight_count = _Products(program.limits, first, second), len(first)
        own = program.curvature.tocoo()
        self._upper = np.flatnonzero(own.row <= own.col)
        self._weights = np.concatenate(
            [self._limits.entries, np.full(len(self._upper), len(first))]
        )
        rows = np.concatenate([self._limits.rows, own.row[self._upper]]).astype(np.intp)
        return rows * len(program.cost) + np.concatenate(
            [self._limits.columns, own.col[self._upper]]
        )

    def _plan_matrix(
        self, by_column: sparse.csr_array, first: Ints, second: Ints, shared: Ints
    ) -> None:
        """What is factorised: the equations' normal matrix, bordered by the kept unknowns."""
        count, height = by_column.shape
        size, one, equations = height + len(self.kept), self._stored, np.arange(height)
        self._normal = normal = _Products(by_column, first, second)
        kept, self._border = _runs(
            by_column.indptr[self.kept], np.diff(by_column.indptr)[self.kept]
        )
        shared_rows, shared_columns = height + np.searchsorted(self.kept, np.divmod(shared, count))
        rows = np.concatenate(
            [normal.rows, by_column.indices[self._border], shared_rows, equations], dtype=np.int32
        )
        columns = np.concatenate(
            [normal.columns, height + kept, shared_columns, equations], dtype=np.int32
        )
        terms = [
            normal.entries,
            np.full(len(kept), one),
            np.arange(len(first), one),
            np.full(height, one),
        ]
        self._constants = np.repeat([-1.0, 0.0], [len(shared), height])
        self._matrix, places = _pattern(rows, columns, size)
        self._entries = sparse.coo_array(
            (np.ones(len(rows)), (places, np.concatenate(terms, dtype=np.int32))),
            (self._matrix.nnz, one + 1),
        )
        self._pivots = self._matrix.indptr[1 : height + 1] - 1


def _matrices(program: ConeProgram) -> tuple[sparse.csr_array, ...]:
    return program.equations, program.limits, program.curvature


def _invert(upper: Floats, size: int) -> None:
    """Many positive definite matrices in place, each a column of its upper triangle by rows."""
    if size == 1:
        np.reciprocal(upper, out=upper)
        return
    rows, columns = UPPER[size]
    full = np.empty((size, size, upper.shape[1]))
    full[rows, columns] = full[columns, rows] = upper
    floors = ROUND_OFF * full[np.arange(size), np.arange(size)]
    for step in range(size):  # the sweep operator, which leaves minus the inverse
        pivot = 1 / np.maximum(full[step, step], floors[step])
        line = full[step] * pivot
        full -= full[step, :, None] * line
        full[step] = full[:, step] = line
        full[step, step] = -pivot
    upper[:] = -full[rows, columns]

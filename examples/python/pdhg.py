"""Restarted PDHG, a first-order method, after Applegate, Hinder, Lu and Lubin (2023). It needs SciPy.

It never factors, so it pays for no ordering, and its products with A are counted in the flops. One of its
steps is many iterations of PDHG, since a step also costs the shared layer's residuals and a check.
"""

import math

import numpy as np
from numpy.typing import NDArray

import ipmbench

Array = NDArray[np.float64]


@ipmbench.register_method("pdhg")
class Pdhg(ipmbench.Method):
    """The primal-dual hybrid gradient, restarted from its average."""

    start = "own"  # Any other start costs a factorization.
    iteration_limit = 20_000
    patience = 2_000

    def __init__(self, inner: int = 64, restart: float = 0.5) -> None:
        self.inner = inner  # iterations in a step
        self.restart = restart  # the share to which the error must fall between two restarts

    def begin(self, work: ipmbench.Workspace) -> None:
        a, self.b, self.c, self.u = work.problem()
        columns = self.c.size
        self.lower = np.where(np.arange(columns) < work.free.size, -np.inf, 0)
        self.upper = np.r_[np.full(columns - self.u.size, np.inf), self.u]
        # Pock and Chambolle's diagonal steps need no estimate of the norm of A.
        self.primal_steps = 1 / np.maximum(np.ravel(abs(a).sum(axis=0)), 1e-8)
        self.dual_steps = 1 / np.maximum(np.ravel(abs(a).sum(axis=1)), 1e-8)
        self.weight = 1.0  # of the dual steps against the primal ones
        self.iterations = 0
        self.restart_at(np.zeros(columns), np.zeros(self.b.size), np.inf)

    def restart_at(self, x: Array, y: Array, error: float) -> None:
        self.x, self.y = self.first_x, self.first_y = x, y
        self.x_sum, self.y_sum, self.summed = np.zeros_like(x), np.zeros_like(y), 0
        self.first_error = error

    def show(self, work: ipmbench.Workspace, x: Array, y: Array) -> float:
        """Makes this the iterate, with the z that suits y best, and returns its error."""
        point, free, bounded = work.copy_point(), work.free.size, slice(x.size - self.u.size, None)
        reduced_costs = self.c - work.multiply_transposed(y)
        point.free[:], point.y[:] = x[:free], y
        point.x[:] = np.r_[x[free:], self.u - x[bounded]]
        point.z[:] = np.maximum(np.r_[reduced_costs[free:], -reduced_costs[bounded]], 0)
        work.jump(point)
        gap = self.c @ x - self.b @ y + self.u @ point.z[point.z.size - self.u.size:]
        primal, dual = np.linalg.norm(work.row_residual), np.linalg.norm(work.dual_residual)
        return math.hypot(self.weight * primal, dual / self.weight, gap)

    def step(self, work: ipmbench.Workspace) -> ipmbench.Step:
        for _ in range(self.inner):
            gradient = self.c - work.multiply_transposed(self.y)
            x = np.clip(self.x - self.primal_steps / self.weight * gradient, self.lower, self.upper)
            self.y = self.y + self.dual_steps * self.weight * (self.b - work.multiply(2 * x - self.x))
            self.x = x
            self.x_sum += self.x
            self.y_sum += self.y
        self.summed += self.inner
        self.iterations += self.inner
        work.count_event("pdhg_iterations", self.inner)

        x, y = self.x_sum / self.summed, self.y_sum / self.summed
        error = self.show(work, x, y)
        if error <= self.restart * self.first_error or 3 * self.summed >= self.iterations:
            moved_x = np.linalg.norm((x - self.first_x) / np.sqrt(self.primal_steps))
            moved_y = np.linalg.norm((y - self.first_y) / np.sqrt(self.dual_steps))
            if min(moved_x, moved_y) > 1e-10:
                self.weight = float(np.sqrt(self.weight * moved_y / moved_x))
            work.count_event("restarts")
            self.restart_at(x, y, error)
        return ipmbench.Step()


if __name__ == "__main__":
    methods = ["mehrotra", "mehrotra:backend=cg", "pdhg"]
    print(ipmbench.run(["builtin"], methods, accuracy=1e-4, timing=False).table("work"))

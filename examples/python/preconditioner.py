"""A preconditioner for the normal equations A Theta A', which needs SciPy.

Near an optimum most of Theta is tiny. So this one factors A Theta A' for the heaviest columns only, and lets
the others add just their diagonal. When conjugate gradients slow down, it takes more columns.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import diags
from scipy.sparse.linalg import splu

import ipmbench


@ipmbench.register_preconditioner("heavy-columns")
class HeavyColumns(ipmbench.Backend):
    needs_matrix = False  # One dense column would fill A Theta A'.

    def __init__(self, share: float = 0.25) -> None:
        self.share = share  # of the columns that are kept whole

    def factorize(self, system: ipmbench.System) -> None:
        heavy = np.argsort(-system.theta, kind="stable")[:1 + int(self.share * system.theta.size)]
        kept = system.a[:, heavy]
        matrix = kept @ diags(system.theta[heavy]) @ kept.T
        diagonal = system.a.multiply(system.a) @ system.theta + system.delta
        matrix += diags(np.where(diagonal > 0, diagonal * (1 + 1e-14), 1) - matrix.diagonal())
        # A definite matrix needs no pivoting.
        self.factor = splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0,
                           options={"SymmetricMode": True})
        lengths = np.r_[np.diff(kept.indptr), np.diff(self.factor.L.indptr)]
        self.flops += float(np.sum(lengths ** 2.0))  # of forming and factoring it

    def solve(self, side: NDArray[np.float64]) -> NDArray[np.float64]:
        self.flops += 2 * self.factor.nnz
        return np.asarray(self.factor.solve(side))

    def can_grow(self) -> bool:
        return self.share < 1

    def grow(self) -> None:
        self.share += 0.25


if __name__ == "__main__":
    methods = ["mehrotra:backend=cg", *(f"mehrotra:backend=heavy-columns:share={s}" for s in (0.25, 0.5))]
    print(ipmbench.run(["builtin"], methods, repetitions=1).table("summary", measure="krylov-iterations"))

"""Mehrotra's predictor-corrector in NumPy. The equation numbers are Saxena's."""

import ipmbench


@ipmbench.register_method("py-mehrotra")
class Mehrotra(ipmbench.Method):
    """Mehrotra's predictor-corrector, written in Python"""

    movable = True

    def __init__(self, eta: float = 0.99) -> None:
        self.eta = eta  # the fraction of the way to the boundary

    def step(self, work: ipmbench.Workspace) -> ipmbench.Step:
        x, z, mu = work.x, work.z, work.mu
        work.factorize()
        affine = work.solve(-x * z, share=1)  # (5.1) with sigma = 0
        mu_affine = work.mu_after(affine, work.damped_steps(affine))
        sigma = min(mu_affine / mu, 1) ** 3 if mu > 0 else 0  # (5.15)
        direction = work.solve(sigma * mu - x * z - affine.x * affine.z, share=1)  # (5.16)
        return work.take_step(direction, sigma, work.damped_steps(direction, self.eta))  # (5.17)


if __name__ == "__main__":
    print(ipmbench.run(["builtin"], ["mehrotra", "py-mehrotra"], repetitions=1).table("summary"))

"""Chebyshev's polynomial of the fourth kind, of degree 2, on the weighted normal equations."""
import numpy as np
import stokesmg

def chebyshev(level: stokesmg.Level) -> stokesmg.Step:
    Z, w = level.matrix, level.inverse_weight
    N = Z.conj().multiply(w).multiply(w[:, None]).tocsr()  # W^-1 Z^H W^-1, as Z is symmetric
    v = np.sin(np.arange(len(w)) ** 2)
    for _ in range(30):  # The power method: |v| tends to the spectral radius of NZ.
        v = N @ (Z @ v) / np.linalg.norm(v)
    tau = level.tau = level.tau or 0.95 / float(np.linalg.norm(v))
    def step(b: stokesmg.Vector, x: stokesmg.Vector, backward: bool) -> None:
        for root in 0.3454915, 0.9045085:  # sin^2(k pi / 5)
            x += tau / root * (N @ (b - Z @ x))
    return step

print(check := stokesmg.check(chebyshev))
print(analysis := stokesmg.analyze(chebyshev, "eta, two_grid_radius", level=3))
print(stokesmg.solve(smoother=chebyshev, level=5).iterations, "iterations")
assert check and analysis

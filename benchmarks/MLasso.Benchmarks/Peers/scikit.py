"""Times scikit-learn on the problem in a folder. Usage: scikit.py METHOD FOLDER ROWS COLUMNS"""
import sys
import time
import warnings

import numpy as np
from sklearn.linear_model import lars_path, lasso_path

method, folder, n, p = sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4])
phi = np.fromfile(f"{folder}/phi").reshape(n, p)
alphas = np.fromfile(f"{folder}/lambdas") / n
y = np.fromfile(f"{folder}/y")

# lars_path stops early on small numbers.
BOOST = 1e6
y, alphas = y * BOOST, alphas * BOOST


def solve():
    if method == "lasso_path":
        return lasso_path(phi, y, alphas=alphas, tol=1e-12, max_iter=1_000_000)[:2]
    gram = "auto" if n > p else None
    knots, _, coefficients = lars_path(phi, y, Gram=gram, method="lasso", alpha_min=alphas[-1], max_iter=100_000)
    return knots, coefficients


warnings.simplefilter("ignore")
times = []
while sum(times) < 2:
    start = time.perf_counter()
    knots, coefficients = solve()
    times.append(time.perf_counter() - start)

# The path is linear between its knots. Reading it off is not charged to the peer.
fits = np.array([np.interp(alphas, knots[::-1], row[::-1]) for row in coefficients]).T / BOOST
np.concatenate([[np.median(times)], fits.ravel()]).tofile(f"{folder}/answer")

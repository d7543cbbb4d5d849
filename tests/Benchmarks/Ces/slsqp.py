"""Times SciPy's SLSQP on the tool's own bootstrap draws of a CES function with constant returns.

It gets what the tool has: centred logs, analytic gradients, a warm start, and only the rows that a draw picked.
Arguments: a file of doubles (log output, then each log input), a file of each draw's weights, and the number of rows.
Prints each draw's rho and mean squared error, and the seconds that it took.
"""
import sys
import time

import numpy as np
from scipy.optimize import minimize

ROWS = int(sys.argv[3])
DATA = np.fromfile(sys.argv[1]).reshape(-1, ROWS)
DRAWS = np.fromfile(sys.argv[2]).reshape(-1, ROWS)
INPUTS = len(DATA) - 1

# The parameters are the shares, rho and the log scale.
BOUNDS = [(0, 1)] * INPUTS + [(-1, None), (None, None)]
SHARES = np.r_[np.ones(INPUTS), 0, 0]
SUM_TO_ONE = {"type": "eq", "fun": lambda x: SHARES @ x - 1, "jac": lambda x: SHARES}

# The loosest power of ten at which rho comes within 1e-3 of the optimum, a fortieth of its standard error.
TOLERANCE = 1e-9


def mse_and_gradient(x, log_output, log_inputs, weights):
    shares, rho, log_scale = x[:INPUTS], x[-2], x[-1]
    powers = np.exp(-rho * log_inputs)
    total = shares @ powers
    aggregate = np.log(total) / -rho
    residuals = log_scale + aggregate - log_output
    weighted = weights * residuals
    per_total = weighted / total
    gradient = np.empty(INPUTS + 2)
    gradient[:INPUTS] = powers @ per_total / -rho
    gradient[-2] = (shares @ ((powers * log_inputs) @ per_total) - weighted @ aggregate) / rho
    gradient[-1] = weighted.sum()
    return weighted @ residuals, 2 * gradient


def fit(weights, start, tolerance):
    picked = np.flatnonzero(weights)
    data = DATA.take(picked, axis=1)
    result = minimize(mse_and_gradient, start, args=(data[0], data[1:], weights[picked] / ROWS), jac=True, method="SLSQP",
                      bounds=BOUNDS, constraints=SUM_TO_ONE, options={"ftol": tolerance, "maxiter": 500})
    if not result.success:
        sys.exit(result.message)
    return result


estimate = fit(np.ones(ROWS), np.r_[np.full(INPUTS, 1 / INPUTS), -0.5, 0], 1e-13).x
print("rho,mse,seconds")
for draw in DRAWS:
    began = time.perf_counter()
    found = fit(draw, estimate, TOLERANCE)
    print(f"{found.x[-2]},{found.fun},{time.perf_counter() - began}")

"""Usage: adf.py FOLDER. Writes a random panel, and statsmodels' ADF test of each unit beside the options of `unit-root`."""
import itertools
import sys

import numpy as np
import pandas as pd
from statsmodels.tsa.stattools import adfuller

random = np.random.default_rng(20240101)
series = {}
for unit in range(30):
    values = random.normal(size=random.integers(20, 60))
    root, echo = random.uniform(0.3, 1.02), random.uniform(-0.5, 0.5)
    for t in range(2, len(values)):
        values[t] += root * values[t - 1] + echo * (values[t - 1] - values[t - 2])
    series[unit] = values

panel = [(unit, 1950 + t, value) for unit, values in series.items() for t, value in enumerate(values)]
pd.DataFrame(panel, columns=["unit", "year", "y"]).sample(frac=1, random_state=1).to_csv(f"{sys.argv[1]}/panel.csv", index=False)

expected = []
for choice, trend, unit in itertools.product(["fixed", "aic", "bic"], [False, True], series):
    statistic, p_value, lags, rows, *_ = adfuller(
        series[unit], maxlag=3, regression="ct" if trend else "c", autolag=None if choice == "fixed" else choice)
    expected.append((f"--lags 3 --lag-choice {choice}" + " --trend" * trend, unit, statistic, p_value, lags, rows))
pd.DataFrame(expected, columns=["options", "unit", "statistic", "p_value", "lags", "n"]).to_csv(
    f"{sys.argv[1]}/expected.csv", index=False)

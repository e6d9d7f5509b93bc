"""The baseline for `indexwerk sweep`: the rows of its sweep.csv as vectorbt portfolios, on all cores.

Usage: vectorbt_sweep.py PRICES SWEEP_CSV N, for every Nth row. Prints how many it took, their seconds, and the largest
relative difference of a last level. The seconds leave out the imports, reading the prices and Numba's compiling.
"""
import multiprocessing
import sys
import time

import numpy as np
import pandas as pd
import vectorbt as vbt

PRICES = pd.read_csv(sys.argv[1], index_col=0, parse_dates=True)
BUSINESS_DAY = PRICES.groupby(PRICES.index.to_period("M")).cumcount().to_numpy() + 1


def last_level(business_day: int, cost: float) -> float:
    """Equal weights, set on the first day at no cost, and on that business day of each month."""
    weights = np.where(BUSINESS_DAY == business_day, 1 / PRICES.shape[1], np.nan)
    fees = np.full(len(PRICES), cost)
    weights[0], fees[0] = 1 / PRICES.shape[1], 0
    portfolio = vbt.Portfolio.from_orders(
        PRICES,
        weights[:, None],
        size_type="targetpercent",
        fees=fees[:, None],
        init_cash=100,
        group_by=True,
        cash_sharing=True,
        call_seq="auto",
        max_orders=int(np.isfinite(weights).sum()) * PRICES.shape[1],
    )
    return portfolio.value().iloc[-1]


if __name__ == "__main__":
    rows = pd.read_csv(sys.argv[2]).iloc[:: int(sys.argv[3])]
    days = rows["basket.review.adjustment"].str.extract(r"(\d+)")[0].astype(int)
    costs = rows["basket.transactionCost"].str.rstrip("%").astype(float) / 100
    vbt.settings.caching["enabled"] = False
    last_level(1, 0.0)
    with multiprocessing.get_context("fork").Pool() as pool:
        start = time.perf_counter()
        levels = pool.starmap(last_level, zip(days, costs), chunksize=1)
        seconds = time.perf_counter() - start
    print(len(rows), seconds, np.abs(levels / rows["last_level"] - 1).max())

"""The baseline for `indexwerk calc`: reads a wide price file and does only the arithmetic. Prints the last level."""
import sys

import numpy as np
import pandas as pd


def levels(prices: pd.DataFrame) -> pd.Series:
    """Equal weights, set on the first day and on each month's last day."""
    closes = prices.to_numpy()
    month_ends = np.flatnonzero(np.diff(prices.index.month))
    starts = [0, *month_ends]
    result = np.full(len(closes), 100.0)
    for start, end in zip(starts, [*month_ends, len(closes) - 1]):
        units = result[start] / closes.shape[1] / closes[start]
        result[start + 1 : end + 1] = closes[start + 1 : end + 1] @ units
    return pd.Series(result, index=prices.index)


if __name__ == "__main__":
    print(f"{levels(pd.read_csv(sys.argv[1], index_col=0, parse_dates=True)).iloc[-1]:.2f}")

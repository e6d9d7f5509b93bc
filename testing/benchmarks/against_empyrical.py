"""Holds the figures of calc against empyrical's: against_empyrical.py OUT BENCHMARK [RATES.csv RATE]

OUT is the folder of 'calc --against BENCHMARK [--risk-free RATE] --out OUT'. Each figure is shown as calc gives it, as empyrical
gives it by default, and as empyrical gives it with the index's own year. The last must agree with the first, or the exit status is 1.
"""

import sys

import empyrical as ep
import pandas as pd

out, benchmark = sys.argv[1:3]
levels = pd.read_csv(f"{out}/levels.csv", parse_dates=["date"]).pivot(index="date", columns="index", values="level")
figures = pd.read_csv(f"{out}/figures.csv", index_col="index")
periods = pd.read_csv(f"{out}/period-returns.csv")
rates = pd.read_csv(sys.argv[3], parse_dates=["date"], index_col="date")[sys.argv[4]].dropna() if sys.argv[3:] else None


def closes_a_year(dates):
    days = (dates - dates[0]).days
    last = max(i for i, day in enumerate(days) if day % 7 == 0)
    return last * 365.25 / days[last]


rows = []
for index, own in figures.iterrows():
    closes = levels[index].dropna()
    returns = closes.pct_change().dropna()
    days = closes.index.to_series().diff().dt.days.dropna()
    excess = returns if rates is None else returns - rates.asof(closes.index[:-1]).values / 100 * days / 360
    year = closes_a_year(closes.index)
    both = pd.concat([closes, levels[benchmark]], axis=1, keys=["own", "other"], sort=True).dropna()
    paired = both.pct_change().dropna()
    root = closes_a_year(both.index) ** 0.5
    active = ep.excess_sharpe(paired.own, paired.other)
    differences = paired.own - paired.other
    theirs = {
        "total_return": [ep.cum_returns_final(returns)] * 2,
        "yearly_return": [ep.annual_return(returns), ep.annual_return(returns, annualization=len(returns) * 365.25 / days.sum())],
        "volatility": [ep.annual_volatility(returns), ep.annual_volatility(returns, annualization=year)],
        "sharpe": [ep.sharpe_ratio(excess), ep.sharpe_ratio(excess, annualization=year)],
        "sortino": [ep.sortino_ratio(excess), ep.sortino_ratio(excess, annualization=year)],
        "max_drawdown": [ep.max_drawdown(returns)] * 2,
        "beta": [ep.beta(paired.own, paired.other)] * 2,
        "tracking_error": [ep.annual_volatility(differences), ep.annual_volatility(differences, annualization=root**2)],
        "information_ratio": [active, active * root],
    }
    rows += [(index, name, own[name], *values) for name, values in theirs.items() if pd.notna(own[name])]
    for length, name in ("month", "monthly"), ("year", "yearly"):
        ours = periods[(periods["index"] == index) & periods.period.str.endswith(length)]["return"].values
        summed = ep.aggregate_returns(returns, name).values
        worst = abs(ours - summed).argmax()
        rows.append((index, f"the {length} that differs most", ours[worst], summed[worst], summed[worst]))

table = pd.DataFrame(rows, columns=["index", "figure", "calc", "default", "own year"])
gap = (table["calc"] - table["own year"]).abs().fillna(1).max()
print(table.to_string(index=False, float_format="{:.12g}".format))
print(f"{len(table)} figures of {len(figures)} indices. The largest difference is {gap:.1e}.")
sys.exit(0 if gap < 1e-9 else 1)

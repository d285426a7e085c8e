"""Section 2.3: the least Lipschitz constant of M Gaussian windows an axis with σ = 0.2, beside the
one in the paper's rule for δ′. The table counts the signs of 500 determinants of seven windows; a
Chebyshev system has one sign and no zero."""

import pandas as pd
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import panels


def figure(results: Results) -> Figure:
    figure, (ax,) = panels(size=(4.4, 3.0))
    for column, label, style in (
        ("plane", "least L in 2D", "-"),
        ("line", "least L in 1D", "-"),
        ("printed", r"the paper's $\sqrt{2M / (\sigma^2 e)}$", "--"),
    ):
        ax.plot(results.main["windows"], results.main[column], style, label=label)
    ax.set(xlabel="windows an axis, M", ylabel="Lipschitz constant (per unit of $d_{GW}$)")
    ax.legend()
    return figure


def table(results: Results) -> pd.DataFrame:
    signs = results["chebyshev"]
    return signs.assign(passed=signs["passed"].map({True: "yes", False: "no"})).astype(str)

"""Bring a search to a given number of sources."""

import numpy as np

from sr.solvers.sliding import settings
from sr.solvers.sliding.moves import ADD, REMOVE, SPLIT
from sr.solvers.sliding.search import Search


def force_count(search: Search, count: int) -> None:
    """Remove the source that is missed least, or add the one that gains most, until it fits."""
    fit = search.fit
    while surplus := len(fit.rows) - count:
        if surplus > 0:  # with the PSF's error as noise, the brightest would be missed least
            fit.weigh_by(shares=search.weighting.noise_shares)
        rules = search.rules()
        # With these thresholds, every move passes.
        rules = rules._replace(thresholds=rules.thresholds.all_at(np.inf * np.sign(surplus)))
        targets = fit.peaks(0).rows[: settings.FORCED_CANDIDATES]
        fit.wake()
        gains = {
            move: np.nan_to_num(
                fit.sweep(move, rules._replace(dry=True), targets), nan=-np.inf, neginf=-np.inf
            )
            for move in ([REMOVE] if surplus > 0 else [ADD, SPLIT])
        }
        move = max(gains, key=lambda move: gains[move].max(initial=-np.inf))
        if not np.isfinite(gains[move]).any():
            return
        best = gains[move].argmax()
        if move != ADD:
            fit.sources.pending[:] = 0
            fit.sources.pending[best] = move
        fit.sweep(move, rules, targets[best : best + 1])
        search.refit(search.rules())

"""results/ledger.csv: every printed number beside ours."""

from functools import cache

import pandas as pd

from experiments.harness import store
from experiments.harness.claims import Claim, claims
from experiments.harness.items import ROOT, Item, papers
from experiments.harness.results import Results

LEDGER = ROOT / "results" / "ledger.csv"


def entry(paper: str, claim: Claim, results: Results) -> dict[str, object]:
    ours, tolerance, verdict = claim.judge(results)
    if verdict in ("differs", "unavailable") and not claim.reason:
        raise ValueError(
            f"{paper}/{claim.item}: '{claim.quantity}' is printed as {claim.printed} and ours is "
            f"{ours:.4g}; give the claim a reason"
        )
    reason = f"Tolerance: {claim.tolerance.why}."
    if verdict in ("differs", "unavailable"):
        reason = f"{claim.reason} {reason}" if verdict == "differs" else str(claim.reason)
    return {
        "paper": paper,
        "item": claim.item,
        "quantity": f"{claim.quantity} ({claim.place})",
        "printed": claim.printed,
        "ours": float(f"{ours:.6g}"),
        "tolerance": float(f"{tolerance:.3g}"),
        "verdict": verdict,
        "reason": reason,
    }


def entries(paper: str) -> pd.DataFrame:
    load = cache(store.load)
    return pd.DataFrame([entry(paper, c, load(Item(paper, c.item))) for c in claims(paper)])


def main() -> None:
    ledger = pd.concat(map(entries, papers()))
    store.write_csv(ledger, LEDGER)
    print(pd.crosstab(ledger["paper"], ledger["verdict"]))

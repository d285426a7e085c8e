"""results/ledger.csv: every printed number beside ours."""

import re
from functools import cache

import pandas as pd

from experiments.harness import store
from experiments.harness.claims import VERDICTS, Claim, claims
from experiments.harness.items import ROOT, Item, papers
from experiments.harness.results import Results

LEDGER = ROOT / "results" / "ledger.csv"


def entry(paper: str, claim: Claim, results: Results) -> dict[str, object]:
    ours, tolerance, verdict, reason = claim.judge(results)
    if verdict in ("differs", "unavailable") and not reason:
        raise ValueError(
            f"{paper}/{claim.item}: '{claim.quantity}' is printed as {claim.printed} and ours is "
            f"{ours:.4g}; give the claim a reason"
        )
    place = re.sub(r"^\(([^()]*)\)$", r"equation \1", claim.place)  # or brackets would double
    return {
        "paper": paper,
        "item": claim.item,
        "quantity": f"{claim.quantity} ({place})",
        "printed": claim.printed,
        "ours": float(f"{ours:.6g}"),
        "tolerance": float(f"{tolerance:.3g}"),
        "verdict": verdict,
        "reason": reason or "",
        "tolerance_reason": "" if claim.ours is None else f"Tolerance: {claim.tolerance.why}.",
    }


def entries(paper: str) -> pd.DataFrame:
    load = cache(store.load)
    return pd.DataFrame([entry(paper, c, load(Item(paper, c.item))) for c in claims(paper)])


def with_each_reason_once(rows: pd.DataFrame) -> pd.DataFrame:
    """A shared reason stands in its first row, which the later ones name."""
    names = rows["item"] + ", " + rows["quantity"]
    first = names.groupby(rows["reason"]).transform("first")
    repeated = rows["reason"].duplicated() & (rows["reason"] != "")
    reasons = rows["reason"].mask(repeated, "As for " + first + ".")
    reasons = (reasons + " " + rows["tolerance_reason"]).str.strip()
    return rows.assign(reason=reasons).drop(columns="tolerance_reason")


def totals(rows: pd.DataFrame) -> str:
    """The count of each verdict, as the README and the papers' pages give it."""
    return ", ".join(f"{(rows['verdict'] == verdict).sum()} `{verdict}`" for verdict in VERDICTS)


def main() -> None:
    ledger = pd.concat(with_each_reason_once(entries(paper)) for paper in papers())
    store.write_csv(ledger, LEDGER)
    print(f"{len(ledger)} numbers and claims: {totals(ledger)}")

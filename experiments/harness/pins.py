"""The regression: today's code against the values in experiments/PAPER/pins.csv."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from experiments.harness import store
from experiments.harness.claims import claims, watched
from experiments.harness.compute import compute, is_long
from experiments.harness.items import EXPERIMENTS, Item, items, papers
from experiments.harness.results import Results


def claimed(paper: str) -> list[Item]:
    names = {claim.item for claim in claims(paper) if claim.ours is not None}
    names |= {watch.item for watch in watched(paper)}
    return [item for item in items(paper) if item.name in names]


@cache
def _recomputed(item: Item) -> Results:
    return compute(item, quick=True, fetch=_recomputed)


def measured(item: Item) -> pd.DataFrame:
    """The item's numbers, computed anew. At a smaller size, a verdict would mean nothing."""
    rows = []
    for claim in claims(item.paper):
        if claim.item == item.name and claim.ours is not None:
            ours, tolerance, verdict, _ = claim.judge(_recomputed(item))
            drift = max(tolerance / 4, 1e-3 * abs(ours)) if claim.drift is None else claim.drift
            rows.append(
                (item.name, claim.quantity, ours, drift, "smaller" if is_long(item) else verdict)
            )
    for watch in watched(item.paper):
        if watch.item == item.name:
            ours = float(np.mean(np.asarray(watch.ours(_recomputed(item)), dtype=float)))
            rows.append((item.name, watch.quantity, ours, watch.drift, "watched"))
    return pd.DataFrame(rows, columns=["item", "quantity", "value", "drift", "verdict"])


def regressions(item: Item) -> list[str]:
    """What has moved since it was pinned."""
    pins = pd.read_csv(_file(item.paper))
    pinned = {pin["quantity"]: pin for pin in pins[pins["item"] == item.name].to_dict("records")}
    found = []
    for now in measured(item).to_dict("records"):
        pin = pinned.pop(now["quantity"], None)
        if pin is None:
            found.append(f"'{now['quantity']}' is not pinned")
            continue
        near = abs(now["value"] - pin["value"]) <= pin["drift"]  # never so for NaN
        if now["verdict"] != pin["verdict"] or not near:
            found.append(
                f"'{now['quantity']}' was {pin['value']:.6g} ± {pin['drift']:.2g} "
                f"({pin['verdict']}), and is {now['value']:.6g} ({now['verdict']})"
            )
    return found + [f"'{quantity}' is pinned but no longer claimed" for quantity in pinned]


def main(target: str) -> None:
    chosen = claimed(target) if target in papers() else [Item.named(target)]
    paper = chosen[0].paper
    tables = dict(tuple(pd.read_csv(_file(paper)).groupby("item"))) if _file(paper).exists() else {}
    tables |= {item.name: measured(item) for item in chosen}
    store.write_csv(
        pd.concat([tables[i.name] for i in claimed(paper) if i.name in tables]), _file(paper)
    )


def _file(paper: str) -> Path:
    return EXPERIMENTS / paper / "pins.csv"

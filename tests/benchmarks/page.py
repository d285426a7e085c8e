"""The measured rows as Markdown, and their places in the docs."""

import os
import platform
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = ROOT / "docs/performance.md", ROOT / "README.md"


def blocks(rows):
    peers = [
        (
            f"`{row['solver']}`",
            row["problem"],
            *_costs(row),
            row["against"],
            _quality(*row["quality"]),
            f"**{_short(row['ratio'])}**",
            row.get("target", ""),
        )
        for row in rows["peers"]
    ]
    growth = [
        (f"`{r['solver']}`", r["sizes"], *_costs(r), _short(r["slower"]), _short(r["larger"]))
        for r in rows["growth"]
    ]
    commands = [
        (r["measure"], r["result"].format(*map(_short, r["values"]))) for r in rows["commands"]
    ]
    # The README has a job's `fastest` real rival, and the baselines that we have a target against.
    rivals = [
        (row["problem"], row["against"], _quality(*row["quality"]), _short(row["ratio"]))
        for row in rows["peers"]
        if row.get("fastest")
    ]
    baselines = [
        (f"`{row['solver']}`", row["problem"], row["against"], _short(row["ratio"]))
        for row in rows["peers"]
        if "target" in row and not row.get("fastest")
    ]
    return {
        "machine": f"Measured on {_processor()}, with {os.cpu_count()} cores.",
        "peers": _table("Solver|Problem|Time|Memory|Peer|Ours, peer's|Times faster|Target", peers),
        "growth": _table("Solver|From, to|Time|Memory|Time ×|Memory ×", growth),
        "commands": _table("Measure|Result", commands),
        "rivals": _table(
            "Job|Fastest rival|Error: ours, the rival's|Our speed over the rival's", rivals
        ),
        "baselines": _table("Solver|Problem|Stated baseline|Times faster", baselines),
    }


def write(blocks):
    """Replace what stands between <!-- bench NAME --> and <!-- end -->."""
    for page in PAGES:
        text = re.sub(
            r"(<!-- bench (\w+) -->\n).*?(<!-- end -->)",
            lambda match: f"{match[1]}{blocks[match[2]]}\n{match[3]}",
            page.read_text(encoding="utf-8"),
            flags=re.S,
        )
        page.write_text(text, encoding="utf-8")


def _table(heads, rows):
    lines = [heads.split("|"), *rows]
    lines = ["| " + " | ".join(map(str, cells)) + " |" for cells in lines]
    return "\n".join([lines[0], "|---" * (heads.count("|") + 1) + "|", *lines[1:]])


def _costs(row):
    return f"{_short(row['seconds'])} s", f"{_short(row['megabytes'])} MB"


def _quality(name, ours, theirs):
    return f"{name} {ours:.3g}" + ("" if theirs is None else f", {theirs:.3g}")


def _short(value):
    return f"{float(f'{value:.{2 if value < 100 else 3}g}'):,g}"


def _processor():
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return named[1].replace("(R)", "") if named else platform.processor()

"""Figure 12: the least distance at which ℓ1 minimisation recovers the adversarial signal, for N =
4096. On the solid line it is twice the super-resolution factor, or λc. The right panel shows the
same distances over the SRF. A cross marks a support that ran out of room before it was complete."""

from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import BLUE, GREEN, ORANGE, PURPLE, RED, SKY, legend_below, panels


def figure(results: Results) -> Figure:
    figure, (left, right) = panels(1, 2, (3.8, 3.4))
    table = results.main.assign(ratio=results.main["distance"] / results.main["srf"])
    factors, short = table["srf"].unique(), table[table["placed"] < table["count"]]
    for ax, column, line, label in (
        (left, "distance", 2 * factors, "minimum distance (cells)"),
        (right, "ratio", [2] * len(factors), "minimum distance / SRF"),
    ):
        ax.plot(factors, line, color=RED, label="2 SRF")
        styles = zip((BLUE, ORANGE, GREEN, PURPLE, SKY), "osD^v", strict=True)
        for (count, rows), (colour, marker) in zip(table.groupby("count"), styles, strict=False):
            ax.plot(
                rows["srf"], rows[column], ":", marker=marker, color=colour, label=f"{count} spikes"
            )
        for row in short.to_dict("records"):
            ax.plot(row["srf"], row[column], "kx", ms=9, label=f"room for {row['placed']} only")
        ax.set(xlabel="super-resolution factor", ylabel=label, xticks=factors, ylim=(0, None))
    right.set_ylim(0, 2.3)
    legend_below(figure, 4)
    return figure

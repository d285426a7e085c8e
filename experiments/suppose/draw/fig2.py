"""Figure 2: three krypton lines from 100 virtual sources, simulated from the printed parameters.
The paper prints no noise level, so the right panel counts the seeds, of 10, in which a peak lies
within 0.22 nm of each line at three levels."""

import seaborn as sns
from matplotlib.figure import Figure

from experiments.harness.results import Results
from experiments.harness.style import panels
from experiments.suppose.draw._spectrum import draw_spectrum


def figure(results: Results) -> Figure:
    figure, (left, right) = panels(1, 2, (4.2, 3.2), width_ratios=(3, 2))
    draw_spectrum(left, results)
    lines = results["lines"]
    lines = lines.assign(found=lines["error"] < 0.22, line=lines["x"].map("{:.2f}".format))
    sns.barplot(lines, x="snr", y="found", hue="line", estimator="sum", errorbar=None, ax=right)
    right.set(xlabel="signal-to-noise ratio (dB)", ylabel="seeds that find the line")
    sns.move_legend(right, "lower center", bbox_to_anchor=(0.5, 1), ncols=3, title="line (nm)")
    return figure

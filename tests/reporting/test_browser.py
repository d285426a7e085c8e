"""The page in Chromium, as a reader uses it."""

import pandas as pd
import pytest

import sr
from tests.reporting.browser import CHROMIUM, new_tab

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="there is no chromium on PATH")
FIRST_ROW = "#summary tbody tr:first-child td[data-row]"
CURVE = "#charts figure:nth-child(3) .js-plotly-plot"


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    with new_tab(tmp_path_factory.mktemp("profile")) as tab:
        yield tab


def faults(tab):
    """Errors of the script or of the policy, and whatever the page has tried to fetch."""
    errors = ("Runtime.exceptionThrown", "Log.entryAdded")
    sent = [event for event in tab.events if event["method"] == "Network.requestWillBeSent"]
    addresses = [event["params"]["request"]["url"] for event in sent[1:]]
    fetched = [address for address in addresses if not address.startswith("data:")]
    return [*fetched, *(event for event in tab.events if event["method"] in errors)]


def test_the_reader_chooses_the_score_the_scale_the_solvers_and_the_problem(tab, runs, tmp_path):
    table = pd.concat(
        runs(name, [emd * count] * 6, {"data.count": count}).assign(zeal=zeal)
        for name, emd, zeal in (("a", 1, 7), ("b", 2, 5))
        for count in (1, 2)
    )
    table.attrs["about"] = {"machines": ["Abacus, 1 cores"], "versions": ["numpy 9.9"]}
    sr.report(table, out=tmp_path, figures=False)
    tab.resize(1280)
    tab.open(tmp_path / "report.html")
    curve = "plot => [plot.layout.yaxis.type, ...plot.data.map(trace => trace.y)]"
    assert tab.visible_texts(f"{FIRST_ROW}.first") == ["1.00"]
    assert tab.each(CURVE, curve) == [["linear", [1, 2], [2, 4]]]
    assert {"Machine: Abacus, 1 cores.", "Versions: numpy 9.9."} < set(tab.visible_texts("li"))

    tab.click('a[data-problem="1"]')
    assert tab.each("#charts figure:first-child .js-plotly-plot", "p => p.data[1].x") == [[4]]
    tab.choose("#score", "z")
    assert tab.visible_texts(FIRST_ROW) == ["7.00", "5.00"]
    assert tab.visible_texts(f"{FIRST_ROW}.first") == ["5.00"]
    tab.choose("#scale", "lo")
    assert tab.each(CURVE, curve) == [["log", [7, 7], [5, 5]]]
    tab.click('#solvers input[value="b"]')
    assert tab.visible_texts(FIRST_ROW) == ["7.00"]
    assert tab.each(CURVE, curve) == [["log", [7, 7]]]
    assert tab.visible_texts("#p1 > div tbody th") == ["a"]
    assert not faults(tab)


def test_names_stay_text_on_a_phone(tab, hostile, hostile_runs, tmp_path):
    sr.report(hostile_runs, out=tmp_path, figures=False)
    tab.resize(360)
    tab.open(tmp_path / "report.html")
    tab.click('a[data-problem="1"]')
    assert tab.value("document.title") == "spikebench report"
    assert tab.each("main script, main b, main img, svg a, tspan[style]", "e => e.outerHTML") == []
    names = {name.replace("\x01", " ") for name in hostile}
    assert names <= set(tab.visible_texts("#summary thead th"))
    assert any(text.startswith('"><script>') for text in tab.visible_texts(".legendtext"))
    assert len(tab.visible_texts("figure.map")) == 5
    assert tab.value("document.documentElement.scrollWidth") <= 360
    assert not faults(tab)

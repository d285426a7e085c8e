"""The report as one HTML page. It holds its charting library, Plotly, and loads nothing."""

import base64
import hashlib
import json
from collections.abc import Iterator, Sequence
from importlib.resources import files

import pandas as pd

from sr.reporting import slices
from sr.reporting.columns import LIMIT, SCORED_IN, problem_keys, problems
from sr.reporting.elements import Html, scrolling, table, tag
from sr.reporting.labels import counted, entrant_names, number, problem_name
from sr.reporting.page_data import page_data
from sr.reporting.ranks import FEWEST_FOR_SIGNS
from sr.reporting.study import Study
from sr.reporting.tables import community_scores, other_scores, standings
from sr.reporting.words import in_sentence, reading_order
from sr.runs.trial import TUNED
from sr.scores.summary import IN_PLANE

_RULES = (
    "Scores are means over the seeds that the solvers share. Brackets and bars are 95% bootstrap "
    "intervals, and “behind” is the distance from the leader, seed by seed.",
    "A solver shares the rank above it unless a paired test at 5% tells it from the first of that "
    "rank. Hiding solvers changes no rank.",
    "A run that failed or found nothing (“empty”) gets the worst scores seen on its problem, and "
    "its solver ranks below all that lost fewer seeds.",
    "The oracle is given the truth, so it has no rank. Time is the median of one solve, and status "
    "is the worst of all runs.",
)
_IN_PLANE = (
    "The truth has z and these solvers give none, so they are scored in x and y, and ranked apart. "
    "Only the lateral EMD can be held against those that are scored in 3D."
)
_COMMUNITY = "These are means over frames. Lower is better for lengths."
_KEY = (
    "Shaded: first, or not told apart from the first by these seeds. †: some runs failed or found "
    "nothing. –: no score, as where a solver does not apply. Click a problem for its charts."
)


def page(study: Study) -> str:
    board, groups = study.board, problems(study.board)
    data = page_data(study, groups)
    counts = (
        f"{counted(board['runs'].sum(), 'run')} of {counted(board['solver'].nunique(), 'solver')}"
        f" on {counted(len(groups), 'problem')}; {board['failed'].sum():,} failed."
    )
    body = [
        tag("h1", "spikebench report"),
        tag("p", counts),
        *_warnings(study),
        _controls(study, list(data["scores"])),
        tag("h2", f"Mean {in_sentence(study.words.score(study.criteria.rank_by))}", id="heading"),
        _summary(study, groups),
        tag("p", _KEY, class_="key"),
        tag("h2", tag("label", "Charts of ", _problem_choice(board, groups)), id="problem-heading"),
        tag("div", tag("noscript", "The charts need JavaScript."), id="charts"),
        tag("h2", f"Leaderboards, by {in_sentence(study.words.score(study.criteria.rank_by))}"),
        *(
            _fold(problem_name(rows), *_leaderboard(study, rows), id=f"p{n}")
            for n, rows in enumerate(groups)
        ),
        tag("h2", "How it was measured"),
        _list([*_provenance(study), f"A run succeeds if {study.words.success()}.", *_RULES]),
    ]
    # No name can end the element, since JSON may spell < in another way.
    values = json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    scripts = [
        _resource("plotly", "package_data/plotly.min.js"),
        _resource("sr.reporting", "page.js"),
    ]
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", content=_policy(scripts), http_equiv="Content-Security-Policy"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", "spikebench report"),
        tag("link", rel="icon", href="data:,"),
        tag("style", _resource("sr.reporting", "page.css")),
    )
    content = tag(
        "body",
        tag("main", *body),
        tag("script", Html(values), type="application/json", id="data"),
        *(tag("script", script) for script in scripts),
    )
    return f"<!doctype html>\n{tag('html', head, content, lang='en')}\n"


def _resource(package: str, name: str) -> Html:
    return Html(files(package).joinpath(name).read_text("utf-8"))


def _policy(scripts: Sequence[str]) -> str:
    """The browser then runs these scripts alone, and fetches nothing."""
    digests = (base64.b64encode(hashlib.sha256(s.encode()).digest()).decode() for s in scripts)
    allowed = " ".join(f"'sha256-{digest}'" for digest in digests)
    return (
        f"default-src 'none'; img-src data: blob:; style-src 'unsafe-inline'; script-src {allowed}"
    )


def _list(lines: Sequence[str]) -> Html:
    return tag("ul", *(tag("li", line) for line in lines), class_="notes")


def _fold(title: str, *parts: Html, **attributes: str) -> Html:
    return tag("details", tag("summary", title), *parts, **attributes)


def _warnings(study: Study) -> Iterator[Html]:
    if study.clashes:
        title = f"{counted(len(study.clashes), 'run')} with two different results"
        yield _fold(title, _list(study.clashes), class_="warning")
    if 0 < (seeds := study.board["seeds"].max()) < FEWEST_FOR_SIGNS:
        doubt = "the ranks are untested" if seeds == 1 else "only large differences can be told"
        yield tag("p", f"With {counted(seeds, 'seed')}, {doubt}.", class_="warning")


def _provenance(study: Study) -> Iterator[str]:
    for fact, title in (("machines", "Machine"), ("versions", "Versions")):
        yield from (f"{title}: {line}." for line in study.listed(fact) or ["not recorded"])


def _controls(study: Study, scores: Sequence[str]) -> Html:
    def option(name: str) -> Html:
        chosen = {"selected": ""} if name == study.criteria.rank_by else {}
        return tag("option", study.words.score(name), value=name, **chosen)

    scales = (tag("option", name, value=name) for name in ("automatic", "linear", "logarithmic"))
    boxes = (
        tag("label", tag("input", type="checkbox", checked="", value=name), " ", name)
        for name in dict.fromkeys(reading_order(study.board)["solver"])
    )
    return tag(
        "form",
        tag("label", "Score ", tag("select", *map(option, scores), id="score")),
        tag("label", "Scale ", tag("select", *scales, id="scale")),
        tag("span", *boxes, id="solvers", role="group", aria_label="Solvers"),
        autocomplete="off",
    )


def _problem_choice(board: pd.DataFrame, groups: Sequence[pd.DataFrame]) -> Html:
    """It starts at the problem that the figures show."""
    start = slices.typical(board[board["data"] == groups[0]["data"].iloc[0]]).index[0]
    options = (
        tag(
            "option",
            problem_name(rows),
            value=str(n),
            **{"selected": ""} if start in rows.index else {},
        )
        for n, rows in enumerate(groups)
    )
    return tag("select", *options, id="problem", autocomplete="off")


def _summary(study: Study, groups: Sequence[pd.DataFrame]) -> Html:
    """The script fills it anew for the score that the reader chooses."""
    board, score = reading_order(study.board), study.criteria.rank_by
    solvers = dict(zip(entrant_names(board), board["solver"], strict=True))
    # The keys that are the same in all problems would only make each name longer.
    fixed = [key for key in problem_keys(board) if board[key].nunique() == 1] * (len(groups) > 1)
    lines = []
    for place, rows in enumerate(groups):
        cells = {name: tag("td", data_solver=solver) for name, solver in solvers.items()}
        for name, (index, row) in zip(entrant_names(rows), rows.iterrows(), strict=True):
            cells[name] = tag(
                "td", number(row[score]), data_solver=row["solver"], data_row=str(index)
            )
        link = tag(
            "a",
            study.words.problem(rows.iloc[0], fixed),
            href="#problem-heading",
            data_problem=str(place),
        )
        unit = tag("td", study.words.score_unit(score, rows["unit"].iloc[0]), class_="unit")
        lines.append(tag("tr", tag("th", link, scope="row"), *cells.values(), unit))
    names = (tag("th", name, scope="col", data_solver=solver) for name, solver in solvers.items())
    head = tag("thead", tag("tr", tag("th", "Problem"), *names, tag("th", "Unit", class_="unit")))
    totals = (tag("td", data_solver=s, data_entrant=name) for name, s in solvers.items())
    foot = tag("tfoot", tag("tr", tag("th", f"First on (of {len(groups)})"), *totals, tag("td")))
    return scrolling(tag("table", head, tag("tbody", *lines), foot, class_="scores", id="summary"))


def _leaderboard(study: Study, problem: pd.DataFrame) -> Iterator[Html]:
    yield table(standings(study, problem))
    notes = [_IN_PLANE] if problem.iloc[0].get(SCORED_IN) == IN_PLANE else []
    for name, (_, row) in zip(entrant_names(problem), problem.iterrows(), strict=True):
        if row["reason"]:
            notes.append(f"{name}, {row['status']}: {row['reason']}")
        if row.get(TUNED) and row["seeds"]:
            notes.append(f"{name}, chosen on training seeds: {row[TUNED]}")
        if row["note"] and row["solver"] != LIMIT:
            notes.append(f"{name}: {row['note']}")
    for column, score in (("cramer_rao", "RMSE"), ("cramer_rao_z", "axial RMSE")):
        if column in problem and len(bounds := problem[column].dropna()):
            bound = f"{number(bounds.iloc[0])} {problem['unit'].iloc[0]}".strip()
            notes.append(f"The mean Cramér–Rao bound on the {score} is {bound}.")
    yield _list(notes)
    if (theirs := community_scores(study, problem)).columns:
        yield _fold("By its community's rule", table(theirs), _list([_COMMUNITY]), open="")
    if (others := other_scores(study, problem)).columns:
        yield _fold("Other scores", table(others))

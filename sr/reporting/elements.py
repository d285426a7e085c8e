"""Pieces of HTML. A plain string is always escaped; only what `tag` made passes as markup."""

import html

from sr.reporting.labels import printable
from sr.reporting.tables import Sheet


class Html(str):
    """Markup that needs no more escaping."""


def tag(name: str, /, *children: str, **attributes: str) -> Html:
    """An element. `class_` stands for `class`, and `data_row` for `data-row`.

    >>> tag("p", "a < b", tag("br"), class_="x")
    '<p class="x">a &lt; b<br></p>'
    """
    given = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_escape(text)}"'
        for key, text in attributes.items()
    )
    if name in ("br", "input", "link", "meta"):
        return Html(f"<{name}{given}>")
    return Html(f"<{name}{given}>{''.join(map(_escape, children))}</{name}>")


def _escape(text: str) -> str:
    return text if isinstance(text, Html) else html.escape(printable(text))


def table(sheet: Sheet) -> Html:
    rows = [
        tag(
            "tr",
            tag("th", name, scope="row"),
            *(tag("td", cell.text, tag("small", cell.interval)) for cell in cells),
            class_={"1": "first", "limit": "limit"}.get(cells[0].text, ""),
            data_solver=solver,
        )
        for solver, name, *cells in zip(
            sheet.solvers, sheet.entrants, *sheet.columns.values(), strict=True
        )
    ]
    head = tag("tr", *(tag("th", title, scope="col") for title in ("Solver", *sheet.columns)))
    return scrolling(tag("table", tag("thead", head), tag("tbody", *rows), class_="scores"))


def scrolling(wide: Html) -> Html:
    return tag("div", wide, class_="scroll", tabindex="0")

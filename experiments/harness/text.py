"""Tables as Markdown and LaTeX."""

import pandas as pd

from sr.io.markup import latex_table, markdown_table


def as_markdown(table: pd.DataFrame) -> str:
    return markdown_table(list(table.columns), _cells(table))


def as_latex(table: pd.DataFrame) -> str:
    return latex_table(list(table.columns), _cells(table))


def _cells(table: pd.DataFrame) -> list[list[str]]:
    def text(value: object) -> str:
        if isinstance(value, float):
            return "" if pd.isna(value) else f"{value:.4g}"
        return "" if value is None else str(value)

    return [[text(value) for value in row] for row in table.itertuples(index=False)]

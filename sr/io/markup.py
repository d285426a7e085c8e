"""Tables of plain text in LaTeX. Whatever the cells hold stays text."""

from collections.abc import Sequence

_LATEX = {c: rf"\{c}" for c in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    "\n": " ",
    "–": "--",
    "…": r"\ldots{}",
}
_SYMBOLS = {
    **{"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "λ": "lambda"},
    **{"µ": "mu", "ξ": "xi", "ρ": "rho", "σ": "sigma", "χ": "chi", "Δ": "Delta", "ℓ": "ell"},
    **{"≤": "le", "≥": "ge", "±": "pm", "×": "times", "·": "cdot", "∞": "infty", "‖": "|"},
}
_LATEX |= {symbol: f"$\\{name}$" for symbol, name in _SYMBOLS.items()} | {"−": "$-$", "′": "$'$"}
_LATEX |= {symbol: f"$_{digit}$" for digit, symbol in enumerate("₀₁₂₃₄₅₆₇₈₉")}
_LATEX |= {symbol: f"$^{digit}$" for digit, symbol in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}


def latex_text(text: str) -> str:
    return text.translate(str.maketrans(_LATEX))


def latex_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """A tabular for the booktabs package."""

    def line(cells: Sequence[str]) -> str:
        return " & ".join(map(latex_text, cells)) + " \\\\\n"

    return (
        f"\\begin{{tabular}}{{{'l' * len(header)}}}\n\\toprule\n{line(header)}\\midrule\n"
        f"{''.join(map(line, rows))}\\bottomrule\n\\end{{tabular}}\n"
    )

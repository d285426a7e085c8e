"""Colours that all pictures share: Okabe and Ito's, which stay apart for colour-blind readers."""

BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"
GREY = "#7F7F7F"
PALETTE = (BLUE, ORANGE, GREEN, RED, PURPLE, SKY, "#000000", GREY)

TRUTH = RED
ESTIMATE = BLUE
IMAGE = "viridis"
SIGNED = "RdBu_r"


def labelled(quantity: str, unit: str | None) -> str:
    return f"{quantity} ({unit})" if unit else quantity

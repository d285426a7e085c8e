"""Sizes that a solver will not attempt."""


class PastLimit(str):
    """A reason to decline that is about size. A single run refuses it as bad input, at once."""

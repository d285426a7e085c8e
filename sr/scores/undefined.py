"""How a score says that it does not apply."""


class Undefined(ValueError):
    """The score has no value for this input. The message is the reason."""

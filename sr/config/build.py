"""Turn a resolved configuration into the objects that its `_target_` keys name."""

import inspect
import pkgutil
from collections.abc import Callable, Mapping
from typing import Any

from sr.errors import InputError, unknown

Config = dict[str, Any]
IN_PYTHON = "given in Python"


class Held:
    """An object that stands in a config as it is, since no text could build it again."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __repr__(self) -> str:
        return f"<{getattr(self.value, '__name__', type(self.value).__name__)}, {IN_PYTHON}>"

    def __deepcopy__(self, memo: object) -> "Held":
        return self  # it may be a whole movie


def resolve(target: str | Held) -> Callable[..., Any]:
    """The class or the function that a `_target_` stands for."""
    if isinstance(target, Held):
        return target.value
    try:
        return pkgutil.resolve_name(target)
    except (ImportError, AttributeError, ValueError) as error:
        # With the traceback, the message can name the line of the user's module that failed.
        refusal = InputError(f"the _target_ '{target}' cannot be loaded: {error}")
        raise refusal.with_traceback(error.__traceback__) from None


def build(node: Mapping[str, Any], key: str) -> Any:
    """Call the node's target with its other keys. Errors name the place, `key`, of the node."""
    if "_target_" not in node:
        raise InputError(f"the config of {key} needs a _target_ that names its class")
    target = resolve(node["_target_"])
    parameters = inspect.signature(target).parameters
    arguments = {}
    for name, value in node.items():
        if name in ("_target_", "name", "_convert_"):  # arguments are always plain values
            continue
        if name not in parameters:
            raise unknown("key", f"{key}.{name}", [f"{key}.{known}" for known in parameters])
        if isinstance(value, Mapping) and "_target_" in value:
            value = build(value, f"{key}.{name}")
        arguments[name] = value.value if isinstance(value, Held) else value
    for name, parameter in parameters.items():
        if name not in arguments and parameter.default is parameter.empty:
            raise InputError(f"{key}.{name} needs a value; add it to the config")
    try:
        return target(**arguments)
    except InputError as error:
        raise InputError(f"{key}: {error}" if "path" not in node else str(error)) from None

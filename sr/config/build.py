"""Turn a resolved configuration into the objects that its `_target_` keys name."""

import inspect
import pkgutil
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from sr.errors import InputError, unknown


@cache
def locate(target: str) -> Callable[..., Any]:
    try:
        return pkgutil.resolve_name(target)
    except (ImportError, AttributeError, ValueError) as error:
        raise InputError(f"the _target_ '{target}' cannot be loaded: {error}") from None


def build(node: Mapping[str, Any], key: str) -> Any:
    """Call the node's target with its other keys. Errors name the place, `key`, of the node."""
    if "_target_" not in node:
        raise InputError(f"the config of {key} needs a _target_ that names its class")
    target = locate(node["_target_"])
    parameters = inspect.signature(target).parameters
    arguments = {}
    for name, value in node.items():
        if name in ("_target_", "name"):
            continue
        if name not in parameters:
            raise unknown("key", f"{key}.{name}", [f"{key}.{known}" for known in parameters])
        nested = isinstance(value, Mapping) and "_target_" in value
        arguments[name] = build(value, f"{key}.{name}") if nested else value
    for name, parameter in parameters.items():
        if name not in arguments and parameter.default is parameter.empty:
            raise InputError(f"{key}.{name} needs a value; add it to the config")
    try:
        return target(**arguments)
    except InputError as error:
        raise InputError(f"{key}: {error}" if "path" not in node else str(error)) from None

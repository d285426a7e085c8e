"""Where an exception came from: the line of the user's own code, and the whole traceback."""

import os
import site
import sysconfig
import traceback
from pathlib import Path
from types import FrameType

from sr.errors import InputError

TRACEBACK = "traceback"  # its key among the details of a failed run
_Step = tuple[FrameType, int]  # a frame of the traceback, and its line


def wants_full_error() -> bool:
    return os.environ.get("HYDRA_FULL_ERROR") == "1"


def described(error: BaseException) -> str:
    """One line. It names the last line of the user's code that led there, or else of ours."""
    own = _own_steps(error)
    if isinstance(error, InputError):
        return f"{error} ({_place(own[-1])})" if own else str(error)
    steps = _steps(error)
    last = (own or [step for step in steps if _package(step[0]) == "sr"] or steps)[-1]
    return f"{type(error).__name__}: {error} ({_place(last)})"


def blames_input(error: BaseException) -> bool:
    """Whether an error is a refusal of the input.

    It is not if the user's code made a call that we refused, since that code is then at fault.
    """
    own = _own_steps(error)
    return isinstance(error, InputError) and (not own or own[-1] == _steps(error)[-1])


def full_traceback(error: BaseException) -> str:
    """As Python prints it, and with the causes that a one-line message has hidden."""
    cause: BaseException | None = error
    while cause is not None:
        cause.__suppress_context__ = False
        cause = cause.__context__
    return "".join(traceback.format_exception(error))


def own_traceback(error: BaseException) -> str | None:
    """The traceback from the first line of the user's code on, or None if it has no such line."""
    if not (own := _own_steps(error)):
        return None
    start = error.__traceback__
    while start is not None and start.tb_frame is not own[0][0]:
        start = start.tb_next
    return "".join(traceback.format_exception(type(error), error, start))


def _steps(error: BaseException) -> list[_Step]:
    return list(traceback.walk_tb(error.__traceback__))


def _own_steps(error: BaseException) -> list[_Step]:
    """Those in files that are not installed, or in a package that subclasses one of our classes."""
    steps = [step for step in _steps(error) if _package(step[0]) != "sr"]
    extending = {_package(frame) for frame, _ in steps if _extends_ours(frame)}
    installed = (sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages())

    def is_own(frame: FrameType) -> bool:
        file = frame.f_code.co_filename
        if file.startswith(("<string>", "<frozen")):  # such as a dataclass's __init__
            return False
        is_compiled = file.endswith((".pyx", ".pxd"))  # Cython names them from a package's root
        return _package(frame) in extending or not (is_compiled or file.startswith(installed))

    return [step for step in steps if is_own(step[0])]


def _package(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__")).partition(".")[0]


def _extends_ours(frame: FrameType) -> bool:
    """Whether a frame is in a method that another package has written for one of our classes."""
    modules = [kind.__module__ for kind in type(frame.f_locals.get("self")).__mro__]
    is_subclass = any(module.startswith("sr.") for module in modules[1:])
    return is_subclass and modules[0].partition(".")[0] == _package(frame)


def _place(step: _Step) -> str:
    """The file is named from its package on, which is the same on every worker."""
    frame, line = step
    path = Path(frame.f_code.co_filename)
    depth = str(frame.f_globals.get("__name__")).count(".") + 1 + (path.stem == "__init__")
    return f"{'/'.join(path.parts[-depth:])}, line {line}, in {frame.f_code.co_name}"

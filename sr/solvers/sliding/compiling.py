"""The decorators of the compiled loops.

Numba compiles on first use, which the user waits for. So only an `entry` can be called from Python
and is cached; the other functions are compiled into it.
"""

import gc
import hashlib
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeVar, cast

from numba import njit, types
from numba.core import event
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.extending import intrinsic

Function = TypeVar("Function", bound=Callable[..., Any])

_COMPILED_IN = (
    "settings scene compiling quads room drawing likelihood cholesky local prices starts moves "
    "passes psf_error"
)
_VERSION = hashlib.sha256(
    b"".join(Path(__file__).with_name(f"{name}.py").read_bytes() for name in _COMPILED_IN.split())
).hexdigest()[:8]
_ONCE = "compiling `sliding` for this processor, which happens only once"
_ALWAYS = (
    "compiling `sliding` for this processor; to do so only once, "
    "set NUMBA_CACHE_DIR to a folder that can be written"
)
_OPTIONS: dict[str, Any] = {
    # Without "nnan" and "ninf", so that a step that overflows is still seen to be worse.
    "fastmath": {"reassoc", "contract", "arcp", "nsz"},
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    # Counting references to arrays would take longer, to compile and to run, than most of these
    # functions do. The price is that they cannot make arrays: they take them from a `Room`.
    "_nrt": False,
}


class _Unfinished(JITCodeLibrary):
    """Code that only becomes machine code as part of an entry.

    Numba would optimise and assemble each function with all that it calls, and again in each
    caller. If a later numba has other names for those steps, it will do so again, and no worse.
    """

    codegen = SimpleNamespace(set_env=lambda *_: None)  # there is no machine code to tell it to

    def _optimize_functions(self, module: object) -> None:
        pass

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _InnerCompiler(Compiler):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.library = _Unfinished(self.state.targetctx.codegen(), "inner")


def compiled(function: Function) -> Function:
    """For compiled callers alone."""
    inner: dict[str, Any] = {"no_cpython_wrapper": True, "pipeline_class": _InnerCompiler}
    dispatcher: Any = njit(**inner, **_OPTIONS)(function)
    # Numba would compile it once more for each integer constant that it is called with.
    for_types = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, kws: for_types(
        tuple(map(types.unliteral, args)), kws
    )
    return cast(Function, dispatcher)


def instruction(function: Callable[..., Any]) -> Callable[..., Any]:
    """A function that writes its own machine code. Its callers leave out the first argument."""
    return cast(Callable[..., Any], intrinsic(function))


def entry(function: Function) -> Function:
    # Numba names its cache after the function, and renews it only if that one file changes. The
    # settings and the functions that it calls are compiled in too, so the name covers them all.
    function.__qualname__ += f"_{_VERSION}"
    try:
        return cast(Function, njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder for the cache can be written, as in a read-only container
        _Notice.text = _ALWAYS
        return cast(Function, njit(**_OPTIONS)(function))


class _Notice(event.Listener):
    text = _ONCE
    is_given = False

    def on_start(self, _: event.Event) -> None:
        if not self.is_given:
            self.is_given = True
            print(self.text, file=sys.stderr, flush=True)

    def on_end(self, _: event.Event) -> None:
        pass


@contextmanager
def waiting_explained() -> Iterator[None]:
    """Say so if numba compiles in this block, and does not just load its cache."""
    was_collecting = gc.isenabled()
    gc.disable()  # looking for garbage among the compiler's many objects only adds to the wait
    try:
        with event.install_listener("numba:compile", _Notice()):
            yield
    finally:
        if was_collecting:
            gc.enable()

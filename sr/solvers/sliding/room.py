"""Memory for the compiled loops, which cannot allocate any themselves."""

import threading
from collections.abc import Callable
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numba import types
from numba.core import cgutils

from sr.arrays import Array
from sr.solvers.sliding.compiling import compiled, instruction

_FIRST_SIZE = 250_000  # numbers; enough for a crowd of usual spots, also in depth


class Room(NamedTuple):
    """The first `used[0]` of the `numbers` are taken. That may be more than there are."""

    numbers: Array
    used: Array


class _Spare(threading.local):
    def __init__(self) -> None:
        self.room = Room(np.empty(_FIRST_SIZE), np.zeros(1, dtype=np.int64))


_SPARE = _Spare()


@instruction
def take(_: Any, room: Any, shape: Any) -> Any:
    """An array that is not yet filled in. It must not be touched if the room `is_full` then."""
    kind = types.Array(types.float64, len(shape), "C")

    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        parts = zip(room, cgutils.unpack_tuple(builder, arguments[0]), strict=True)
        numbers, used = (context.make_array(k)(context, builder, part).data for k, part in parts)
        lengths = cgutils.unpack_tuple(builder, arguments[1])
        itemsize = context.get_constant(types.intp, np.dtype(float).itemsize)
        size, *strides = reversed(
            list(accumulate(reversed(lengths), builder.mul, initial=itemsize))
        )
        start = builder.load(used)
        builder.store(builder.add(start, builder.udiv(size, itemsize)), used)
        array = context.make_array(kind)(context, builder)
        data = builder.gep(numbers, [start])
        context.populate_array(
            array, data=data, shape=lengths, strides=strides, itemsize=itemsize, meminfo=None
        )
        return array._getvalue()

    return kind(room, types.UniTuple(types.intp, len(shape))), code


@compiled
def is_full(room: Room) -> bool:
    return bool(room.used[0] > len(room.numbers))


def with_room(loop: Callable[..., int], *arguments: Any) -> None:
    """Call `loop(room, start, *arguments)` until it has ended, with more room each time.

    The loop returns the step for which its room was too small, or −1 at its end.
    """
    room, start = _SPARE.room, 0
    while (start := loop(room, start, *arguments)) >= 0:
        room = Room(np.empty(2 * room.used[0]), room.used)

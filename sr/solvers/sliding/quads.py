"""Compiled: four numbers that the processor multiplies at once.

Numba vectorises long loops alone, and a spot is a dozen samples wide. So a source's image and its
derivatives go through the loops side by side, as the lanes of a quad.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import models, register_model

from sr.solvers.sliding.compiling import instruction

LANES = 4
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_FUSED = ("contract", "nsz")  # a product and a sum may be one instruction


class _Quad(types.Type):
    pass


_QUAD = _Quad("quad")


@register_model(_Quad)
class _QuadModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Quad) -> None:
        super().__init__(manager, kind, _VECTOR)


def _vector(builder: Any, numbers: Any) -> Any:
    vector = ir.Constant(_VECTOR, ir.Undefined)
    for lane, number in enumerate(numbers):
        vector = builder.insert_element(vector, number, ir.IntType(32)(lane))
    return vector


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Of the quad `arguments[1]` in the array `arguments[0]`, which must be contiguous."""
    array = context.make_array(signature.args[0])(context, builder, arguments[0])
    return builder.gep(builder.bitcast(array.data, _VECTOR.as_pointer()), [arguments[1]])


@instruction
def quad(_: Any, first: Any, second: Any, third: Any, fourth: Any) -> Any:
    """The quad of four numbers."""

    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _vector(builder, arguments)

    return _QUAD(*[types.float64] * LANES), code


@instruction
def load(_: Any, array: Any, index: Any) -> Any:
    """`array.reshape(-1, LANES)[index]`."""

    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=8)

    return _QUAD(array, types.intp), code


@instruction
def store(_: Any, array: Any, index: Any, value: Any) -> Any:
    """`array.reshape(-1, LANES)[index] = value`."""

    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _address(context, builder, signature, arguments), align=8)

    return types.void(array, types.intp, _QUAD), code


@instruction
def multiply_add(_: Any, first: Any, second: Any, third: Any) -> Any:
    """The quad `first * second + third`. Each of them is a quad or a number."""

    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        a, b, c = (x if x.type == _VECTOR else _vector(builder, [x] * LANES) for x in arguments)
        return builder.fadd(builder.fmul(a, b, flags=_FUSED), c, flags=_FUSED)

    return _QUAD(*(x if x == _QUAD else types.float64 for x in (first, second, third))), code

"""A numba type that is an LLVM vector, and what kernels can do with it.

Only portable LLVM operations are used, so AVX-512, AVX2 and NEON all get the same source.
`+`, `-` and `*` work lane by lane. Integers wrap around: callers choose lanes that cannot overflow.
A lane is read or set as a 64-bit integer, or as a float if the lanes are floats.
"""

import operator
from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from pairlens.simd.layout import LANES

Emitter = Callable[[Any, Any, Any, Any], Any]
Typed = tuple[Any, Emitter]
_INDEX = ir.IntType(32)


class Vector(types.Type):  # type: ignore[misc]
    """The numba type of a SIMD vector of `count` lanes."""

    def __init__(self, lane: Any, count: int) -> None:
        self.lane, self.count = lane, count
        self.is_float = isinstance(lane, types.Float)
        self.scalar = types.float64 if self.is_float else types.int64
        super().__init__(name=f"{lane}x{count}")


@register_model(Vector)
class _VectorModel(models.PrimitiveModel):  # type: ignore[misc]
    """Tells numba to represent a `Vector` as an LLVM vector."""

    def __init__(self, manager: Any, vector: Vector) -> None:
        lanes = ir.VectorType(manager.lookup(vector.lane).get_value_type(), vector.count)
        super().__init__(manager, vector, lanes)


def _operation(definition: Callable[..., Typed]) -> Callable[..., Any]:
    return cast(Callable[..., Any], intrinsic(definition))


@_operation
def load(typing: Any, array: Any, index: Any) -> Typed:
    """`array[index]`, for an array of vectors and an integer or a tuple of them."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values), align=1)

    return _element_of(array)(array, index), emit


@_operation
def store(typing: Any, array: Any, index: Any, vector: Any) -> Typed:
    """`array[index] = vector`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _address(context, builder, signature, values), align=1)

    return types.void(array, index, _element_of(array)), emit


@_operation
def load_lane(typing: Any, array: Any, index: Any, lane: Any) -> Typed:
    """One lane of `array[index]`."""
    vector = _element_of(array)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        value = builder.load(_lane_address(context, builder, signature, values))
        return context.cast(builder, value, vector.lane, vector.scalar)

    return vector.scalar(array, index, types.intp), emit


@_operation
def store_lane(typing: Any, array: Any, index: Any, lane: Any, value: Any) -> Typed:
    """Set one lane of `array[index]`."""
    vector = _element_of(array)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        narrowed = context.cast(builder, values[3], vector.scalar, vector.lane)
        builder.store(narrowed, _lane_address(context, builder, signature, values))

    return types.void(array, index, types.intp, vector.scalar), emit


@_operation
def lane_count(typing: Any, array: Any) -> Typed:
    """How many lanes the vectors of `array` have: a constant to the compiler."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return context.get_constant(types.intp, _element_of(array).count)

    return types.intp(array), emit


@_operation
def splat(typing: Any, array: Any, value: Any) -> Typed:
    """A vector like those of `array`, with `value` in every lane."""
    vector = _element_of(array)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _broadcast(context, builder, vector, values[1])

    return vector(array, vector.scalar), emit


@_operation
def ramp(typing: Any, array: Any, step: Any) -> Typed:
    """A vector like those of `array`, holding 0, step, 2 * step and so on."""
    vector = _element_of(array)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        steps = _broadcast(context, builder, vector, values[1])
        return builder.mul(steps, steps.type(list(range(vector.count))))

    return vector(array, types.int64), emit


@_operation
def maximum(typing: Any, first: Any, second: Any) -> Typed:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _maximum(builder, *values)

    return first(first, first), emit


def _saturating(name: str) -> Callable[..., Any]:
    def definition(typing: Any, first: Any, second: Any) -> Typed:
        def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            kind = ir.FunctionType(values[0].type, [values[0].type] * 2)
            symbol = f"llvm.{name}.sat.v{first.count}i{first.lane.bitwidth}"
            return builder.call(
                cgutils.get_or_insert_function(builder.module, kind, symbol), values
            )

        return first(first, first), emit

    return _operation(definition)


add_saturating, subtract_saturating = _saturating("sadd"), _saturating("ssub")


@_operation
def look_up(typing: Any, table: Any, indices: Any, first: Any, otherwise: Any) -> Typed:
    """`table[index - first]` by lane, or `otherwise` where the index is below `first`, a multiple
    of the lane count. LLVM makes it one permutation where the processor has one."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        found = values[0].type(ir.Undefined)
        within = builder.and_(values[1], values[1].type([table.count - 1] * table.count))
        for lane in map(_INDEX, range(table.count)):
            index = context.cast(
                builder, builder.extract_element(within, lane), table.lane, types.int64
            )
            found = builder.insert_element(found, builder.extract_element(values[0], index), lane)
        bound = _broadcast(context, builder, table, values[2])
        return builder.select(builder.icmp_signed(">=", values[1], bound), found, values[3])

    return table(table, table, types.int64, table), emit


@_operation
def running_maximum(typing: Any, vector: Any) -> Typed:
    """In each lane, the maximum of that lane and all before it."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        # Sklansky's (1960) scan: its early shuffles stay within 128 bits, where they are cheap.
        result, half = values[0], 1
        while half < vector.count:
            sources = [k // half * half - 1 if k & half else k for k in range(vector.count)]
            result = _maximum(builder, result, _shuffle(builder, result, result, sources))
            half *= 2
        return result

    return vector(vector), emit


@_operation
def shift_in(typing: Any, vector: Any, value: Any) -> Typed:
    """Move every lane up by one, dropping the last, and put `value` in the first."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        entering = _broadcast(context, builder, vector, values[1])
        return _shuffle(builder, values[0], entering, [vector.count, *range(vector.count - 1)])

    return vector(vector, vector.scalar), emit


@_operation
def decaying_sum(typing: Any, terms: Any, factors: Any) -> Typed:
    """In each lane of floats, its term plus its factor times the result in the lane before."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        # Hillis and Steele's (1986) scan.
        (result, reach), count, step = values, terms.count, 1
        zeros = result.type([0.0] * count)
        while step < count:
            sources = [count] * step + [*range(count - step)]
            earlier = builder.fmul(reach, _shuffle(builder, result, zeros, sources))
            result = builder.fadd(result, earlier)
            reach = builder.fmul(reach, _shuffle(builder, reach, zeros, sources))
            step *= 2
        return result

    return terms(terms, terms), emit


@_operation
def reversed_lanes(typing: Any, vector: Any) -> Typed:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _shuffle(builder, values[0], values[0], [*reversed(range(vector.count))])

    return vector(vector), emit


@_operation
def sum_of_lanes(typing: Any, vector: Any) -> Typed:
    """The sum of the lanes of floats, added in the same order on every processor."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        result, half = values[0], vector.count // 2
        while half:
            swapped = _shuffle(builder, result, result, [k ^ half for k in range(vector.count)])
            result, half = builder.fadd(result, swapped), half // 2
        return context.cast(
            builder, builder.extract_element(result, _INDEX(0)), vector.lane, vector.scalar
        )

    return vector.scalar(vector), emit


@_operation
def lane_of(typing: Any, vector: Any, lane: Any) -> Typed:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return context.cast(builder, builder.extract_element(*values), vector.lane, vector.scalar)

    return vector.scalar(vector, types.intp), emit


def _define_operator(symbol: Callable[[Any, Any], Any], instruction: str) -> None:
    def result_type(first: Any, second: Any) -> Any:
        return first if isinstance(first, Vector) and first == second else None

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return getattr(builder, "f" * signature.return_type.is_float + instruction)(*values)

    type_callable(symbol)(lambda context: result_type)
    lower_builtin(symbol, Vector, Vector)(emit)


_define_operator(operator.add, "add")
_define_operator(operator.sub, "sub")
_define_operator(operator.mul, "mul")


def _element_of(array: Any) -> Any:
    lanes = array.dtype.typeof(LANES)
    return Vector(lanes.dtype, lanes.shape[0])


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array_type, index_type = signature.args[:2]
    if isinstance(index_type, types.BaseTuple):
        parts = list(zip(cgutils.unpack_tuple(builder, values[1]), index_type, strict=True))
    else:
        parts = [(values[1], index_type)]
    indices = [context.cast(builder, value, kind, types.intp) for value, kind in parts]
    array = context.make_array(array_type)(context, builder, values[0])
    pointer = cgutils.get_item_pointer(context, builder, array_type, array, indices)
    return builder.bitcast(pointer, context.get_value_type(_element_of(array_type)).as_pointer())


def _lane_address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    lane = context.get_value_type(_element_of(signature.args[0]).lane)
    first = builder.bitcast(_address(context, builder, signature, values), lane.as_pointer())
    return builder.gep(first, [values[2]])


def _broadcast(context: Any, builder: Any, vector: Vector, value: Any) -> Any:
    lane = context.cast(builder, value, vector.scalar, vector.lane)
    first = builder.insert_element(context.get_value_type(vector)(ir.Undefined), lane, _INDEX(0))
    return _shuffle(builder, first, first, [0] * vector.count)


def _shuffle(builder: Any, first: Any, second: Any, sources: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.VectorType(_INDEX, len(sources))(sources))


def _maximum(builder: Any, first: Any, second: Any) -> Any:
    return builder.select(builder.icmp_signed(">", first, second), first, second)

"""Thinc layers that multiply with NumPy, whose BLAS is several times as fast as Thinc's own.

A BLAS adds in an order that depends on the size of the batch, and rounding would let that order
show. So stored weights are multiples of `WEIGHT_STEP`, and outside training whatever they multiply
is first put `on_grid`. Then float32 holds every sum below 512 exactly, in any order.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy
from thinc.api import Model, NumpyOps

Array = numpy.ndarray
Backprop = Callable[[Any], Any]

WEIGHT_STEP = 2**-8
# Beside this number, float32 has room for steps of 2**-7 and no finer.
_ROUNDER = numpy.float32(1.5 * 2**16)


def layer(name: str, forward: Callable[..., Any], **parts: Any) -> Model:
    """A Model that stays on the CPU, also after `spacy.prefer_gpu`."""
    return Model(name, forward, ops=NumpyOps(), **parts)


def weighted_layer(
    name: str,
    forward: Callable[..., Any],
    weights: Mapping[str, tuple[tuple[int, ...], float]],
    **parts: Any,
) -> Model:
    """`weights` has each parameter's shape, and the spread of the values that it starts with."""

    def init(model: Model, X: Any = None, Y: Any = None) -> None:
        for key, (shape, spread) in weights.items():
            values: Any = numpy.random.normal(0, spread, shape).astype("float32")
            model.set_param(key, values)

    zeros = {key: numpy.zeros(shape, "float32") for key, (shape, _) in weights.items()}
    return layer(name, forward, init=init, params=zeros, **parts)


def parameter(model: Model, name: str) -> Any:
    return model.get_param(name)


def on_grid(values: Array) -> Array:
    rounded = values + _ROUNDER
    rounded -= _ROUNDER
    return rounded


def drop(values: Array, rate: float, is_train: bool) -> tuple[Array, Array | float]:
    """Values ready to be multiplied, and the factor that their gradient needs."""
    if not is_train:
        return on_grid(values), 1.0
    # Random bytes cost a tenth of what random floats do.
    noise = numpy.frombuffer(numpy.random.bytes(values.size), "uint8").reshape(values.shape)
    mask = (noise >= round(256 * rate)) * numpy.float32(1 / (1 - rate))
    return values * mask, mask


def sum_rows(values: Array, targets: Array, count: int) -> Any:
    """`count` rows, each the sum of the rows of `values` that have it as their target."""
    sums: Any = numpy.zeros((count, values.shape[1]), "float32")
    rows: Any = numpy.ascontiguousarray(targets, "int32")
    NumpyOps().scatter_add(sums, rows, numpy.ascontiguousarray(values))
    return sums


def linear(inputs: int, outputs: int, dropout: float, gain: float = 1.0) -> Model:
    weights = {"W": ((inputs, outputs), gain / inputs**0.5), "b": ((outputs,), 0.0)}
    return weighted_layer("linear", _linear, weights, attrs={"dropout": dropout})


def _linear(model: Model, X: Array, is_train: bool) -> tuple[Array, Backprop]:
    W = parameter(model, "W")
    X, mask = drop(X, model.attrs["dropout"], is_train)
    Y = X @ W
    Y += parameter(model, "b")

    def backprop(dY: Array) -> Array:
        model.inc_grad("W", X.T @ dY)
        model.inc_grad("b", dY.sum(0))
        return (dY @ W.T) * mask

    return Y, backprop


def embedding(rows: int, width: int, columns: Sequence[int]) -> Model:
    """The sum of the vectors that some columns of a table of numbers name."""
    weights = {"E": ((rows, width), 0.1)}
    return weighted_layer("embedding", _embedding, weights, attrs={"columns": list(columns)})


def _embedding(model: Model, numbers: Array, is_train: bool) -> tuple[Array, Backprop]:
    E, columns = parameter(model, "E"), numbers.T[model.attrs["columns"]]

    def backprop(dY: Array) -> None:
        model.inc_grad("E", sum_rows(numpy.tile(dY, (len(columns), 1)), columns.ravel(), len(E)))

    return E.take(columns, axis=0).sum(0), backprop

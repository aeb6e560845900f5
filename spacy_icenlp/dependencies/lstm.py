"""A bidirectional LSTM that takes one step in all sentences and both directions at once."""

from typing import Any, NamedTuple

import numpy
from thinc.api import Model

from .layers import Array, Backprop, drop, on_grid, parameter, weighted_layer


class Steps(NamedTuple):
    """The words of a batch in the order of reading: all first words, then all second words.

    Within a step the longest sentence comes first, so those that have ended fall off the end.
    """

    # For each direction, the word at each place; and the place of each word.
    words: Array
    places: Array
    # Where each step starts and ends.
    bounds: list[tuple[int, int]]
    # For each place after the first step, that of the word read before it.
    previous: Array

    @classmethod
    def of(cls, lengths: Array) -> "Steps":
        order = numpy.argsort(-lengths, kind="stable")
        step, rank = (numpy.arange(lengths.max())[:, None] < lengths[order]).nonzero()
        ends = lengths.cumsum()[order][rank]
        words = numpy.stack([ends - lengths[order][rank] + step, ends - 1 - step])
        edges = numpy.append(0, numpy.bincount(step).cumsum())
        bounds = list(zip(edges[:-1].tolist(), edges[1:].tolist(), strict=True))
        return cls(words, words.argsort(1), bounds, (edges[step - 1] + rank)[len(lengths) :])


def bilstm(inputs: int, width: int, dropout: float) -> Model:
    """From vectors and their `Steps` to vectors of twice `width`."""
    # Their second axis is the gate: input, forget, output, and the cell's new content.
    weights = {
        "W": ((2, 4, inputs, width), 1 / inputs**0.5),
        "U": ((2, 4, width, width), 0.5 / width**0.5),
        "b": ((2, 4, 1, width), 0.0),
    }
    return weighted_layer("bilstm", _forward, weights, attrs={"dropout": dropout})


def _forward(model: Model, batch: tuple[Array, Steps], is_train: bool) -> tuple[Array, Backprop]:
    W, U = parameter(model, "W"), parameter(model, "U")
    (X, mask), steps = drop(batch[0], model.attrs["dropout"], is_train), batch[1]
    X = X.take(steps.words, axis=0)[:, None]
    from_input = X @ W
    from_input += parameter(model, "b")
    H = numpy.empty((2, len(batch[0]), U.shape[-1]), "float32")
    hidden = cell = numpy.zeros_like(H[:, : steps.bounds[0][1]])
    history = []
    for start, end in steps.bounds:
        gates = hidden[:, None, : end - start] @ U
        gates += from_input[:, :, start:end]
        # A sigmoid is a tanh moved to between 0 and 1, and NumPy's tanh is the faster.
        numpy.tanh(gates, out=gates)
        sigmoids = gates[:, :3]
        sigmoids *= 0.5
        sigmoids += 0.5
        kept = cell[:, : end - start] * gates[:, 1]
        cell = gates[:, 0] * gates[:, 3]
        cell += kept
        squashed = numpy.tanh(cell)
        hidden = squashed * gates[:, 2]
        if is_train:
            history.append((gates, kept, squashed))
        else:
            hidden = on_grid(hidden)
        H[:, start:end] = hidden

    def backprop(dY: Array) -> Array:
        halves = zip(numpy.hsplit(dY, 2), steps.words, strict=True)
        d_gates = _back_in_time(numpy.stack([d[words] for d, words in halves]), U, steps, history)
        before = H.take(steps.previous, axis=1)[:, None]
        model.inc_grad("U", before.swapaxes(2, 3) @ d_gates[:, :, steps.bounds[0][1] :])
        model.inc_grad("W", X.swapaxes(2, 3) @ d_gates)
        model.inc_grad("b", d_gates.sum(2, keepdims=True))
        dX = (d_gates @ W.swapaxes(2, 3)).sum(1)
        return (dX[0, steps.places[0]] + dX[1, steps.places[1]]) * mask

    return numpy.hstack([H[0, steps.places[0]], H[1, steps.places[1]]]), backprop


def _back_in_time(dH: Array, U: Array, steps: Steps, history: list[Any]) -> Array:
    """The gradient of every gate before its tanh, given that of the outputs."""
    d_gates = numpy.empty((2, 4, *dH.shape[1:]), dH.dtype)
    back = numpy.ascontiguousarray(U.swapaxes(2, 3))
    later_hidden = later_cell = dH[:, :0]
    for (start, end), (gates, kept, squashed) in zip(
        steps.bounds[::-1], history[::-1], strict=True
    ):
        d_hidden, d = dH[:, start:end], d_gates[:, :, start:end]
        d_hidden[:, : later_hidden.shape[1]] += later_hidden
        d_squashed = d_hidden * gates[:, 2]
        d_cell = d_squashed * (1 - squashed * squashed)
        d_cell[:, : later_cell.shape[1]] += later_cell
        d_content = d_cell * gates[:, 0]
        numpy.multiply(d_content, gates[:, 3], out=d[:, 0])
        numpy.multiply(d_cell, kept, out=d[:, 1])
        numpy.multiply(d_squashed, squashed, out=d[:, 2])
        d[:, :3] *= 2 - 2 * gates[:, :3]
        numpy.multiply(d_content, 1 - gates[:, 3] * gates[:, 3], out=d[:, 3])
        later_hidden, later_cell = (d @ back).sum(1), d_cell * gates[:, 1]
    return d_gates

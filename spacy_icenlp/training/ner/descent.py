"""Gradient descent on tables whose rows are summed."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple, Self

import numpy
from numpy import ndarray


class Rows(NamedTuple):
    """Lists of numbers, none of them empty, laid end to end."""

    numbers: ndarray
    starts: ndarray

    @classmethod
    def of(cls, lists: Sequence[Sequence[int]]) -> Self:
        sizes = numpy.fromiter(map(len, lists), numpy.intp)
        return cls(numpy.fromiter(chain.from_iterable(lists), numpy.intp), sizes.cumsum() - sizes)

    def sums(self, table: ndarray) -> ndarray:
        """For each list, the sum of the table's rows that it names."""
        return numpy.add.reduceat(table.take(self.numbers, 0), self.starts)


class Sums:
    """`Rows` with the way back: from the gradient of each sum to that of each row of the table."""

    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        sizes = numpy.diff(rows.starts, append=len(rows.numbers))
        self.owners = numpy.repeat(numpy.arange(len(sizes)), sizes)
        self._order = rows.numbers.argsort(kind="stable")
        self.used, starts = numpy.unique(rows.numbers[self._order], return_index=True)
        self._back = Rows(self.owners[self._order], starts)

    def forward(self, table: ndarray, factors: ndarray | None = None) -> ndarray:
        """`factors` has one for each number in the rows."""
        return _sums(self.rows, table, factors)

    def backward(self, gradient: ndarray, factors: ndarray | None = None) -> ndarray:
        """The gradient of the table's rows that are `used`."""
        return _sums(self._back, gradient, None if factors is None else factors[self._order])


def _sums(rows: Rows, table: ndarray, factors: ndarray | None) -> ndarray:
    if factors is None:
        return rows.sums(table)
    return numpy.add.reduceat(table.take(rows.numbers, 0) * factors[:, None], rows.starts)


class Adagrad:
    def __init__(self, rows: int, columns: int, rate: float, damping: float) -> None:
        """The larger `damping` is, the less a rare feature learns from each example."""
        self.weights = numpy.zeros((rows, columns), numpy.float32)
        self._squares = numpy.full((rows, columns), damping, numpy.float32)
        self._rate = rate

    def step(self, rows: ndarray, gradient: ndarray) -> None:
        squares = self._squares[rows] = self._squares[rows] + gradient * gradient
        self.weights[rows] -= self._rate * gradient / numpy.sqrt(squares)


def softmax(scores: ndarray) -> ndarray:
    powers = numpy.exp(scores - scores.max(1, keepdims=True))
    return powers / powers.sum(1, keepdims=True)

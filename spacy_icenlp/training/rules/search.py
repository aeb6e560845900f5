"""Coordinate search: one rule's value at a time, on the sentences in which that rule acts.

Every trial runs all the rules, so a value is judged by what later rules make of it too.
"""

import random
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy

from ..lexicon import MODERN_WEIGHT
from .bench import Bench, Sentence
from .firings import sentences_by_rule

# Round numbers, so that a file stays easy to read; a finer scale would fit only noise.
SCALES = {
    "odds": (1, 1.2, 1.5, 2, 3, 5, 7, 10, 15, 20, 30, 50, 100, 200, 300, 500, 1000),
    "weight": (0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.4, 1.6, 1.8, 2),
}
NEUTRAL = 1.0
# Added to the right tags' share, so that a wrong label or a lost cause cannot outweigh the rest.
_FLOOR = 0.1
# What a step must gain in log-likelihood. A rule with little evidence stays as it was written.
_LEAST_GAIN = 0.3


class Round(NamedTuple):
    # The most sentences of modern text that judge one rule; old text gives half as many.
    sentences: int
    # How many places of the scale one step moves.
    stride: int


ROUNDS = (Round(250, 3), Round(500, 1), Round(1200, 1))


class Value(NamedTuple):
    # `odds` or `weight`.
    option: str
    number: float


def fit(
    bench: Bench,
    start: Mapping[int, Value],
    advance: Callable[[], None] = lambda: None,
    allow: Callable[[int, float], bool] = lambda rule, value: True,
) -> dict[int, Value]:
    """The fitted values of the rules in `start`, by rule number; `bench` is left with them.

    `advance` is called once for each rule in each of the `ROUNDS`. A value stops short of
    what `allow` refuses, whose last call for a rule is with the value that the rule keeps.
    """
    values = dict(start)
    for rule, value in values.items():
        bench.set_value(rule, value.number)
    shuffled = random.Random(0).sample(bench.sentences, len(bench.sentences))
    for size, stride in ROUNDS:
        acts_in = sentences_by_rule(shuffled)
        for rule, value in values.items():
            modern = [sentence for sentence in acts_in[rule] if sentence.modern]
            old = [sentence for sentence in acts_in[rule] if not sentence.modern]
            if sample := modern[:size] + old[: size // 2]:
                steps = _climb(value, stride, partial(_Trial(sample).loss, bench, rule))
                if len(steps) > 1:
                    allowed = (number for number in reversed(steps) if allow(rule, number))
                    values[rule] = value._replace(number=next(allowed, value.number))
                bench.set_value(rule, values[rule].number)
            advance()
    return values


def _climb(value: Value, stride: int, loss: Callable[[float], float]) -> list[float]:
    """Steps up the scale while that gains, or else down. Gives the numbers from start to end."""
    loss = cache(loss)
    scale = sorted({*SCALES[value.option], value.number})
    start = place = scale.index(value.number)
    for step in (stride, -stride):
        while True:
            further = min(max(place + step, 0), len(scale) - 1)
            if loss(scale[further]) > loss(scale[place]) - _LEAST_GAIN:
                break
            place = further
        if place != start:
            break
    way = 1 if place >= start else -1
    return [float(scale[at]) for at in range(start, place + way, way)]


class _Trial:
    """Sentences with their right tags in flat arrays, parallel to the shares that a run gives."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self._sentences = sentences
        marks = [each for sentence in sentences for each in sentence.right]
        sizes = numpy.fromiter(map(len, marks), int)
        self._right = numpy.frombuffer(b"".join(marks), "uint8")
        self._starts = sizes.cumsum() - sizes
        self._weights = numpy.repeat(
            [MODERN_WEIGHT if sentence.modern else 1 for sentence in sentences],
            [len(sentence.lattice) for sentence in sentences],
        )

    def loss(self, bench: Bench, rule: int, value: float) -> float:
        bench.set_value(rule, value)
        shares = numpy.frombuffer(b"".join([each.run().shares for each in self._sentences]), "f")
        right = numpy.add.reduceat(shares * self._right, self._starts, dtype=float)
        return -float((self._weights * numpy.log(right + _FLOOR)).sum())

"""Fits the model's weights as a semi-Markov conditional random field over the candidate spans."""

from collections.abc import Iterable, Sequence
from math import exp, inf, log1p
from typing import NamedTuple

import numpy
from numpy import ndarray

from ...ner.candidates import ROLES, Candidates, find_candidates
from ...ner.knowledge import Knowledge
from ...ner.matches import Match
from ...ner.model import Weights
from ...ner.text import Reading
from .descent import Adagrad, Rows, Sums

_EPOCHS = 20
# The weights are the mean of those after the last epochs, which evens out the last steps.
_AVERAGED = 14
_BATCH = 32
_RATE = 0.12
_DAMPING = 0.5
# The share of the features that each step hides, so that no name rests on one of them.
_DROPOUT = 0.4
# A weight of 1 is stored as this.
_SCALE = 40
# Features whose stored weights are all smaller are left out.
_SMALLEST = 2


class Sample(NamedTuple):
    reading: Reading
    # As places in the reading's text.
    names: list[Match]


class _Features(dict[str, int]):
    def __init__(self, known: Sequence[str]) -> None:
        super().__init__((feature, number) for number, feature in enumerate(known))

    def number(self, found: Iterable[str]) -> list[int]:
        return [self.setdefault(feature, len(self)) for feature in found]


class _Batch:
    def __init__(self, items: Sequence[tuple[Candidates, list[Match]]], labels: list[str]) -> None:
        words: list[Sequence[int]] = []
        roles: list[list[int]] = []
        # For each sentence: its first row, and its spans.
        self.sentences: list[tuple[int, list[tuple[int, int]]]] = []
        gold = []
        for found, names in items:
            self.sentences.append((len(roles), found.spans))
            gold += [(len(roles) + found.spans.index(n[:2]), labels.index(n.label)) for n in names]
            roles += [[role + len(words) * len(ROLES) for role in own] for own in found.roles]
            words += found.words
        self.words, self.roles = Sums(Rows.of(words)), Sums(Rows.of(roles))
        self.spans = Sums(Rows.of([own for found, _ in items for own in found.features]))
        self.gold = numpy.zeros((len(roles), len(labels)), numpy.float32)
        for cell in gold:
            self.gold[cell] = 1

    def gradient(self, scores: ndarray) -> ndarray:
        """Each span's and label's probability, less 1 where it is right."""
        totals = numpy.logaddexp.reduce(scores, 1).tolist()
        outside = [
            share
            for row, spans in self.sentences
            for share in log_outside(spans, totals[row : row + len(spans)])
        ]
        return numpy.exp(scores + numpy.array(outside, numpy.float32)[:, None]) - self.gold


def log_outside(spans: list[tuple[int, int]], scores: list[float]) -> list[float]:
    """For each span, the log of the weight of all choices around it over that of all choices."""
    size = max(end for _, end in spans)
    before, after = [0.0] + [-inf] * size, [0.0] * (size + 1)
    at = 0
    for place in range(size):
        reached = before[place + 1]
        before[place + 1] = before[place] if reached == -inf else _log_sum(reached, before[place])
        while at < len(spans) and spans[at][0] == place:
            end = spans[at][1]
            before[end] = _log_sum(before[end], before[place] + scores[at])
            at += 1
    for place in reversed(range(size)):
        after[place] = after[place + 1]
        while at and spans[at - 1][0] == place:
            at -= 1
            after[place] = _log_sum(after[place], after[spans[at][1]] + scores[at])
    return [before[start] + after[end] - after[0] for start, end in spans]


def _log_sum(one: float, other: float) -> float:
    return one + log1p(exp(other - one)) if one > other else other + log1p(exp(one - other))


def fit(samples: Sequence[Sample], knowledge: Knowledge, start: Weights) -> Weights:
    """Go on from the weights of `start`. The samples' words must be new to any model."""
    used = {name.label for sample in samples for name in sample.names}
    labels = list(dict.fromkeys([*start.labels, *sorted(used)]))
    of_words, of_spans = _Features(start.word_features), _Features(start.span_features)
    items = []
    for reading, names in samples:
        spans = [name[:2] for name in names]
        found = find_candidates(reading.text, knowledge, of_words.number, of_spans.number, spans)
        if found.spans:
            items.append((found, names))
    random = numpy.random.default_rng(0)
    items = [items[index] for index in random.permutation(len(items))]
    batches = [_Batch(items[at : at + _BATCH], labels) for at in range(0, len(items), _BATCH)]

    # A last column is shared by all labels: it learns where names are, whatever their kind.
    width = len(labels) + 1
    words = Adagrad(len(of_words), len(ROLES) * width, _RATE, _DAMPING)
    spans_table = Adagrad(len(of_spans), width, _RATE, _DAMPING)
    for table, known in (words, start.of_words), (spans_table, start.of_spans):
        rows = known.reshape(-1, len(start.labels))
        table.weights.reshape(-1, width)[: len(rows), : len(start.labels)] = rows / _SCALE
    word_means, span_means = numpy.zeros_like(words.weights), numpy.zeros_like(spans_table.weights)
    for epoch in range(_EPOCHS):
        for index in random.permutation(len(batches)):
            _step(batches[index], words, spans_table, random)
        if epoch >= _EPOCHS - _AVERAGED:
            word_means += words.weights / _AVERAGED
            span_means += spans_table.weights / _AVERAGED
    word_features, word_weights = _stored(list(of_words), word_means, width)
    span_features, span_weights = _stored(list(of_spans), span_means, width)
    return Weights(labels, word_features, span_features, word_weights, span_weights)


def _step(batch: _Batch, words: Adagrad, spans: Adagrad, random: numpy.random.Generator) -> None:
    word_factors, span_factors = (
        (random.random(len(sums.owners)) > _DROPOUT) / numpy.float32(1 - _DROPOUT)
        for sums in (batch.words, batch.spans)
    )
    by_role = batch.words.forward(words.weights, word_factors).reshape(-1, spans.weights.shape[1])
    scores = batch.roles.forward(by_role) + batch.spans.forward(spans.weights, span_factors)
    gradient = batch.gradient(scores[:, :-1] + scores[:, -1:])
    gradient = numpy.column_stack([gradient, gradient.sum(1)])
    spans.step(batch.spans.used, batch.spans.backward(gradient, span_factors))
    of_roles = numpy.zeros_like(by_role)
    of_roles[batch.roles.used] = batch.roles.backward(gradient)
    of_words = of_roles.reshape(-1, words.weights.shape[1])
    words.step(batch.words.used, batch.words.backward(of_words, word_factors))


def _stored(features: list[str], weights: ndarray, width: int) -> tuple[list[str], ndarray]:
    columns = weights.reshape(-1, width)
    whole = numpy.rint((columns[:, :-1] + columns[:, -1:]) * _SCALE).clip(-127, 127)
    whole = whole.astype(numpy.int8).reshape(len(features), -1)
    kept = numpy.abs(whole).max(1) >= _SMALLEST
    kept[0], whole[0] = True, 0
    return [features[row] for row in kept.nonzero()[0]], whole[kept]


def blank_weights(labels: Sequence[str]) -> Weights:
    of_words, of_spans = (numpy.zeros((1, n * len(labels)), numpy.int8) for n in (len(ROLES), 1))
    return Weights(list(labels), [""], [""], of_words, of_spans)

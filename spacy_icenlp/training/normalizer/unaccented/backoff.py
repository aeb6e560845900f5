"""Estimates a choice from ever narrower contexts, and keeps the contexts that are worth a row."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy
from numpy import ndarray

_LEAST_COUNT = 0.3


class Level(NamedTuple):
    """For each observation: the number of its context, and how much it counts."""

    contexts: ndarray
    weights: ndarray


class Rows(NamedTuple):
    # For each context that is kept: one of its observations, and the cost of each choice.
    examples: ndarray
    costs: ndarray


def fit(
    levels: Sequence[Level], choices: ndarray, smoothing: float, least_gain: float
) -> Iterator[Rows]:
    """The rows of each level, widest first. Each context must lie within one of the level before.

    A context is smoothed towards the wider one. It is kept if it gains enough log-likelihood over
    the row that would be read in its place.
    """
    width = choices.max() + 1
    wider = None
    for contexts, weights in levels:
        _, examples, places = numpy.unique(contexts, return_index=True, return_inverse=True)
        counts = numpy.bincount(places * width + choices, weights, len(examples) * width)
        counts = counts.reshape(-1, width).astype("float32")
        totals = counts.sum(axis=1, keepdims=True)
        if wider is None:
            shares = (counts + _LEAST_COUNT) / (totals + _LEAST_COUNT * width)
            costs = used = -numpy.log(shares)
            is_kept = numpy.ones(len(examples), bool)
        else:
            wider_places, wider_shares, wider_used = wider
            parents = wider_places[examples]
            shares = (counts + smoothing * wider_shares[parents]) / (totals + smoothing)
            costs, fallback = -numpy.log(shares), wider_used[parents]
            is_kept = (counts * (fallback - costs)).sum(axis=1) >= least_gain
            used = numpy.where(is_kept[:, None], costs, fallback)
        wider = places, shares, used
        yield Rows(examples[is_kept], costs[is_kept])

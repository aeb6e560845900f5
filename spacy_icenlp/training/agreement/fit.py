"""Logistic regression from clues to errors, and the threshold at which to report."""

from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy

from ...agreement.text.weighing import THRESHOLD, clue_names, without_rivals
from ...tagger.rules.conditions import Numbering
from ..report import percent
from .errors import overlaps
from .examples import Example

FOLDS = 4
LEAST_COUNT = 4
# The penalty on the squares of the weights.
PENALTY = 20.0
STEPS = 200
LIGHTEST = 0.03
# The threshold balances recall against precision times this, since a false alarm costs only a look.
PRECISION_FACTOR = 2

_HEADER = """\
# The weight of each clue, in log odds. `python -m spacy_icenlp.training.agreement` writes this.
# Fitted on the Icelandic Error Corpus (CC BY 4.0); see docs/agreement.md.
"""


class Fit(NamedTuple):
    weights: dict[str, float]
    # At the threshold, with each file weighed by weights that were fitted without it.
    recall: float
    precision: float


def fit(files: Sequence[Sequence[Example]]) -> Fit:
    names: Numbering[str] = Numbering()
    columns: list[int] = []
    sizes, folds, weights, truths = [], [], [], []
    for number, examples in enumerate(files):
        for example in examples:
            for index, suspicion in enumerate(example.suspicions):
                own = [names[name] for name in clue_names(suspicion)]
                columns += own
                sizes.append(len(own))
                folds.append(number % FOLDS)
                truths.append(example.weights is not None)
                weights.append(1.0 if example.weights is None else example.weights[index])
    data = _Data(numpy.array(columns), numpy.array(sizes), numpy.array(truths), len(names))
    scores = numpy.zeros(len(sizes))
    for fold in range(FOLDS):
        is_left_out = numpy.array(folds) == fold
        fitted = data.regress(numpy.array(weights) * ~is_left_out)
        scores[is_left_out] = data.scores(fitted)[is_left_out]
    examples = [example for examples in files for example in examples]
    threshold, recall, precision = _best_threshold(examples, scores.tolist())
    pairs = sorted(zip(names, data.regress(numpy.array(weights)).tolist(), strict=True))
    return Fit({THRESHOLD: threshold} | {n: w for n, w in pairs if w}, recall, precision)


class _Data:
    """The clues of all suspicions as a sparse matrix."""

    def __init__(
        self, columns: numpy.ndarray, sizes: numpy.ndarray, truths: numpy.ndarray, width: int
    ) -> None:
        self.columns, self.sizes, self.truths, self.width = columns, sizes, truths, width
        self.starts = sizes.cumsum() - sizes

    def scores(self, weights: numpy.ndarray) -> numpy.ndarray:
        return numpy.add.reduceat(weights[self.columns], self.starts)

    def _by_clue(self, values: numpy.ndarray) -> numpy.ndarray:
        return numpy.bincount(self.columns, values.repeat(self.sizes), self.width)

    def regress(self, importance: numpy.ndarray) -> numpy.ndarray:
        """Nesterov's gradient descent, with each step within a bound on the curvature."""
        is_used = self._by_clue(importance > 0) >= LEAST_COUNT
        rates = is_used / (self._by_clue(importance * self.sizes) / 8 + PENALTY)
        weights = ahead = numpy.zeros(self.width)
        for step in range(STEPS):
            chances = (1 + numpy.tanh(self.scores(ahead) / 2)) / 2
            gradient = self._by_clue(importance * (chances - self.truths)) + PENALTY * ahead
            weights, before = ahead - rates * gradient, weights
            ahead = weights + step / (step + 3) * (weights - before)
        return numpy.where(abs(weights) < LIGHTEST, 0, weights.round(2))


def _best_threshold(examples: Sequence[Example], scores: list[float]) -> tuple[float, float, float]:
    """With its recall and precision."""
    remaining = iter(scores)
    alarms: list[float] = []
    errors: list[float] = []
    for example in examples:
        own = islice(remaining, len(example.suspicions))
        kept = without_rivals(zip(own, example.suspicions, strict=True))
        if example.weights is None:
            alarms += (score for score, _ in kept)
        for place in example.errors:
            over = (score for score, each in kept if overlaps(each.start, each.end, place))
            errors.append(max(over, default=-numpy.inf))
    thresholds = numpy.arange(-40, 41) / 10
    found, false = ((numpy.array(each)[:, None] > thresholds).sum(0) for each in (errors, alarms))
    recalls, precisions = found / max(len(errors), 1), found / numpy.maximum(found + false, 1)
    # The second term settles ties.
    best = numpy.argmax(numpy.minimum(recalls, PRECISION_FACTOR * precisions) + precisions / 1e3)
    hits = int(found[best])
    return (
        float(thresholds[best]),
        percent(hits, len(errors)),
        percent(hits, hits + int(false[best])),
    )


def write_weights(weights: dict[str, float], path: Path) -> None:
    rows = "".join(f"{name}\t{weight:.2f}\n" for name, weight in weights.items())
    path.write_text(_HEADER + rows, "utf-8")

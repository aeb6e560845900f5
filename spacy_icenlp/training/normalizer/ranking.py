"""Learns the weights that rank candidates, by conditional logistic regression."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy

from ...common.cache import Cache
from ...normalizer.candidates import Candidate, Features, Finder
from ...normalizer.counts import WordCounts
from ...normalizer.rules import Letters
from ...normalizer.wordgraph import MAX_LETTERS

NAMES = (*Features._fields, "neighbours")
PENALTY = 2.0
ROUNDS = 12


class Choice(NamedTuple):
    """The candidates for one token, as rows of features, and which is right."""

    rows: list[tuple[float, ...]]
    right: int
    is_attested: bool


def choices(
    pairs: Sequence[tuple[str, str]], letters: Letters, finder: Finder, counts: WordCounts
) -> Iterator[Choice]:
    """The choices in a running text that neither `finder` nor `counts` has seen."""
    found: Cache[str, list[Candidate]] = Cache(
        lambda old: finder.candidates(letters.fold(old), old[0].isupper())
    )
    words = [(old, modern.lower()) for old, modern in pairs if old.isalpha()]
    moderns = ["", *(modern for _, modern in words), ""]
    for index, (old, modern) in enumerate(words):
        if len(letters.fold(old)) > MAX_LETTERS:
            continue
        offered = [candidate.word for candidate in found[old]]
        if len(offered) > 1 and modern in offered:
            before, after = moderns[index], moderns[index + 2]
            rows: list[tuple[float, ...]] = [
                (*features, counts.attraction(before, word) + counts.attraction(word, after))
                for word, _, features in found[old]
            ]
            yield Choice(rows, offered.index(modern), finder.is_attested(letters.fold(old)))


def learn_weights(examples: Sequence[Choice]) -> dict[str, dict[str, float]]:
    """One set for attested forms and one for new ones, whose evidence is of different kinds."""
    attested = _regress([choice for choice in examples if choice.is_attested] or examples)
    new = _regress([choice for choice in examples if not choice.is_attested] or examples)
    return {"attested": attested, "new": new}


def _regress(examples: Sequence[Choice]) -> dict[str, float]:
    """Newton's method, with steps halved until they help."""
    rows = numpy.array([row for choice in examples for row in choice.rows], dtype=float)
    sizes = numpy.array([len(choice.rows) for choice in examples])
    starts = sizes.cumsum() - sizes
    right = starts + [choice.right for choice in examples]

    def assess(weights: numpy.ndarray) -> tuple[float, numpy.ndarray]:
        scores = rows @ weights
        scores -= numpy.maximum.reduceat(scores, starts).repeat(sizes)
        scores -= numpy.log(numpy.add.reduceat(numpy.exp(scores), starts)).repeat(sizes)
        return PENALTY * (weights @ weights) / 2 - scores[right].sum(), numpy.exp(scores)

    weights = numpy.zeros(len(NAMES))
    loss, shares = assess(weights)
    for _ in range(ROUNDS):
        weighted = rows * shares[:, None]
        means = numpy.add.reduceat(weighted, starts)
        gradient = means.sum(axis=0) - rows[right].sum(axis=0) + PENALTY * weights
        hessian = weighted.T @ rows - means.T @ means + PENALTY * numpy.eye(len(NAMES))
        step = numpy.linalg.solve(hessian, gradient)
        while assess(weights - step)[0] > loss + 1e-6:
            step /= 2
        weights -= step
        loss, shares = assess(weights)
    return {name: round(weight, 2) for name, weight in zip(NAMES, weights.tolist(), strict=True)}

"""Learns the weights that rank candidates, by conditional logistic regression."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy

from ...common.cache import Cache
from ...normalizer.candidates import Finder
from ...normalizer.counts import WordCounts
from ...normalizer.letters import Letters
from ...normalizer.names import name_share
from ...normalizer.ranker import FEATURES
from ...normalizer.wordgraph import MAX_LETTERS
from .counts import as_neighbour, with_leg
from .histnorm import is_word

NAMES = (*FEATURES, "neighbours")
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
    attraction, name = counts.neighbours.attraction, counts.any_name

    def describe(token: str) -> tuple[dict[str, tuple[list[float], int, float]], bool]:
        written, old = letters.read(token)
        if not old.isalpha() or len(old) > MAX_LETTERS:
            return {}, False
        capitalised = written[0].isupper()
        return {
            found.word: (
                [*found.features.values()],
                counts.as_neighbour(found.word),
                name_share(found, counts),
            )
            for found in finder.candidates(old, capitalised, finder.is_modern(old, capitalised))
        }, finder.is_attested(old)

    def pull(before: int, number: int, after: int) -> float:
        return attraction(before, number) + attraction(number, after)

    described = Cache(describe)
    words = [(old, with_leg(modern)) for old, modern in pairs if is_word(modern)]
    seen = ["", *(as_neighbour(modern) for _, modern in words), ""]
    numbers = list(map(counts.as_neighbour, seen))
    for (old, modern), before, after in zip(words, numbers, numbers[2:], strict=False):
        offered, is_attested = described[old]
        if len(offered) > 1 and modern.lower() in offered:
            rows = [
                (*features, pull(before, name if share > 0.5 else number, after))
                for features, number, share in offered.values()
            ]
            yield Choice(rows, list(offered).index(modern.lower()), is_attested)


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

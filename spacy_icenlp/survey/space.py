"""Relatedness: words as vectors of the words that they occur near. Needs the extra `relations`."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Self

import numpy
from scipy import sparse
from sklearn.neighbors import NearestNeighbors
from sklearn.preprocessing import normalize
from sklearn.utils.extmath import randomized_svd

from .counts import Counts

# A rarer word's vector would say little but which sentence it stood in.
LEAST_COUNT = 5
FEWEST_WORDS = 20
# These two bound the memory, whatever the size of the corpus.
_MOST_WORDS = 30_000
_MOST_CONTEXTS = 5_000
# In content words, on each side, within the sentence.
_WINDOW = 8
_DIMENSIONS = 100
# Keeps rare contexts from getting the highest weights (Levy, Goldberg and Dagan 2015).
_SMOOTHING = 0.75
_WORDS_AT_ONCE = 300_000
_UNKNOWN = -1


class Space:
    """The commonest lemmas, each with its word class and a vector of length one."""

    def __init__(self, words: Sequence[tuple[str, str]], vectors: numpy.ndarray) -> None:
        self.lemmas = [lemma for lemma, _ in words]
        self.classes = [name for _, name in words]
        self.vectors = vectors
        self._rows = {lemma: row for row, lemma in enumerate(self.lemmas)}

    @classmethod
    def of(cls, counts: Counts) -> Self | None:
        """None if the corpus is too small."""
        words = counts.commonest_words(LEAST_COUNT, _MOST_WORDS)
        if len(words) < FEWEST_WORDS:
            return None
        together = _count_together(counts.sentences(), [lemma for lemma, _ in words])
        weights = _positive_information(together)
        kept = numpy.flatnonzero(weights.getnnz(axis=1))
        if len(kept) < FEWEST_WORDS:
            return None
        dimensions = min(_DIMENSIONS, len(kept) // 2)
        left, strengths, _ = randomized_svd(normalize(weights[kept]), dimensions, random_state=0)
        return cls([words[row] for row in kept], normalize(left * strengths))

    def relatedness(self, one: str, other: str) -> float | None:
        """The cosine. None if a word is too rare."""
        if one not in self._rows or other not in self._rows:
            return None
        return float(self.vectors[self._rows[one]] @ self.vectors[self._rows[other]])

    def rows_of(self, *classes: str) -> list[int]:
        return [row for row, name in enumerate(self.classes) if name in classes]

    def nearest(self, count: int) -> Iterator[tuple[str, list[tuple[str, float]]]]:
        """Each lemma with the most related ones of its own class."""
        for name in sorted(set(self.classes)):
            rows = self.rows_of(name)
            if len(rows) < 2:
                continue
            search = NearestNeighbors(n_neighbors=min(count, len(rows) - 1), algorithm="brute")
            distances, places = search.fit(self.vectors[rows]).kneighbors()
            cosines = 1 - distances**2 / 2
            for row, near, values in zip(rows, places, cosines.tolist(), strict=True):
                lemmas = [self.lemmas[rows[place]] for place in near]
                yield self.lemmas[row], list(zip(lemmas, values, strict=True))


def _count_together(sentences: Iterable[list[str]], lemmas: list[str]) -> sparse.csr_matrix:
    """How often each lemma stands near each of the commonest."""
    shape = len(lemmas), min(len(lemmas), _MOST_CONTEXTS)
    total = sparse.csr_matrix(shape, dtype="float32")
    for run in _runs(sentences, {lemma: row for row, lemma in enumerate(lemmas)}):
        rows, columns = [], []
        for distance in range(1, _WINDOW + 1):
            before, after = run[:-distance], run[distance:]
            for word, context in ((before, after), (after, before)):
                counted = (word >= 0) & (context >= 0) & (context < shape[1]) & (word != context)
                rows.append(word[counted])
                columns.append(context[counted])
        places = numpy.concatenate(rows), numpy.concatenate(columns)
        total += sparse.csr_matrix((numpy.ones(len(places[0]), "float32"), places), shape)
    return total


def _runs(sentences: Iterable[list[str]], rows: dict[str, int]) -> Iterator[numpy.ndarray]:
    """The sentences as rows, so far apart that no window reaches from one into the next."""
    run: list[int] = []
    for sentence in sentences:
        run += [rows.get(lemma, _UNKNOWN) for lemma in sentence] + [_UNKNOWN] * _WINDOW
        if len(run) >= _WORDS_AT_ONCE:
            yield numpy.array(run, "int32")
            run = []
    yield numpy.array(run, "int32")


def _positive_information(together: sparse.csr_matrix) -> sparse.csr_matrix:
    """Positive pointwise mutual information, in place of the counts."""
    if together.nnz:
        contexts = numpy.ravel(together.sum(axis=0)) ** _SMOOTHING
        weights = normalize(together, norm="l1", copy=False)
        weights.data /= (contexts / contexts.sum())[weights.indices]
        weights.data = numpy.maximum(numpy.log(weights.data), 0)
        weights.eliminate_zeros()
        return weights
    return together

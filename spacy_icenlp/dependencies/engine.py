"""From Docs to trees: sentences are cut into pieces for the network, and joined again."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy
from spacy.attrs import POS, SENT_START
from spacy.tokens import Doc

from ..common.words import sentence_indexes
from .eisner import best_tree
from .features import FeatureReader
from .guidelines import PUNCT, ROOT, Guidelines
from .layers import Array
from .model import TreeModel
from .network import LONGEST, Batch
from .threads import one_blas_thread

# The relation of whitespace, as in spaCy's own pipelines; and of a long sentence's later pieces.
UNSPECIFIED = "dep"
JOINED = "parataxis"
# A model has these labels, whatever it was trained on.
NEEDED_LABELS = (ROOT, PUNCT, UNSPECIFIED, JOINED)

# Words in one run of the network. More would cost memory and gain no speed.
_BATCH_WORDS = 1500
# A long sentence is cut after a mark of the first of these sets that it has in reach.
_CUTS = (frozenset(".!?;:…"), frozenset(",–—)"))


class Trees(NamedTuple):
    """For each token of a Doc, the index of its head and the number of its label."""

    heads: Array
    labels: Array


class TreeParser:
    def __init__(self, model: TreeModel) -> None:
        self.model = model
        self._reader = FeatureReader(model.number)
        self._guidelines = Guidelines(model.labels, model.strict)
        self._numbers = {label: model.labels.index(label) for label in NEEDED_LABELS}

    def parse(self, docs: Sequence[Doc], forms: Sequence[Sequence[str]]) -> list[Trees]:
        """The Docs are laid end to end, so that sentences of like length can share a batch."""
        edges = numpy.cumsum([0, *map(len, docs)]).tolist()
        trees = Trees(numpy.full(edges[-1], -1), numpy.zeros(edges[-1], int))
        if edges[-1]:
            words = numpy.vstack(list(map(self._reader.read, docs, forms)))
            classes = numpy.concatenate([doc.to_array(POS) for doc in docs]).astype(int)
            sentences = [
                [numpy.add(piece, start) for piece in pieces(indexes, own)]
                for doc, own, start in zip(docs, forms, edges, strict=False)
                for indexes in sentence_indexes(doc, own)
            ]
            for batch in _batches([piece for sentence in sentences for piece in sentence]):
                tokens = numpy.concatenate(batch)
                lengths = numpy.array([len(piece) for piece in batch])
                found = self.parse_words(words[tokens], lengths, classes[tokens])
                trees.heads[tokens], trees.labels[tokens] = tokens[found.heads], found.labels
            for sentence in sentences:
                if len(sentence) > 1:
                    self._join(numpy.concatenate(sentence), trees, classes)
        return [
            self._with_whitespace(doc, trees.heads[start:end] - start, trees.labels[start:end])
            for doc, (start, end) in zip(docs, pairwise(edges), strict=True)
        ]

    def parse_words(self, words: Array, lengths: Array, classes: Array) -> Trees:
        """The trees of sentences that are no longer than `LONGEST`, given features and UPOS."""
        penalties = self._guidelines.head_penalties(classes)

        def choose_heads(arcs: list[Array]) -> Array:
            heads, ends = [], lengths.cumsum()
            for scores, end in zip(arcs, ends.tolist(), strict=True):
                heads += best_tree(scores - penalties[end - len(scores) : end])
            return heads + (ends - lengths).repeat(lengths)

        with one_blas_thread():
            scores = self.model.network.predict(Batch(words, lengths, choose_heads))
        labels = self._guidelines.best_labels(scores.labels, scores.heads, classes)
        return Trees(scores.heads, labels)

    def _join(self, tokens: Array, trees: Trees, classes: Array) -> None:
        """Hang the roots of a sentence's pieces on the first of them that is a word."""
        roots = tokens[trees.heads[tokens] == tokens]
        is_mark = self._guidelines.head_penalties(classes[roots]) > 0
        first = roots[is_mark.argmin()]
        trees.heads[roots] = first
        trees.labels[roots] = numpy.where(is_mark, self._numbers[PUNCT], self._numbers[JOINED])
        trees.labels[first] = self._numbers[ROOT]

    def _with_whitespace(self, doc: Doc, heads: Array, labels: Array) -> Trees:
        """Hang each token without a head on the word before it, or on its sentence's first word."""
        if (heads < 0).any():
            starts = (doc.to_array(SENT_START)[1:] == 1).nonzero()[0] + 1
            has_head = (heads >= 0).tolist()
            for start, end in pairwise([0, *starts.tolist(), len(doc)]):
                word = next((at for at in range(start, end) if has_head[at]), start)
                for at in range(start, end):
                    if has_head[at]:
                        word = at
                    else:
                        heads[at] = word
                        labels[at] = self._numbers[ROOT if at == word else UNSPECIFIED]
        return Trees(heads, labels)


def pieces(indexes: list[int], forms: Sequence[str]) -> Iterator[list[int]]:
    """A sentence's tokens, in runs of at most `LONGEST`."""
    start = 0
    while len(indexes) - start > LONGEST:
        ends = range(start + LONGEST, start + LONGEST // 4, -1)
        cuts = (end for marks in _CUTS for end in ends if forms[indexes[end - 1]] in marks)
        end = next(cuts, start + min(LONGEST, (len(indexes) - start) // 2))
        yield indexes[start:end]
        start = end
    yield indexes[start:]


def _batches(sentences: list[Array]) -> Iterator[list[Array]]:
    batch: list[Array] = []
    size = 0
    for sentence in sorted(sentences, key=len):
        batch.append(sentence)
        size += len(sentence)
        if size >= _BATCH_WORDS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch

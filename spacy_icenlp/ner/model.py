"""The learned part: a linear model scores each candidate span, and the best set of them wins."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self

import numpy
from numpy import ndarray

from ..common.packing import pack, unpack
from . import knowledge
from .candidates import ROLES, Candidates, find_candidates
from .knowledge import Knowledge
from .matches import LABELS_FILE, Match
from .mentions import settle
from .scores import best_labels, best_spans
from .text import Reading
from .words import FeatureNumbers

FILE = "weights.bin"


class Weights(NamedTuple):
    labels: list[str]
    # The features of words and then those of spans. Each group starts with an empty one.
    word_features: list[str]
    span_features: list[str]
    # Whole numbers: a row for each feature, and a column for each label (of each role).
    of_words: ndarray
    of_spans: ndarray

    @classmethod
    def from_files(cls, files: Mapping[str, bytes]) -> Self:
        labels = files[LABELS_FILE].decode().split()
        words, spans, of_words, of_spans = unpack(files[FILE], FILE)
        return cls(
            labels,
            words,
            spans,
            numpy.frombuffer(of_words, numpy.int8).reshape(-1, len(ROLES) * len(labels)),
            numpy.frombuffer(of_spans, numpy.int8).reshape(-1, len(labels)),
        )

    def to_files(self) -> dict[str, bytes]:
        tables = [*self[1:3], self.of_words.tobytes(), self.of_spans.tobytes()]
        return {FILE: pack(tables), LABELS_FILE: "\n".join([*self.labels, ""]).encode()}


class NameModel:
    def __init__(self, files: Mapping[str, bytes]) -> None:
        self.knowledge = Knowledge.from_bytes(files[knowledge.FILE])
        weights = Weights.from_files(files)
        self.labels = weights.labels
        self._numberings = (
            FeatureNumbers(weights.word_features),
            FeatureNumbers(weights.span_features),
        )
        self._weights = weights.of_words, weights.of_spans

    def find_batch(self, readings: Sequence[Reading]) -> list[list[Match]]:
        """The names among each Doc's free tokens."""
        found = [find_candidates(one.text, self.knowledge, *self._numberings) for one in readings]
        best = list(map(self._best_names, found))
        return [
            list(map(one.in_doc, settle(one.text, one.entities, names)))
            for one, names in zip(readings, best, strict=True)
        ]

    def _best_names(self, found: Candidates) -> list[Match]:
        best, scores = best_labels(found, *self._weights)
        return [
            Match(*found.spans[index], self.labels[best[index]])
            for index in best_spans(found.spans, scores)
        ]

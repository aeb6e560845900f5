"""Gold trees with the features that the pipeline's own analysis gives their words."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy
from spacy.attrs import SENT_START
from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import minibatch

from ...common.words import set_columns
from ...dependencies.component import DependencyParser, checked_forms
from ...dependencies.features import COLUMNS, GROUPS, UNKNOWN, FeatureReader
from ...dependencies.layers import Array
from ..assemble import load_with
from .gold import Tree

NAME = DependencyParser.factory
_UNREAD = ("icenlp_sentencizer", "icenlp_agreement", "icenlp_ner", "icenlp_relations", NAME)
_SENTENCES_IN_DOC = 50
# Lemma and tag say most of what a form does, so only a common form earns a vector of its own.
_FORM_RARITY = 5


def load(pipeline: str | Path, method: str | None = None, spelling: str | None = None) -> Language:
    """The pipeline with only what the parser reads enabled. It keeps a Doc's given sentences."""
    return load_with(pipeline, NAME, _UNREAD, method, spelling)


def parser_of(nlp: Language) -> DependencyParser:
    pipe = nlp.get_pipe(NAME)
    assert isinstance(pipe, DependencyParser)
    return pipe


def analyse(nlp: Language, trees: Sequence[Tree]) -> Iterator[Doc]:
    """The trees' own tokens and sentences, many to a Doc."""
    for some in minibatch(trees, _SENTENCES_IN_DOC):
        doc = Doc(nlp.vocab, [form for tree in some for form in tree.forms])
        starts = [-1 if at else 1 for tree in some for at in range(len(tree.forms))]
        set_columns(doc, [SENT_START], numpy.array(starts).astype("uint64"))
        yield nlp(doc)


class Analyses(NamedTuple):
    # By pipeline, word and column: a feature's place among those of its group.
    words: Array
    features: dict[str, list[str]]

    @classmethod
    def of(cls, pipelines: Sequence[Language], trees: Sequence[Tree]) -> "Analyses":
        seen: dict[str, dict[str, int]] = {group: {} for group in GROUPS}
        reader = FeatureReader(lambda group, name: seen[group].setdefault(name, len(seen[group])))
        words = [
            numpy.vstack(
                [reader.read(doc, checked_forms(doc, NAME)) for doc in analyse(nlp, trees)]
            )
            for nlp in pipelines
        ]
        return cls(numpy.stack(words), {group: list(names) for group, names in seen.items()})

    def common_features(self, least_count: int) -> dict[str, list[str]]:
        common = {}
        for group, names in self.features.items():
            counts = numpy.bincount(self.words[..., COLUMNS[group]].ravel(), minlength=len(names))
            least = least_count * len(self.words)
            common[group] = sorted(
                name
                for name, count in zip(names, counts, strict=True)
                if count >= least * (_FORM_RARITY if name.startswith("form=") else 1)
            )
        return common

    def numbered(self, numbers: Mapping[str, Mapping[str, int]]) -> Array:
        """`words` with a model's numbers."""
        tables = {
            group: numpy.array([numbers[group].get(name, UNKNOWN) for name in names], "int32")
            for group, names in self.features.items()
        }
        return numpy.dstack([tables[group][self.words[..., COLUMNS[group]]] for group in GROUPS])


class Sample(NamedTuple):
    # The sentence's part of `Analyses.numbered`.
    words: Array
    heads: Array
    labels: Array
    # How often it is seen in the first and in the last epoch.
    weight: Sequence[float]


def make_samples(
    words: Array, trees: Sequence[Tree], weights: Sequence[Sequence[float]], labels: list[str]
) -> list[Sample]:
    numbers = {label: number for number, label in enumerate(labels)}
    edges = pairwise(chain([0], numpy.cumsum([len(tree.forms) for tree in trees])))
    return [
        Sample(
            words[:, start:end],
            numpy.array(tree.heads),
            numpy.array([numbers[label] for label in tree.labels]),
            weight,
        )
        for (start, end), tree, weight in zip(edges, trees, weights, strict=True)
    ]

"""Entities and trees, between sentences and spaCy's Docs."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate

from spacy.attrs import DEP, HEAD
from spacy.tokens import Doc, Span

from ..common.words import set_columns
from ..ner.component import get_base
from .interface import Layer
from .sentence import Dependency, Entity, Sentence
from .trees import ROOT

_SPACY_ROOT = "ROOT"


def add_layers(
    layers: Iterable[Layer], doc: Doc, sentences: Sequence[Sentence], kept: Sequence[Sentence] = ()
) -> None:
    """From the Doc to its sentences. What the `kept` originals have replaces it, in the Doc too."""
    for layer in layers:
        {Layer.ENTITIES: _add_entities, Layer.DEPENDENCIES: _add_trees}[layer](doc, sentences, kept)


def _add_entities(doc: Doc, sentences: Sequence[Sentence], kept: Sequence[Sentence]) -> None:
    """An entity that crosses a sentence boundary is cut at it."""
    if kept:
        _put_entities(doc, kept)
    lasts = [sentence.indexes[-1] for sentence in sentences]
    found: list[list[Entity]] = [[] for _ in sentences]
    for span in doc.ents:
        number = bisect_left(lasts, span.start)
        indexes = sentences[number].indexes if number < len(sentences) else []
        start, end = bisect_left(indexes, span.start), bisect_left(indexes, span.end)
        if start < end:
            found[number].append(Entity(span.label_, start, end, get_base(span)))
    for sentence, entities in zip(sentences, found, strict=True):
        sentence.entities = entities
    for sentence, original in zip(sentences, kept, strict=False):
        bases = {entity.start: entity.base for entity in original.entities or ()}
        sentence.entities = [
            entity._replace(base=bases.get(entity.start) or entity.base)
            for entity in sentence.entities or ()
        ]


def _put_entities(doc: Doc, sentences: Sequence[Sentence]) -> None:
    """Where a sentence has entities of its own, even none, they replace the Doc's."""
    starts = list(accumulate((len(sentence.words) for sentence in sentences), initial=0))
    spans = [
        span
        for span in doc.ents
        if sentences[bisect_right(starts, span.start) - 1].entities is None
    ]
    for first, sentence in zip(starts, sentences, strict=False):
        for label, start, end, _ in sentence.entities or ():
            spans.append(Span(doc, first + start, first + end, label))
    doc.set_ents(spans)


def _add_trees(doc: Doc, sentences: Sequence[Sentence], kept: Sequence[Sentence]) -> None:
    if any(sentence.tree for sentence in kept):
        _put_trees(doc, kept)
    steps = doc.to_array(HEAD).astype("int64").tolist()
    keys = doc.to_array(DEP).tolist()
    labels = {key: doc.vocab.strings[key] for key in set(keys)}
    labels = {key: ROOT if label == _SPACY_ROOT else label for key, label in labels.items()}
    for sentence in sentences:
        if any(keys[index] for index in sentence.indexes):
            sentence.tree = _tree(
                sentence.indexes, steps, [labels[keys[i]] for i in sentence.indexes]
            )


def _tree(indexes: list[int], steps: list[int], labels: list[str]) -> list[Dependency]:
    """Of the words at `indexes`, where each token of the Doc has its head `steps` away.

    A word that hangs on white space goes to the next word above it. Where there is none, the first
    such word takes the root's place.
    """
    places = {index: place for place, index in enumerate(indexes)}
    tree = []
    for place, (index, label) in enumerate(zip(indexes, labels, strict=True)):
        head, passed = index + steps[index], set()
        while head not in places and head not in passed:
            passed.add(head)
            head += steps[head]
        if places.setdefault(head, place) == place:
            tree.append(Dependency(None, ROOT if passed else label))
        else:
            tree.append(Dependency(places[head], label))
    return tree


def _put_trees(doc: Doc, sentences: Sequence[Sentence]) -> None:
    """Where a sentence has a tree of its own, it replaces the Doc's."""
    columns, first = doc.to_array([HEAD, DEP]), 0
    steps, labels = columns[:, 0].view("int64"), columns[:, 1]
    for sentence in sentences:
        for index, (head, label) in enumerate(sentence.tree or ()):
            steps[first + index] = 0 if head is None else head - index
            labels[first + index] = doc.vocab.strings.add(_SPACY_ROOT if label == ROOT else label)
        first += len(sentence.words)
    set_columns(doc, [HEAD, DEP], columns)

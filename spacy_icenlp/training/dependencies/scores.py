"""Attachment scores, on a treebank's own tokens and sentences."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from spacy.language import Language

from ...dependencies.guidelines import PUNCT, universal
from ..report import percent, precision_recall_f
from .gold import Tree
from .samples import analyse, parser_of


class Arc(NamedTuple):
    """A word's relation in the treebank and in a parse, without subtypes."""

    gold: str
    found: str
    has_right_head: bool

    @property
    def is_right(self) -> bool:
        return self.has_right_head and self.found == self.gold


def parse(nlp: Language, trees: Sequence[Tree]) -> Iterator[Tree]:
    """The pipeline's own trees for the same words. `nlp` is from `samples.load`."""
    for doc in parser_of(nlp).pipe(analyse(nlp, trees)):
        for words in doc.sents:
            yield Tree(
                [word.text for word in words],
                [word.head.i - words.start for word in words],
                [word.dep_ for word in words],
            )


def compare(gold: Iterable[Tree], found: Iterable[Tree]) -> list[Arc]:
    """An arc for each word that the treebank does not call punctuation."""
    return [
        Arc(universal(label), universal(own.labels[at]), own.heads[at] == tree.heads[at])
        for tree, own in zip(gold, found, strict=True)
        for at, label in enumerate(tree.labels)
        if universal(label) != PUNCT
    ]


def attachment(arcs: Sequence[Arc]) -> tuple[float, float]:
    """UAS and LAS."""
    heads, whole = sum(arc.has_right_head for arc in arcs), sum(arc.is_right for arc in arcs)
    return percent(heads, len(arcs)), percent(whole, len(arcs))


def relation_scores(arcs: Sequence[Arc], relation: str) -> list[int | float]:
    """The number in the treebank, precision, recall and F."""
    gold = [arc for arc in arcs if arc.gold == relation]
    found = sum(arc.found == relation for arc in arcs)
    return [len(gold), *precision_recall_f(sum(arc.is_right for arc in gold), found, len(gold))]

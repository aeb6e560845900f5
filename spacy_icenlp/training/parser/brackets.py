"""Parsing a gold sentence, and labelled bracket scores."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from spacy.tokens import Doc
from spacy.vocab import Vocab

from ...common.brackets import Bracket, Bracketed, read_brackets
from ...common.textfile import stream_lines
from ..report import precision_recall_f

GOLD_FILES = {"gdc": "200sent_func.gdc", "news": "test.gold.sent.gold.odd"}


def read_gold(assets: Path, name: str) -> list[Bracketed]:
    path = assets / "iceparser" / GOLD_FILES[name]
    return list(read_brackets(stream_lines(path), str(path)))


def sentence_doc(vocab: Vocab, words: Sequence[str], tags: Sequence[str] | None = None) -> Doc:
    starts: list[bool | int | None] = [index == 0 for index in range(len(words))]
    return Doc(vocab, words=list(words), tags=list(tags) if tags else None, sent_starts=starts)


def brackets_of(doc: Doc, key: str) -> list[Bracket]:
    return [Bracket(span.id_ or span.label_, span.start, span.end) for span in doc.spans[key]]


class LabelScores:
    """Right, predicted and gold counts for each label."""

    def __init__(self) -> None:
        self.right: Counter[str] = Counter()
        self.predicted: Counter[str] = Counter()
        self.gold: Counter[str] = Counter()

    def add(self, predicted: Iterable[Bracket], gold: Iterable[Bracket]) -> None:
        ours, theirs = Counter(predicted), Counter(gold)
        self.right.update(bracket.label for bracket in (ours & theirs).elements())
        self.predicted.update(bracket.label for bracket in ours.elements())
        self.gold.update(bracket.label for bracket in theirs.elements())

    @property
    def f(self) -> float:
        return precision_recall_f(self.right.total(), self.predicted.total(), self.gold.total())[2]

    def rows(self) -> list[list[str | int | float]]:
        """Label, gold count, precision, recall and F; the total last."""
        labels = sorted(self.gold | self.predicted, key=lambda label: (-self.gold[label], label))
        counts = [(f"`{x}`", self.right[x], self.predicted[x], self.gold[x]) for x in labels]
        counts.append(("all", self.right.total(), self.predicted.total(), self.gold.total()))
        return [
            [label, gold, *precision_recall_f(right, predicted, gold)]
            for label, right, predicted, gold in counts
        ]

"""Token and sentence F over character spans, on raw paragraphs."""

import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from ...common.textfile import read_text
from ...formats.conllu_rows import read_blocks
from ..report import Report, Table, precision_recall_f

SENTENCES_IN_PARAGRAPH = 10

Spans = set[tuple[int, int]]


class Paragraph(NamedTuple):
    text: str
    # The right tokens, sentence by sentence.
    sentences: list[list[str]]


def read_paragraphs(path: Path) -> Iterator[Paragraph]:
    """Paragraphs made of those sentences of a treebank that end in `.`, `?` or `!`."""
    sentences = []
    for block in read_blocks(read_text(path).split("\n"), str(path)):
        text = block.metadata["text"]
        words = [word.form for word in block.words]
        if text.endswith((".", "?", "!")) and _squeeze(text) == _squeeze("".join(words)):
            sentences.append((text, words))
    for start in range(0, len(sentences), SENTENCES_IN_PARAGRAPH):
        texts, tokens = zip(*sentences[start : start + SENTENCES_IN_PARAGRAPH], strict=True)
        yield Paragraph(" ".join(texts), list(tokens))


def _squeeze(text: str) -> str:
    return "".join(text.split())


def _spans(pieces: Iterable[str]) -> Spans:
    """Offsets that count no white space, so that they hold however the text is wrapped."""
    lengths = filter(None, (len(_squeeze(piece)) for piece in pieces))
    return set(pairwise(accumulate(lengths, initial=0)))


def score(segment: Callable[[str], Doc], paragraphs: Sequence[Paragraph]) -> tuple[float, float]:
    """Token F and sentence F."""
    tokens, sentences = [0, 0, 0], [0, 0, 0]
    for text, gold in paragraphs:
        doc = segment(text)
        _count(tokens, _spans(token.text for token in doc), _spans(sum(gold, [])))
        _count(sentences, _spans(sent.text for sent in doc.sents), _spans(map("".join, gold)))
    return precision_recall_f(*tokens)[2], precision_recall_f(*sentences)[2]


def _count(totals: list[int], predicted: Spans, gold: Spans) -> None:
    for index, spans in enumerate((predicted & gold, predicted, gold)):
        totals[index] += len(spans)


def _wrap(text: str) -> str:
    return textwrap.fill(text, 72, break_long_words=False, break_on_hyphens=False)


def evaluate(nlp: Language, assets: Path) -> Report:
    sentencizer = nlp.get_pipe("icenlp_sentencizer")
    pud = list(read_paragraphs(assets / "ud-pud" / "is_pud-ud-test.conllu"))
    conditions: dict[str, tuple[str, Callable[[str], str]]] = {
        "pud": ("PUD", str),
        "pud.wrapped": ("PUD, wrapped at 72 characters", _wrap),
        "pud.lower": ("PUD, in lower case", str.lower),
        "pud.upper": ("PUD, in capitals", str.upper),
    }
    rows: list[list[str | float]] = []
    figures: dict[str, float] = {}
    for key, (title, change) in conditions.items():
        changed = [Paragraph(change(text), sentences) for text, sentences in pud]
        tokens, sentences = score(lambda text: sentencizer(nlp.make_doc(text)), changed)
        rows.append([title, tokens, sentences])
        figures |= {f"tokens.{key}": tokens, f"sentences.{key}": sentences}
    method = (
        f"F over character spans, on raw paragraphs of {SENTENCES_IN_PARAGRAPH} sentences that "
        "each end in `.`, `?` or `!`. No rule was written from PUD."
    )
    return Report(
        [Table("Tokens and sentences", method, ["Text", "Tokens", "Sentences"], rows)], figures
    )

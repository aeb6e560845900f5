"""The benchmark's texts, as lists of paragraphs. None repeats a sentence."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...common.textfile import read_text
from ..normalizer.sagas import saga_text

_SENTENCES_IN_PARAGRAPH = 10
_TOKEN = re.compile(r"\w[\w.,:/-]*\w|\S")


def _treebank(path: Path) -> list[str]:
    return re.findall(r"^# text = (.*)", read_text(path), re.MULTILINE)


def _saga(path: Path) -> list[str]:
    return re.split(r"(?<=\.)\s+", saga_text(path))


def _paragraphs(sentences: Iterable[str], tokens: int) -> list[str]:
    """As many distinct sentences as make about so many tokens."""
    taken = []
    for sentence in dict.fromkeys(sentences):
        taken.append(sentence)
        tokens -= len(_TOKEN.findall(sentence))
        if tokens <= 0:
            break
    starts = range(0, len(taken), _SENTENCES_IN_PARAGRAPH)
    return [" ".join(taken[start : start + _SENTENCES_IN_PARAGRAPH]) for start in starts]


def _greynir(assets: Path) -> Iterator[str]:
    for line in read_text(assets / "iceparser" / "dev.tags.sent").splitlines():
        yield re.sub(r" (?=[.,:;?!)“])|(?<=[(„]) ", "", " ".join(line.split()[::2]))


def _modern_treebank(assets: Path) -> Iterator[str]:
    for path in sorted((assets / "ud-modern").glob("*.conllu")):
        yield from _treebank(path)


def news_sentences(assets: Path) -> list[str]:
    """NTREX, which nothing was trained or tuned on."""
    lines = read_text(assets / "ntrex" / "newstest2019-ref.isl.txt").splitlines()
    return list(dict.fromkeys(filter(str.strip, lines)))


def news(assets: Path, tokens: int = 10**6) -> list[str]:
    return _paragraphs(news_sentences(assets), tokens)


def varied(assets: Path, tokens: int) -> list[str]:
    """Sentences from thousands of articles, then the other training corpora."""
    sentences = [*_greynir(assets), *_modern_treebank(assets)]
    for path in sorted((assets / "icepahc").glob("*.conllu"), reverse=True):
        sentences += _treebank(path)
    return _paragraphs(sentences, tokens)


def old_norse(assets: Path) -> list[str]:
    return _paragraphs(_saga(assets / "sagadb" / "hrafnkels_saga_freysgoda.on.xml"), 10**6)


def manuscript(assets: Path) -> list[str]:
    lines = read_text(assets / "histnorm" / "icelandic-icepahc.dev.txt").splitlines()
    words = [line.split("\t")[0] for line in lines if line.strip()]
    return [" ".join(words[start : start + 200]) for start in range(0, len(words), 200)]

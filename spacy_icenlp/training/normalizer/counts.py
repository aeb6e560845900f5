"""Counts modern words and their neighbours."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import log
from pathlib import Path
from typing import Any

from ...common.database import in_bin, in_word_graph
from ...common.errors import InputError
from ...normalizer.counts import letter_runs
from ...normalizer.wordgraph import is_plain, pack_graph

# histnorm was made from IcePaHC's texts of this century, so they hold its test sentences.
HISTNORM_CENTURY = "14"
TEST_TEXT = "1250.sturlunga"
TODAY_WORDS = 250_000
# A run of four letters is Icelandic if this many words of BÍN have it.
WORDS_WITH_RUN = 2


class Tally:
    def __init__(self, texts: Iterable[Sequence[str]] = ()) -> None:
        self.words: Counter[str] = Counter()
        self.neighbours: Counter[tuple[str, str]] = Counter()
        self._add(texts)

    def plus(self, texts: Iterable[Sequence[str]]) -> "Tally":
        tally = Tally()
        tally.words, tally.neighbours = self.words.copy(), self.neighbours.copy()
        tally._add(texts)
        return tally

    def _add(self, texts: Iterable[Sequence[str]]) -> None:
        for text in texts:
            words = [word for word in map(str.lower, text) if word.isalpha()]
            self.words.update(words)
            self.neighbours.update(pairwise(words))


def icepahc_texts(assets: Path) -> Iterator[list[str]]:
    paths = sorted((assets / "icepahc").glob("*.conllu"))
    if not paths:
        raise InputError(str(assets / "icepahc"), None, "no texts here; fetch the assets first")
    for path in paths:
        if not path.name.startswith((HISTNORM_CENTURY, TEST_TEXT)):
            yield list(_written_words(path))


def _written_words(path: Path) -> Iterator[str]:
    """A treebank's tokens as written, with clitics attached."""
    joined_until = 0
    for line in path.read_text(encoding="utf-8").splitlines():
        if not line[:1].isdigit():
            joined_until = 0
            continue
        number, form, _ = line.split("\t", 2)
        if "-" in number:
            joined_until = int(number.split("-")[1])
            yield form
        elif float(number) > joined_until:
            yield form


def frequencies_today() -> Counter[str]:
    """The frequencies of the commonest words of the Icelandic Gigaword Corpus that are in BÍN."""
    from icegrams import Ngrams

    storage = Ngrams().ngrams
    frequencies: Counter[str] = Counter()
    # Words are numbered roughly by falling frequency.
    for number in range(1, TODAY_WORDS):
        word = storage.id_to_word(number)
        if is_plain(word.lower()) and (in_bin(word) or in_bin(word.lower())):
            frequencies[word.lower()] += storage.unigram_frequency(number)
    return frequencies


def count_table(tally: Tally, today: Counter[str]) -> dict[str, Any]:
    """The table that `WordCounts` reads."""
    counted = sorted(tally.words)
    words = counted + sorted(today.keys() - tally.words.keys())
    followers = defaultdict(list)
    for (first, second), count in tally.neighbours.items():
        followers[first].append(f"{second}:{count}")
    runs = Counter(run for word in today for run in letter_runs(word))
    return {
        "words": words,
        "counts": [tally.words[word] for word in counted],
        "today": [round(10 * log(1 + today[word])) for word in words],
        "total_today": today.total(),
        "followers": [" ".join(sorted(followers[word])) for word in counted],
        "letter_runs": sorted(run for run, count in runs.items() if count >= WORDS_WITH_RUN),
    }


def graph_of_other_words(words: Iterable[str]) -> bytes:
    """Those of the words that BÍN's graph lacks. It was made for compounds, and has no pronouns."""
    return pack_graph(
        word for word in words if not (in_word_graph(word) or in_word_graph(word.capitalize()))
    )

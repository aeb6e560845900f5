"""Counts modern words and their neighbours."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from math import log
from pathlib import Path
from typing import Any, NamedTuple

import numpy

from ...common.database import bin_entries, bin_paradigm, in_bin, in_word_graph
from ...common.errors import InputError
from ...normalizer.counts import NAME, count_table, group_ending, group_of, letter_runs, listing
from ...normalizer.neighbours import GROUPS
from ...normalizer.wordgraph import is_plain, pack_graph

# histnorm was made from IcePaHC's texts of this century, so they hold its test sentences.
HISTNORM_CENTURY = "14"
TEST_TEXT = "1250.sturlunga"
TODAY_WORDS = 250_000
# A run of four letters is Icelandic if this many words of BÍN have it.
WORDS_WITH_RUN = 2
# A word with a capital is taken for a name if it is one this often for each time that it is not.
NAME_ODDS = 0.3
# This many of the commonest words are each a group.
OWN_GROUPS = 120

_OLD_SUFFIX = re.compile(r"lig(?<=\w{5})(?!g)")


class Tally:
    """Counts texts in which only names have a capital."""

    def __init__(self, texts: Iterable[Sequence[str]] = ()) -> None:
        self.words: Counter[str] = Counter()
        self.names: Counter[str] = Counter()
        self.neighbours: Counter[tuple[str, str]] = Counter()
        self._add(texts)

    def plus(self, texts: Iterable[Sequence[str]]) -> "Tally":
        tally = Tally()
        tally.words, tally.names = self.words.copy(), self.names.copy()
        tally.neighbours = self.neighbours.copy()
        tally._add(texts)
        return tally

    def _add(self, texts: Iterable[Sequence[str]]) -> None:
        for text in texts:
            words = [word for word in with_leg(" ".join(text)).split() if word.isalpha()]
            self.names.update(word.lower() for word in words if word[0].isupper())
            seen = list(map(as_neighbour, words))
            self.words.update(seen)
            self.neighbours.update(pairwise(seen))

    def true_case(self, word: str) -> str:
        """Without its capital, unless it is likely to be a name."""
        lower = word.lower()
        if word == lower:
            return word
        names, others = self.names[lower], self.words[lower]
        is_name = names > NAME_ODDS * others if names or others else not in_bin(lower)
        return lower.capitalize() if is_name else lower


def with_leg(text: str) -> str:
    """With today's -legur for -ligur, which IcePaHC and histnorm keep."""
    return _OLD_SUFFIX.sub("leg", text)


def as_neighbour(word: str) -> str:
    return NAME if word[:1].isupper() else word.lower()


def running_tally(texts: Iterable[Sequence[str]]) -> Tally:
    """Of texts with their own capitals and punctuation. Only a name has a capital after a word."""
    texts = [[".", *text] for text in texts]
    inner = Tally([[word for text in texts for before, word in pairwise(text) if before.isalpha()]])
    return Tally(
        [word if before.isalpha() else inner.true_case(word) for before, word in pairwise(text)]
        for text in texts
    )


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


class Today(NamedTuple):
    """What the counts take from today's language, which is the same for every part of training."""

    scores: dict[str, int]
    total: int
    letter_runs: list[str]

    @classmethod
    def from_frequencies(cls, frequencies: Counter[str]) -> "Today":
        runs = Counter(run for word in frequencies for run in letter_runs(word))
        return cls(
            {word: round(10 * log(1 + count)) for word, count in frequencies.items()},
            frequencies.total(),
            [run for run, count in runs.items() if count >= WORDS_WITH_RUN],
        )


def counts_and_graph(tally: Tally, today: Today) -> tuple[dict[str, Any], bytes]:
    """The table that `WordCounts` reads, and those of its words that BÍN's graph lacks.

    That graph was made for compounds, and has no pronouns.
    """
    names = _with_other_cases(tally.names)
    table = count_table(tally.words, names, tally.neighbours, *today, _listing) | _groups(tally)
    return table, pack_graph(filter(_is_outside_graph, table["words"].split("\n")))


def _groups(tally: Tally) -> dict[str, Any]:
    """Most pairs of words are never seen, but their endings show whether they go together."""
    ranked = [word for word, _ in tally.words.most_common()]
    endings: Counter[str] = Counter()
    for word in ranked[OWN_GROUPS:]:
        endings[group_ending(word)] += tally.words[word]
    members = [*ranked[:OWN_GROUPS], *(ending for ending, _ in endings.most_common())]
    groups = dict(zip(members, range(1, GROUPS), strict=False))
    of_word = {word: group_of(word, groups) for word in ranked}
    cells = [of_word[first] * GROUPS + of_word[second] for first, second in tally.neighbours]
    seen = numpy.bincount(cells, [*tally.neighbours.values()], GROUPS**2).reshape(GROUPS, GROUPS)
    expected = numpy.outer(seen.sum(axis=1), seen.sum(axis=0)) / (seen.sum() + 1)
    tenths = (10 * numpy.log((seen + 1) / (expected + 1))).round().clip(-99, 99)
    return {"groups": groups, "attractions": tenths.astype("int8").tobytes()}


def _with_other_cases(names: Counter[str]) -> Counter[str]:
    """A name that is counted in one case may be met in any."""
    return names | Counter({form for name in names for form in _cases(name)})


@cache
def _cases(name: str) -> list[str]:
    numbers = {bin_id for _, bin_id, *_ in bin_entries(name.capitalize())}
    forms = [form for number in numbers for form in bin_paradigm(number)]
    return [form.form.lower() for form in forms if form.mark.rstrip("23").endswith("ET")]


# Each fold asks about the same words.
_listing = cache(listing)


@cache
def _is_outside_graph(word: str) -> bool:
    return not (in_word_graph(word) or in_word_graph(word.capitalize()))

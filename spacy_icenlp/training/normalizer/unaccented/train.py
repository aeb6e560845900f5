"""Makes the tables of `unaccented` from the word counts of the Icelandic Gigaword Corpus."""

import re
from collections import defaultdict

from ....common.database import in_bin
from ....common.table import TextTable
from ....common.unaccented import outline, unaccented
from ....normalizer.unaccented.search import Searcher
from ....normalizer.unaccented.tables import FILE_NAME, Tables
from ....normalizer.wordgraph import ALPHABET, MAX_LETTERS
from .clues import learn_clues
from .counts import Counts, read_counts
from .hidden import spell_out
from .letters import learn_letters

MOST_RIVALS = 4
# A word is no rival of the commonest of its outline if it is rarer than this.
LEAST_COUNT = 3
LEAST_SHARE = 1e-4
# A word this common is stored even if a search would find it, because a look-up is quicker.
COMMON = 1000

# Abbreviations too: þ.e. and e-ð.
_WORD = re.compile(f"[{ALPHABET}](?:[{ALPHABET}.]{{0,{MAX_LETTERS - 1}}}|-[{ALPHABET}]{{1,2}})")


def train_unaccented() -> dict[str, bytes]:
    return {FILE_NAME: learn_tables(spell_out(read_counts())).to_bytes()}


def learn_tables(counts: Counts) -> Tables:
    frequency: dict[str, float] = defaultdict(float)
    for word, count in zip(counts.words, counts.frequency.tolist(), strict=True):
        if _WORD.fullmatch(word.lower()):
            frequency[word.lower()] += count
    letters = learn_letters(filter(str.isalpha, frequency))
    by_outline = _by_outline(frequency)
    searcher = Searcher(letters)
    names = {word.lower() for word in counts.words if word[:1].isupper()}

    def is_needed(word: str) -> bool:
        typed = unaccented(word)
        if not word.isalpha():
            return typed != word
        if frequency[word] >= COMMON:
            return True
        found = searcher.find(typed)
        return found.word != word or (word != typed and found.lead(word in names) <= 0)

    words = TextTable.from_items(
        (key, " ".join(words))
        for key, words in sorted(by_outline.items())
        if len(words) > 1 or is_needed(words[0])
    )
    rivals = {key: words for key, words in by_outline.items() if len(words) > 1}
    return Tables(words, learn_clues(counts, rivals), letters)


def _by_outline(frequency: dict[str, float]) -> dict[str, list[str]]:
    """The words of each outline, commonest first."""
    by_outline: dict[str, list[str]] = {}
    for word in sorted(frequency, key=frequency.__getitem__, reverse=True):
        if frequency[word] < LEAST_COUNT:
            break
        words = by_outline.setdefault(outline(word), [])
        is_rival = not words or frequency[word] >= LEAST_SHARE * frequency[words[0]]
        if is_rival and len(words) < MOST_RIVALS and not (words and _is_slip(word, words[0])):
            words.append(word)
    return by_outline


def _is_slip(word: str, commonest: str) -> bool:
    """Whether it is another word that has lost only some of its letters, as þvi."""
    return not word.isascii() and not _is_listed(word) and _is_listed(commonest)


def _is_listed(word: str) -> bool:
    return in_bin(word) or in_bin(word.title())
